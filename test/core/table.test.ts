import { describe, expect, it } from 'vitest';
import { additiveSchwarz, ilu, incompleteCholesky, jacobi, solve, ssor } from '../../src';
import type { SolveOptions } from '../../src';
import { diagonal, over, z } from '../support/dense';
import {
  BACKENDS,
  cross,
  FIELDS,
  GENERAL_METHODS,
  HERMITIAN_METHODS,
  operator,
  pack,
  randomMatrix,
  randomVector,
  relativeResidual,
  seeded,
  sparse,
} from '../support/systems';

const PROBLEMS = [
  { name: 'general', hermitian: false, indefinite: false },
  { name: 'definite', hermitian: true, indefinite: false },
  { name: 'indefinite', hermitian: true, indefinite: true },
];

const SOLVERS: SolveOptions[] = [
  ...[...GENERAL_METHODS, ...HERMITIAN_METHODS].map((method) => ({ method })),
  ...[1, 4, 10].map((degree) => ({ method: 'bicgstab' as const, degree })),
  { method: 'gmres', restart: 5 },
];

describe.each(cross({ problem: PROBLEMS, field: FIELDS, backend: BACKENDS }))(
  '$problem.name $field matrix on $backend',
  ({ problem, field, backend }) => {
    const { hermitian, indefinite } = problem;
    const random = seeded(1);
    const dense = randomMatrix(random, field, 61, { ...problem, density: 0.08 });
    const b = randomVector(random, field, 61);
    const A = sparse(field, dense, hermitian);
    const inverseSizes = dense.map((row, i) => over(z(1), z(Math.abs(row[i][0]))));

    // Each with whether it is positive definite for this matrix.
    const definite = hermitian && !indefinite;
    const preconditioners: [string, SolveOptions['preconditioner'], boolean][] = [
      ['none', 'none', true],
      ['operator', operator(field, diagonal(inverseSizes)), true],
      ['ILU(0)', ilu(A), definite],
      ['pivoted ILUT', ilu(A, { dropTolerance: 0.01, pivoting: 'complete' }), false],
      ['ordered ILU(1)', { kind: 'ilu', fill: 1, ordering: 'rcm' }, definite],
      ['SSOR', ssor(A, { omega: 1.2 }), definite],
      ['ordered SSOR', { kind: 'ssor', ordering: 'rcm' }, definite],
      ['Jacobi', jacobi(A), definite],
      ['Jacobi sweeps', jacobi(A, { sweeps: 3 }), definite],
      ['Schwarz', additiveSchwarz(A, { blocks: 3, overlap: 1, fill: 1 }), definite],
      ['ordered block Jacobi', { kind: 'schwarz', overlap: 0, ordering: 'rcm' }, definite],
    ];
    if (hermitian) {
      preconditioners.push(
        ['IC(0)', incompleteCholesky(A), true],
        [
          'pivoted ICT',
          incompleteCholesky(A, { dropTolerance: 0.01, pivoting: 'markowitz' }),
          true,
        ],
        ['ordered IC(1)', { kind: 'cholesky', fill: 1, ordering: 'rcm' }, true],
      );
    }

    const applies = ({ method }: SolveOptions) =>
      GENERAL_METHODS.includes(method!) || (method === 'cg' ? definite : hermitian);

    it.each(SOLVERS.filter(applies))('%j', (solver) => {
      for (const [name, preconditioner, isDefinite] of preconditioners) {
        if (HERMITIAN_METHODS.includes(solver.method!) && !isDefinite) continue;
        const options = { ...solver, preconditioner, backend, tolerance: 1e-10 };
        const result = solve(A, pack(field, b), options);
        const recomputed = relativeResidual(field, dense, b, result.x);
        expect(result, name).toMatchObject({ status: 'converged', method: solver.method, backend });
        expect(recomputed, name).toBeLessThan(1e-10);
        expect(result.relativeResidual, name).toBeCloseTo(recomputed, 14);
        expect(result.history, name).toHaveLength(result.iterations + 1);
      }
    });

    it('is solved as an operator', () => {
      const result = solve({ ...operator(field, dense), hermitian }, pack(field, b), { backend });
      expect(result.status).toBe('converged');
      expect(relativeResidual(field, dense, b, result.x)).toBeLessThan(1e-8);
    });
  },
);
