import * as core from 'sparse-f11';
import * as nag from 'sparse-f11/nag';
import { gridSystem, solveByCore, solveByNag, solveInWorker } from './grid.cjs';

// The NAG routines do not say which kernels ran, so count the calls that reach WebAssembly.
let kernelCalls = 0;
const { WebAssembly } = globalThis;
const { Instance } = WebAssembly;
const counted = (member) =>
  typeof member === 'function' ? (...args) => (kernelCalls++, member(...args)) : member;
WebAssembly.Instance = function (module, imports) {
  const members = Object.entries(new Instance(module, imports).exports);
  return { exports: Object.fromEntries(members.map(([name, member]) => [name, counted(member)])) };
};

function observe(solve, layer, side) {
  kernelCalls = 0;
  return { ...solve(layer, side), usedWebAssembly: kernelCalls > 0 };
}

globalThis.solveGrid = (side) => [observe(solveByCore, core, side), observe(solveByNag, nag, side)];

globalThis.solveInWorker = (side) => solveInWorker(core, side);

function problem(side) {
  const { b, ...triplets } = gridSystem(side);
  return [core.SparseMatrix.fromTriplets(triplets), b];
}

/** What `solve` and `solveAsync` report and return, with a monitor that stops at that iteration. */
globalThis.monitorBoth = async (last) => {
  const runs = [];
  for (const solve of [core.solve, core.solveAsync]) {
    const seen = [];
    const monitor = (progress) => (seen.push(progress), progress.iteration === last && 'stop');
    const options = { method: 'gmres', preconditioner: 'none', monitor };
    const { status, iterations, x } = await solve(...problem(20), options);
    runs.push({ status, iterations, seen, x: [...x] });
  }
  return runs;
};

/** Aborts, from a timer, a solve that would take hours. */
globalThis.abortSolve = () => {
  const controller = new globalThis.AbortController();
  const preconditioner = { kind: 'jacobi', sweeps: 1e9 };
  const options = { method: 'gmres', preconditioner, signal: controller.signal };
  globalThis.setTimeout(() => controller.abort(), 200);
  return core.solveAsync(...problem(50), options).catch((error) => error.name);
};

globalThis.refuseOption = () =>
  core.solveAsync(...problem(2), { tolerance: 2 }).catch((e) => e instanceof core.InputError);
