// The partition of a matrix whose numbering is poor.
import assert from 'node:assert/strict';
import { DistributedMatrix } from '../../../src/mpi';
import { partitionIfPoor } from '../../../src/mpi/partition/partition';
import { distance, grid, scrambled, times, wave } from '../problems';
import { define } from './define';
import { once, own, spread } from './support';

for (const medium of [{ field: 'complex' }, { wind: 0.4 }] as const) {
  const problemOf = once(() => scrambled(grid(50, 40, medium)));
  define(
    `a poor numbering is partitioned (${Object.keys(medium)})`,
    (world) => {
      const problem = problemOf();
      const A = spread(world, problem);
      const parts = partitionIfPoor(A.band);
      const B = parts ? DistributedMatrix.adopt(world, parts.A) : A;
      const x = Float64Array.from(own(A, wave(problem)));
      const y = parts ? parts.back(B.multiply(parts.forth(x))) : A.multiply(x);
      const keepsGood = !partitionIfPoor(spread(world, grid(5, 200, medium)).band);
      return { y, rows: B.block.n, ghosts: B.band.halo.ghosts.length, keepsGood };
    },
    (reports) => {
      const problem = problemOf();
      assert.ok(
        distance(
          reports.flatMap(({ y }) => [...y]),
          times(problem, wave(problem)),
        ) < 1e-14,
      );
      for (const { rows, ghosts, keepsGood } of reports) {
        assert.ok(rows <= (1.1 * problem.n) / reports.length, `${rows} rows`);
        // A square in the midst of the grid would have 4√rows.
        assert.ok(ghosts <= 5 * Math.sqrt(rows), `${ghosts} ghosts`);
        assert.ok(keepsGood);
      }
    },
  );
}
