// Uses all three entries as they were loaded, and prints what happened as JSON.
/* eslint @typescript-eslint/no-require-imports: off */
/* global module, require */
const { solveByCore, solveByNag, solveInWorker } = require('./grid.cjs');

module.exports = async function use({ core, nag, io }) {
  const [side, example] = process.argv.slice(2);
  const workers = { started: 0, errors: [] };
  process.on('worker', (worker) => {
    workers.started++;
    worker.on('error', (error) => workers.errors.push(error.message));
  });
  const outcomes = [solveByCore(core, Number(side)), solveByNag(nag, Number(side))];
  const sharesClasses = (await io.readMatrix(example)) instanceof core.SparseMatrix;
  const ofKernels = { ...workers };
  outcomes.push(await solveInWorker(core, 40));
  console.log(JSON.stringify({ outcomes, workers: ofKernels, sharesClasses }));
};
