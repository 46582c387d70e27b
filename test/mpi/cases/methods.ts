// The Krylov methods and their criteria, against those of one process.
import assert from 'node:assert/strict';
import * as serial from '../../../src';
import { solve } from '../../../src/mpi';
import type { DistributedOptions } from '../../../src/mpi';
import { distance, wave } from '../problems';
import { define } from './define';
import {
  FIELDS,
  column,
  definite,
  joined,
  own,
  solveOn,
  solved,
  spread,
  whole,
  windy,
} from './support';

for (const field of FIELDS) {
  // Jacobi is the same preconditioner on any number of ranks, so one process is the reference.
  for (const method of ['gmres', 'cgs', 'bicgstab', 'tfqmr', 'cg', 'symmlq', 'minres'] as const) {
    const problem = /^(cg|symmlq|minres)$/.test(method) ? definite(field) : windy(field);
    const options = { method, preconditioner: { kind: 'jacobi', sweeps: 3 } } as const;
    define(
      `${field} ${method} goes as in one process`,
      // The ranks need not use the same kernels.
      (world) =>
        solveOn(spread(world, problem), problem, {
          ...options,
          backend: world.rank === 2 ? 'portable' : 'simd',
        }),
      (reports) => {
        const { history, iterations } = solved(problem, reports);
        const reference = serial.solve(whole(problem), wave(problem), options);
        assert.ok(Math.abs(iterations - reference.iterations) <= 2);
        assert.ok(distance(history.slice(0, 5), reference.history.slice(0, 5)) < 1e-10);
      },
    );
  }
}

const problem = windy('complex');
const weights = Array.from({ length: problem.n }, (_, i) => (i < 30 ? 1 + i : 0));
const criteria: serial.SolveOptions[] = [
  { criterion: 'backward' },
  { criterion: 'backward', norm: 1, weights },
  { criterion: 'preconditioned' },
  { x0: wave(problem, 2) },
].map(
  (criterion) =>
    ({
      ...criterion,
      method: 'gmres',
      preconditioner: 'none',
      maxIterations: 6,
    }) as serial.SolveOptions,
);
define(
  'the criteria are those of the whole system',
  (world) => {
    const A = spread(world, problem);
    return criteria.map((options) =>
      solveOn(A, problem, {
        ...options,
        weights: options.weights && own(A, weights, 1),
        x0: options.x0 && own(A, options.x0 as number[]),
      } as DistributedOptions),
    );
  },
  (reports) =>
    criteria.forEach((options, k) => {
      const { status, criterion } = joined(column(reports, k));
      const reference = serial.solve(whole(problem), wave(problem), options).criterion;
      assert.equal(status, 'iteration-limit');
      assert.ok(Math.abs(criterion.residual / reference.residual - 1) < 1e-9);
      assert.ok(Math.abs(criterion.bound / reference.bound - 1) < 1e-9);
    }),
);

define(
  'inner products that are formed together share a message',
  (world) => {
    const A = spread(world, problem);
    const traffic = (options: DistributedOptions) =>
      solveOn(A, problem, { ...options, preconditioner: 'none' }).traffic;
    return [{ method: 'gmres' } as const, { method: 'bicgstab', degree: 1 } as const].map(
      (options) => {
        const [before, after] = [4, 5].map((maxIterations) =>
          traffic({ ...options, maxIterations }),
        );
        return {
          reductions: after.reductions - before.reductions,
          bytes: after.bytes - before.bytes,
        };
      },
    );
  },
  (reports) => {
    for (const [gmres, bicgstab] of reports)
      assert.deepEqual([gmres.reductions, bicgstab.reductions], [2, 4]);
    // A line of the grid each way across each boundary, and no more.
    const owners =
      reports.length < 3 ? reports.length : reports.filter((_, rank) => rank % 3).length;
    assert.equal(
      reports.reduce((sum, [gmres]) => sum + gmres.bytes, 0),
      (owners - 1) * 2 * 13 * 16,
    );
  },
);

for (const unit of [1e-170, 1e170]) {
  const problem = definite('real');
  define(
    `a right-hand side in units of ${unit}`,
    (world) => {
      const A = spread(world, problem);
      return solve(
        A,
        own(A, wave(problem)).map((v) => unit * v),
        { method: 'cg', preconditioner: { kind: 'cholesky' } },
      );
    },
    (reports) =>
      void solved(
        problem,
        reports.map((result) => ({ ...result, x: result.x.map((v) => v / unit) })),
      ),
  );
}
