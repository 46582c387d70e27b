import * as core from 'sparse-f11';
import * as nag from 'sparse-f11/nag';
import { solveByCore, solveByNag } from './grid.cjs';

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
