// What `solve` does with no options.
import assert from 'node:assert/strict';
import * as serial from '../../../src';
import { solve } from '../../../src/mpi';
import { distance, grid, times, wave } from '../problems';
import type { Problem } from '../problems';
import { define } from './define';
import { column, definite, joined, own, solveOn, solved, spread, whole } from './support';

const penalized = (problem: Problem): Problem => ({
  ...problem,
  entries: [...problem.entries, [0, 0, 1e20, 0]],
});
const problems: [make: () => Problem, choice: RegExp][] = [
  [() => grid(112, 112), /^cg with multigrid$/],
  [() => grid(13, 17, { shift: 3 }), /^cg with IC\(0\) on each rank$/],
  [() => grid(13, 17, { shift: 3, wind: 0.4 }), /^bicgstab with ILU\(0\) on each rank$/],
  [() => grid(7, 13, { shift: -1 }), /^(?!cg )/],
];
define(
  'with no options, solve chooses',
  (world) =>
    problems
      .map(([make]) => make())
      .map((problem) => solveOn(spread(world, problem, { lower: false, even: true }), problem)),
  (reports) =>
    problems.forEach(([make, choice], k) => {
      const problem = make();
      const { method, preconditioner, reason, iterations } = solved(problem, column(reports, k));
      assert.match(`${method} with ${preconditioner}`, choice);
      assert.ok(reason);
      if (preconditioner !== 'multigrid') return;
      const options = { method, preconditioner: { kind: preconditioner } } as const;
      const reference = serial.solve(whole(problem), wave(problem), options);
      assert.ok(iterations <= 1.3 * reference.iterations);
    }),
);

const problem = penalized(definite('real'));
const b = wave(problem).with(0, 1e20);
define(
  'one huge row does not hide the others',
  (world) => {
    const A = spread(world, problem);
    return solve(A, own(A, b));
  },
  (reports) =>
    assert.ok(distance(times(problem, solved(problem, reports, b).x).slice(1), b.slice(1)) < 1e-6),
);

/** Little residual is left by an error that is constant on the island. */
const island = grid(40, 40, {
  conductivity: (x, y) => (Math.max(Math.abs(x - 40), Math.abs(y - 40)) < 30 ? 1e3 : 1),
});
const exact = wave(island);
define(
  'solve goes on past the tolerance while x is far off',
  (world) => {
    const A = spread(world, island);
    const options = { tolerance: 1e-4, preconditioner: { kind: 'jacobi' } } as const;
    const load = own(A, times(island, exact));
    return [solve(A, load, { ...options, method: 'cg' }), solve(A, load, options)];
  },
  (reports) => {
    const [named, judged] = [0, 1].map((k) => joined(column(reports, k)));
    assert.ok(distance(named.x, exact) > 0.1);
    assert.deepEqual([judged.status, judged.warnings], ['converged', []]);
    assert.ok(distance(judged.x, exact) < 1e-2);
  },
);
