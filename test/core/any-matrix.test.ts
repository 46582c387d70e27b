// Whatever takes a matrix takes an empty one, and one that another thread has posted.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import * as core from '../../src';
import { writeMatrix } from '../../src/io';
import { scratchFolder } from '../package/support';
import { cross, FIELDS, randomMatrix, seeded, sparse } from '../support/systems';

const { SparseMatrix } = core;

const USES = {
  solve: (A, b) => core.solve(A, b).x,
  prepare(A, b) {
    const solver = core.prepare(A);
    solver.update(A);
    return solver.solve(b).x;
  },
  factorize(A, b) {
    const F = core.factorize(A);
    F.refactorize(A);
    return [...F.solve(b), ...F.solveAdjoint(b), F.conditionEstimate()].filter(Boolean);
  },
  predictFactor: (A) => Array(core.predictFactor(A).nnz),
  ilu: (A, b) => core.ilu(A, { fill: 1, ordering: 'amd' }).apply(b),
  multigrid: (A, b) => core.multigrid(A).apply(b),
  ssor: (A, b) => core.ssor(A).apply(b),
  jacobi: (A, b) => core.jacobi(A, { sweeps: 2 }).apply(b),
  additiveSchwarz: (A, b) => core.additiveSchwarz(A).apply(b),
  reverseCuthillMcKee: (A) => core.reverseCuthillMcKee(A),
  fromCompressedRows: (A, b) => SparseMatrix.fromCompressedRows(A).multiply(b),
};

const folder = scratchFolder();

describe.each(cross({ field: FIELDS, hermitian: [false, true] }))(
  '$field, Hermitian: $hermitian',
  (kind) => {
    const { field, hermitian } = kind;
    const A = sparse(field, randomMatrix(seeded(3), field, 9, { hermitian }), hermitian);
    const b = Array(field === 'real' ? 9 : 18).fill(1);
    const empty = SparseMatrix.fromTriplets({ n: 0, rows: [], columns: [], values: [], ...kind });
    const cholesky = (M, r) => core.incompleteCholesky(M).apply(r);
    const uses = Object.entries(hermitian ? { ...USES, cholesky } : USES);

    it.each(uses)('%s takes an empty matrix', (_, use) => {
      expect(use(empty, [])).toHaveLength(0);
    });

    it.each(uses)('%s takes a posted matrix, and leaves it as it was', (_, use) => {
      const posted = structuredClone(A);
      expect(use(posted, b)).toEqual(use(A, b));
      expect(posted).toStrictEqual(structuredClone(A));
    });

    it('writeMatrix takes a posted matrix', async () => {
      const [own, posted] = [join(folder, 'own.mtx'), join(folder, 'posted.mtx')];
      await writeMatrix(own, A);
      await writeMatrix(posted, structuredClone(A));
      expect(readFileSync(posted, 'utf8')).toBe(readFileSync(own, 'utf8'));
    });

    it('vectors may be of another realm, as under Jest', () => {
      const [r, z] = [1, 0].map((v) => runInNewContext(`new Float64Array(${b.length}).fill(${v})`));
      expect(core.solve(A, r, { x0: z }).x).toEqual(core.solve(A, b).x);
      expect([...core.ilu(A).apply(r, z)]).toEqual([...core.ilu(A).apply(b)]);
    });

    it('a posted matrix is checked like any other input', () => {
      const damaged = structuredClone(A);
      damaged.columns[2] = 9;
      expect(() => core.solve(damaged, b)).toThrow('columns[2] is 9');
    });
  },
);
