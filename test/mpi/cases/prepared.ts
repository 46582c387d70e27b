// Prepared solvers, and the caller's own code.
import assert from 'node:assert/strict';
import * as serial from '../../../src';
import { prepare } from '../../../src/mpi';
import { grid, wave } from '../problems';
import { define } from './define';
import { column, definite, errorOf, joined, own, solveOn, solved, spread, windy } from './support';

for (const preconditioner of [
  { kind: 'ilu', fill: 1, overlap: 1 },
  { kind: 'direct' },
  { kind: 'multigrid' },
] as const) {
  const [first, second] = [windy('real'), grid(13, 17, { shift: 1, wind: -0.2 })];
  const rightSides = [wave(first), wave(first, 2)];
  define(
    `a prepared solver with ${preconditioner.kind}`,
    (world) => {
      const A = spread(world, first);
      const solver = prepare(A, { method: 'gmres', preconditioner });
      const results = solver.solveMany(rightSides.map((b) => own(A, b)));
      results.push(solver.solve(own(A, rightSides[0]), { x0: results[0].x }));
      const refusal = errorOf(() => solver.update(spread(world, grid(17, 13, { wind: 0.4 }))));
      solver.update(spread(world, second));
      results.push(solver.solve(own(A, rightSides[0])));
      solver.dispose();
      return { results, refusal, late: errorOf(() => solver.solve(own(A, rightSides[0]))) };
    },
    (reports) => {
      const results = reports.map(({ results }) => results);
      rightSides.forEach((b, k) => solved(first, column(results, k), b));
      assert.equal(solved(first, column(results, 2)).iterations, 0);
      solved(second, column(results, 3));
      for (const { refusal, late } of reports) {
        assert.match(refusal, /must keep its pattern/);
        assert.match(late, /disposed of/);
      }
    },
  );
}

const problem = definite('real');
define(
  "one rank's monitor stops all, and a rank may bring its own preconditioner",
  (world) => {
    const A = spread(world, problem);
    const monitor =
      world.rank === world.size - 1
        ? ({ iteration }: serial.Progress) => iteration === 3 && 'stop'
        : undefined;
    return [
      solveOn(A, problem, { monitor }),
      solveOn(A, problem, { preconditioner: serial.ssor(A.block) }),
    ];
  },
  (reports) => {
    const { status, iterations } = joined(column(reports, 0));
    assert.deepEqual([status, iterations], ['stopped', 3]);
    assert.equal(solved(problem, column(reports, 1)).method, 'cg');
  },
);
