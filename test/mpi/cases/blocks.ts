// Preconditioners that each rank builds on its own block.
import assert from 'node:assert/strict';
import * as serial from '../../../src';
import { grid, wave } from '../problems';
import { define } from './define';
import { FIELDS, column, definite, solveOn, solved, spread, whole, windy } from './support';

for (const field of FIELDS) {
  for (const kind of ['ilu', 'cholesky', 'ssor', 'direct'] as const) {
    const problem =
      kind === 'ilu' || (kind === 'direct' && field === 'complex') ? windy(field) : definite(field);
    const method = problem.hermitian ? 'cg' : 'gmres';
    define(
      `${field} ${kind} on each rank, with overlap`,
      (world) => {
        const A = spread(world, problem, { lower: field === 'complex' });
        return [0, 2, 30].map((overlap) =>
          solveOn(A, problem, { method, preconditioner: { kind, overlap }, backend: 'simd' }),
        );
      },
      (reports) => {
        const [apart, overlapping, everything] = [0, 1, 2].map((k) =>
          solved(problem, column(reports, k)),
        );
        assert.equal(apart.backend, 'simd');
        assert.match(overlapping.preconditioner, /on each rank, overlap 2$/);
        if (method === 'gmres') assert.ok(overlapping.iterations <= apart.iterations);
        // With every row in every subdomain, M is that of one process, or a multiple of it.
        const reference = serial.solve(whole(problem), wave(problem), {
          method,
          preconditioner: { kind },
        });
        assert.equal(everything.iterations, reference.iterations);
      },
    );
  }
}

const problem = grid(13, 17, { wind: 0.4, conductivity: () => 1 });
define(
  'a factor that shares its values with A, and a Schwarz recipe',
  (world) => {
    const A = spread(world, problem);
    return (['ilu', 'schwarz'] as const).map((kind) =>
      solveOn(A, problem, { method: 'bicgstab', preconditioner: { kind }, backend: 'simd' }),
    );
  },
  (reports) => {
    solved(problem, column(reports, 0));
    assert.equal(
      solved(problem, column(reports, 1)).preconditioner,
      'ILU(0) on each rank, overlap 1',
    );
  },
);
