// The world, and matrices that any rank may give entries of.
import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';
import { distance, scrambled, times, wave } from '../problems';
import { define } from './define';
import { FIELDS, column, definite, own, spread, whole, windy } from './support';

define(
  'the ranks share the cores',
  ({ rank, size, threads }) => ({ rank, size, threads }),
  (reports) => {
    const threads = Math.max(1, Math.floor(availableParallelism() / reports.length));
    assert.deepEqual(
      reports,
      reports.map((_, rank) => ({ rank, size: reports.length, threads })),
    );
  },
);

for (const field of FIELDS) {
  const problems = [definite(field), windy(field), scrambled(definite(field))];
  define(
    `${field} entries are assembled from any rank`,
    (world) =>
      problems.map((problem) => {
        const A = spread(world, problem);
        return { nnz: A.nnz, y: A.multiply(own(A, wave(problem))) };
      }),
    (reports) =>
      problems.forEach((problem, k) => {
        const y = column(reports, k).flatMap(({ y }) => [...y]);
        assert.ok(distance(y, times(problem, wave(problem))) < 1e-14);
        for (const { nnz } of column(reports, k)) assert.equal(nnz, whole(problem).nnz);
      }),
  );
}
