import { describe, expect, it, vi } from 'vitest';
import type { LastingSpace } from '../../src/kernels/resident';
import type { KrylovRun } from '../../src/krylov/run';
import { Program } from './program';

const GIB = 2 ** 30;
const run = {} as KrylovRun;
const vectors = { dispose() {} } as LastingSpace;

/** The register as another process has it. */
function freshRegister() {
  vi.resetModules();
  return import('../../compat/logic/solves');
}

describe('unfinished solves', () => {
  it('are unknown to another process, which has the same serial numbers', async () => {
    const [here, there] = [await freshRegister(), await freshRegister()];
    const solve = here.open(run, vectors, 1);
    expect(there.open(run, vectors, 1).serial).toBe(solve.serial);
    expect(there.find(solve)).toBeUndefined();
    expect(there.whyLost(solve)).toContain('another process');
  });

  it('are limited in bytes, and the least recently used go first', async () => {
    const { find, open, pause } = await freshRegister();
    const solves = Array.from({ length: 8 }, () => open(run, vectors, GIB));
    pause(solves[0], { kind: 'monitor' });
    open(run, vectors, 2 * GIB);
    expect(solves.flatMap((solve, k) => (find(solve) ? [] : k))).toEqual([1, 2]);
  });

  it('may be nested four deep, whatever their size', async () => {
    const { find, open } = await freshRegister();
    const solves = Array.from({ length: 5 }, () => open(run, vectors, 20 * GIB));
    expect(solves.flatMap((solve, k) => (find(solve) ? [] : k))).toEqual([0]);
  });

  it('go sooner once a setup has overwritten them, unless they take another step', async () => {
    const { find, open, overwrite, pause } = await freshRegister();
    const solves = Array.from({ length: 4 }, () => open(run, vectors, GIB / 4));
    overwrite(solves[0]);
    pause(solves[0], { kind: 'monitor' });
    solves.slice(1).forEach(overwrite);
    expect(solves.flatMap((solve, k) => (find(solve) ? [] : k))).toEqual([1]);
  });

  it('are limited in number, and one that was dropped says so', () => {
    const program = new Program({ api: 'CL', field: 'real', hermitian: true }, [[1, 1, 2]]);
    const { v } = program;
    program.call('setUp');
    const ready = v.work.slice();
    const [first, second] = Array.from({ length: 10_001 }, (_, k) => {
      v.work.set(ready);
      v.irevcm.value = 0;
      program.call('iterate');
      return k < 2 && v.work.slice();
    });
    program.serve();
    expect(program.call('iterate', { work: second })).toBe(0);
    expect(program.call('iterate', { work: first })).toBe('NE_OUT_OF_SEQUENCE');
    expect(program.fail.message).toContain('taken for abandoned');
  }, 60_000);
});
