// Runs the scenario named on the command line, and prints what it saw. It must then end by itself.
/* global AbortSignal, setTimeout */
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import * as core from 'sparse-f11';
import { gridSystem, solveByCore, solveInWorker } from './grid.cjs';

const require = createRequire(import.meta.url);
const [name, blas] = isMainThread ? process.argv.slice(2) : workerData.argv;

function problem(side) {
  const { b, ...triplets } = gridSystem(side);
  return [core.SparseMatrix.fromTriplets(triplets), b];
}

/** Its factor is dense, and takes minutes. */
function scattered(n) {
  const rows = Array.from({ length: 8 * n }, (_, k) => k % n);
  const columns = rows.map((i, k) => (k < n ? i : (Math.imul(k, 0x9e3779b1) >>> 8) % n));
  const values = rows.map((_, k) => (k < n ? 9 : -1));
  return [core.SparseMatrix.fromTriplets({ n, rows, columns, values }), Array(n).fill(1)];
}

const openBlas = () => require('koffi').load(blas);
const blasThreads = () => openBlas().func('int openblas_get_num_threads()')();

function messageOf(task) {
  try {
    return task().status;
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

const scenarios = {
  async abortsFactorization() {
    const [ilu, direct] = [{ kind: 'ilu', dropTolerance: 0 }, { kind: 'direct' }];
    const reasons = [];
    for (const preconditioner of [ilu, direct]) {
      const system = scattered(12_000);
      await solveInWorker(core, 60);
      const options = { preconditioner, signal: AbortSignal.timeout(400) };
      reasons.push(await core.solveAsync(...system, options).catch((error) => error.name));
    }
    return reasons;
  },

  /** A solve of this thread ends while one of a worker is under way. */
  async overlapsInBlas() {
    const turn = isMainThread ? new Int32Array(new SharedArrayBuffer(4)) : workerData.turn;
    const pass = (to) => (Atomics.store(turn, 0, to), Atomics.notify(turn, 0));
    const solve = (onStart) => {
      const monitor = ({ iteration }) => iteration === 0 && onStart();
      core.solve(...problem(5), { method: 'gmres', preconditioner: 'none', blas, monitor });
    };
    if (!isMainThread) {
      solve(() => (pass(1), Atomics.wait(turn, 0, 1), parentPort.postMessage(blasThreads())));
      return undefined;
    }
    openBlas().func('void openblas_set_num_threads(int)')(2);
    let worker;
    solve(() => {
      worker = new Worker(new URL(import.meta.url), { workerData: { turn, argv: [name, blas] } });
      Atomics.wait(turn, 0, 0);
    });
    pass(2);
    return (await once(worker, 'message'))[0];
  },

  async namedBlas() {
    const options = { blas, preconditioner: { kind: 'direct' } };
    const here = messageOf(() => core.solve(...problem(60), options));
    const inWorker = core.solveAsync(...problem(60), options);
    return [here, await inWorker.then(({ status }) => status, String)];
  },

  brokenKoffi() {
    require('node:module')._extensions['.node'] = () => {
      throw new Error('wrong ELF class');
    };
    process.dlopen = require('node:module')._extensions['.node'];
    return messageOf(() => core.solve(...problem(2), { blas: 'libopenblas.so.0' }));
  },

  /** As Deno is without permissions. */
  forbiddenSettings() {
    const forbid = () => {
      throw new Error('Requires access');
    };
    const { env } = process;
    process.env = new Proxy({}, { get: forbid });
    require('node:os').totalmem = forbid;
    const outcome = solveByCore(core, 60);
    const direct = messageOf(() =>
      core.solve(...problem(5), { preconditioner: { kind: 'direct' } }),
    );
    process.env = env;
    return { outcome, direct };
  },
};

const report = await scenarios[name]();
if (isMainThread) {
  console.log(JSON.stringify(report));
  setTimeout(() => process.exit(9), 5000).unref();
}
