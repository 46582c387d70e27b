// Seeded properties of whole solves, and of NAG's arrays when a caller spoils or abandons them.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { distance, norm } from '../support/dense';
import { FIELDS, HERMITIAN_METHODS, METHODS } from '../support/systems';
import { randomMatrix, randomVector, seeded } from '../support/systems';
import { ask, FACES, programFor, succeed } from './faces';

const tasks = (dominance: fc.Arbitrary<number>, least = 1) =>
  fc
    .record({
      seed: fc.nat(),
      n: fc.integer({ min: least, max: 12 }),
      dominance,
      field: fc.constantFrom(...FIELDS),
      method: fc.constantFrom(...METHODS.filter((method) => method !== 'minres')),
      m: fc.constantFrom(1, 2, 4, 10),
      M: fc.constantFrom(undefined, 'factor' as const),
      pivoted: fc.boolean(),
      tolerance: fc.constantFrom(1e-2, 1e-6, 1e-12),
    })
    .map(({ seed, n, ...task }) => {
      const random = seeded(seed);
      const hermitian = HERMITIAN_METHODS.includes(task.method);
      const A = randomMatrix(random, task.field, n, { hermitian, dominance: task.dominance });
      const [b, x0] = [0, 1].map(() => randomVector(random, task.field, n));
      return { ...task, A, b, x0 };
    });

const anyTask = tasks(fc.constantFrom(1, 0.3, 1e-6));
const options = { seed: 12, numRuns: 150 };

describe('a solve', () => {
  it('succeeds only where the recomputed residual meets the criterion', () => {
    const statuses = new Set();
    const property = fc.property(anyTask, fc.constantFrom(...FACES), (task, face) => {
      const { status, x, residual, bound } = ask({ ...task, face });
      const rounding = 1e-15 * norm(task.A.flat()) * norm(x);
      statuses.add(status);
      expect(norm(x)).toBeLessThan(Infinity);
      if (status === 'converged') expect(residual).toBeLessThanOrEqual(bound + rounding);
      else expect(residual).toBeGreaterThanOrEqual(bound - rounding);
    });
    fc.assert(property, options);
    expect(statuses.size).toBeGreaterThan(2);
  });

  it('is the same by reverse communication as in one call', () => {
    const property = fc.property(tasks(fc.constant(1)), (task) => {
      const direct = ask({ ...task, face: 'one call' });
      const reverse = ask({ ...task, face: 'reverse' });
      expect(reverse).toMatchObject({ status: direct.status, iterations: direct.iterations });
      expect(distance(reverse.x, direct.x)).toBeLessThan(1e-9);
    });
    fc.assert(property, options);
  });

  it('ends within the step in which the caller returns NaN', () => {
    const property = fc.property(tasks(fc.constant(1), 10), fc.nat(3), (task, at) => {
      const program = programFor({ ...task, M: undefined, tolerance: 1e-12 });
      succeed(program, 'setUp');
      let requests = 0;
      program.loop(() => requests++ === at && (program.v.v[0] = NaN));
      expect(program.fail.message).toContain('NaN or infinity');
      expect(requests - at).toBeLessThanOrEqual(3);
      expect(program.v.u.every(Number.isFinite)).toBe(true);
    });
    fc.assert(property, options);
  });

  it('can be stopped at any request, tidily or at once, and set up again', () => {
    const stops = [fc.nat(25), fc.constantFrom(5, 6)] as const;
    const property = fc.property(tasks(fc.constant(1), 10), ...stops, (task, at, stop) => {
      const program = programFor({ ...task, tolerance: 1e-12 });
      const { v } = program;
      succeed(program, 'factorize');
      succeed(program, 'setUp');
      let requests = 0;
      program.loop(() => requests++ === at && (v.irevcm.value = stop));
      if (stop === 6) expect(requests).toBeLessThanOrEqual(at + 1);
      succeed(program, 'diagnose');
      expect(v.itn.value).toBeLessThanOrEqual(at + task.m);
      expect(v.u.every(Number.isFinite)).toBe(true);
      if (stop === 5) {
        expect(v.stplhs.value).toBeCloseTo(program.infinityNorm(program.residual(v.u)), 10);
      }
      v.irevcm.value = 0;
      succeed(program, 'setUp');
    });
    fc.assert(property, options);
  });
});

describe('a spoilt index', () => {
  const names = fc.constantFrom('irow', 'icol', 'istr', 'idiag', 'ipivp', 'ipivq');
  const wild = fc.constantFrom(0, -1, 2 ** 31 - 1, -(2 ** 31), 1e6);

  function spoilt(task: Parameters<typeof programFor>[0], name: string, at: number, value: number) {
    const program = programFor({ ...task, M: 'factor' });
    const { v } = program;
    succeed(program, 'factorize');
    fc.pre(!program.kind.hermitian || name !== 'idiag');
    const used = ['irow', 'icol'].includes(name) ? v.nnz + v.nnzc.value : v.n;
    v[program.kind.hermitian ? name.replace(/^ipiv./, 'ipiv') : name][at % used] = value;
    return program;
  }

  it('that is out of range is refused before x is touched', () => {
    const property = fc.property(anyTask, names, fc.nat(), wild, (task, name, at, value) => {
      const program = spoilt({ ...task, m: 1 }, name, at, value);
      const before = program.v.x.slice();
      expect(program.call('solveWithFactor')).toMatch(
        /^NE_(INVALID_|SYMM_MATRIX_DUP|NONSYMM_MATRIX_DUP)/,
      );
      expect(program.v.x).toEqual(before);
    });
    fc.assert(property, options);
  });

  it('causes no hang and no crash, with checking on or off', () => {
    const values = fc.oneof(wild, fc.integer({ min: 1, max: 40 }));
    const property = fc.property(anyTask, names, fc.nat(), values, (task, name, at, value) => {
      const program = spoilt({ ...task, m: 1 }, name, at, value);
      for (const job of ['multiply', 'applyFactor', 'solveWithFactor'] as const) {
        for (const trans of ['N', 'T']) {
          expect(program.call(job, { check: 'N', trans })).not.toBe('NE_INTERNAL_ERROR');
        }
      }
    });
    fc.assert(property, options);
  });
});

it('keeps hundreds of interleaved solves apart, and frees those that have ended', () => {
  const { outputFiles } = buildSync({
    entryPoints: [join(__dirname, 'interleave.ts')],
    bundle: true,
    platform: 'node',
    packages: 'external',
    define: { __dirname: JSON.stringify(join(__dirname, '../nag')) },
    write: false,
  });
  const output = execFileSync(process.execPath, ['--expose-gc'], { input: outputFiles[0].text });
  const { finished, differing, heldBytes, leakedBytes } = JSON.parse(String(output));
  expect({ finished, differing }).toEqual({ finished: 150, differing: 0 });
  expect(leakedBytes).toBeLessThan(heldBytes / 100);
});
