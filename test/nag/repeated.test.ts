// Calls with unchanged arrays use what earlier ones made of them. Nothing else may show that.
import { afterEach, describe, expect, it, vi } from 'vitest';
import * as simd from '../../src/kernels/wasm/backend';
import * as ssor from '../../src/precond/ssor';
import { KINDS, Program } from './program';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

const JOBS = ['solveWithFactor', 'solveWithBlocks', 'solveWithSplitting', 'applySsor'] as const;
const INPUTS = ['a', 'irow', 'icol', 'istr', 'idiag', 'ipiv', 'ipivp', 'ipivq', 'rdiag', 'indb'];

let programs = 0;

describe.each(KINDS)('$api $field, Hermitian: $hermitian', (kind) => {
  const jobs = JOBS.filter((job) => new Program(kind).name(job));

  /** With a matrix that no call has seen before. */
  function ready(job) {
    const program = new Program(kind);
    program.v.a[0] += ++programs / 1024;
    Object.assign(program.v, { precon: 'S', maxitn: 2 });
    if (job === 'solveWithBlocks') program.withBlocks().call('factorizeBlocks');
    else program.call('factorize', { lfill: 1 });
    return program;
  }

  function outcome(program, job, changes = {}) {
    const x = program.v.x.map(() => 0);
    return [program.call(job, { x, ...changes }), x];
  }

  /** What the call gives when nothing is kept, as after a factorization. */
  function afresh(program, job, changes) {
    const copies = Object.entries(program.v).filter(([name]) => INPUTS.includes(name));
    const scratch = Object.fromEntries(copies.map(([name, array]) => [name, array.slice()]));
    const { a, la, irow, icol } = program.v;
    program.call('factorize', {
      ...scratch,
      lfill: 0,
      dtol: 0,
      pstrat: 'N',
      milu: 'N',
      npivm: { value: 0 },
    });
    Object.assign(program.v, { a, la, irow, icol });
    return outcome(program, job, changes);
  }

  it.each(jobs)('%s stops preparing its matrix after two calls, wherever that lies', (job) => {
    vi.stubEnv('SPARSE_F11_BACKEND', 'simd');
    const program = ready(job);
    const making =
      job === 'applySsor' ? vi.spyOn(ssor, 'ssorFactor') : vi.spyOn(simd, 'simdBackend');
    const first = outcome(program, job);
    for (let k = 0; k < 4; k++) {
      const { a } = program.v;
      program.v.a = a.slice();
      a.fill(NaN);
      expect(outcome(program, job)).toEqual(first);
    }
    expect(making).toHaveBeenCalledTimes(2);
  });

  it.each(jobs)('%s sees an edit of any one element', (job) => {
    const program = ready(job);
    const taken = program.argumentNames(job).filter((name) => INPUTS.includes(name));
    let noticed = 0;
    for (const name of taken) {
      const array = program.v[name];
      for (let k = 0; k < Math.min(array.length, 150); k += name === 'a' ? 3 : 2) {
        const [, , before] = [0, 1, 2].map(() => outcome(program, job));
        const original = array[k];
        array[k] += array instanceof Int32Array ? 1 : 2 ** -20;
        const after = outcome(program, job);
        expect(after, `${name}[${k}]`).toEqual(afresh(program, job, {}));
        noticed += Number(String(after) !== String(before));
        array[k] = original;
      }
    }
    expect(noticed).toBeGreaterThan(20);
  });

  it.each(['solveWithSplitting', 'applySsor'] as const)('%s sees other options', (job) => {
    const program = ready(job);
    for (const changes of [
      { omega: 0.7 },
      { precon: 'J' },
      { precon: 'N' },
      { trans: 'T' },
      { n: 8 },
    ]) {
      for (let k = 0; k < 3; k++) outcome(program, job);
      expect(outcome(program, job, changes)).toEqual(afresh(program, job, changes));
    }
  });
});

it('f11jsf writes rdiag at every call', () => {
  const program = new Program({ api: 'FL', field: 'complex', hermitian: true });
  for (let k = 0; k < 5; k++) {
    if (k !== 2) program.v.rdiag.fill(7);
    expect(program.call('solveWithSplitting', { precon: 'J' })).toBe(0);
    expect(program.v.rdiag[3]).toBe(1 / 7);
  }
});
