/* eslint-disable @typescript-eslint/no-explicit-any -- these tests pass wrong types on purpose */
import { describe, expect, it } from 'vitest';
import { additiveSchwarz, ilu, incompleteCholesky, InputError, jacobi } from '../../src';
import { reverseCuthillMcKee, solve, SparseMatrix, ssor } from '../../src';
import { METHODS } from '../support/systems';

const triplets = { n: 2, rows: [0, 1, 1], columns: [0, 0, 1], values: [4, 1, 3] };
const compressed = { n: 2, rowStart: [0, 1, 3], columns: [0, 0, 1], values: [4, 1, 3] };
const lower = SparseMatrix.fromTriplets(triplets);
const A = SparseMatrix.fromTriplets({ ...triplets, hermitian: true });
const hollow = SparseMatrix.fromTriplets({ ...triplets, values: [4, 1, 0] });
const identity = { n: 2, field: 'real', apply: (x: any, y: any) => y.set(x) } as const;
const b = [1, 2];

/** For each function: an argument, and the start of the message that it earns. */
// prettier-ignore
const REFUSALS: Record<string, [call: (argument: any) => unknown, ...cases: [unknown, string][]]> = {
  fromTriplets: [
    (change) => SparseMatrix.fromTriplets(change && { ...triplets, ...change }),
    [null, 'the matrix is null'],
    [{ cols: [] }, "the matrix has the unknown key 'cols'"],
    [{ n: 0 }, 'n is 0'], [{ n: -1 }, 'n is -1'], [{ n: 2.5 }, 'n is 2.5'], [{ n: '2' }, "n is '2'"], [{ n: 2 ** 30 }, 'n is'],
    [{ field: 'integer' }, 'field is'], [{ hermitian: 1 }, 'hermitian is'],
    [{ duplicates: 'last' }, 'duplicates is'], [{ zeros: true }, 'zeros is'],
    [{ rows: undefined }, 'rows is undefined'], [{ rows: [0, 2, 1] }, 'rows[1] is 2'],
    [{ columns: [0, -1, 1] }, 'columns[1] is -1'], [{ columns: [0, 0.5, 1] }, 'columns[1] is 0.5'],
    [{ columns: [0, 0] }, 'columns.length is 2'], [{ field: 'complex' }, 'values.length is 3'],
    [{ values: [4, NaN, 3] }, 'values[1] is NaN'], [{ values: [4, '1', 3] }, "values[1] is '1'"],
    [{ values: BigInt64Array.of(4n, 1n, 3n) }, 'values[0] is 4'],
    [{ columns: [0, 0, 0], values: [4, 1e308, 1e308] }, 'the sum of values at row 1, column 0'],
    [{ hermitian: true, columns: [1, 0, 1] }, 'columns[0] is 1'],
    [{ hermitian: true, field: 'complex', values: [4, 1, 1, 1, 3, 0] }, 'values[1] is 1'],
  ],
  fromCompressedRows: [
    (rowStart) => SparseMatrix.fromCompressedRows({ ...compressed, n: 3, rowStart }),
    [[0, 1, 3], 'rowStart.length is 3'], [[1, 1, 2, 3], 'rowStart[0] is 1'],
    [[0, 1, 2, 2], 'rowStart[3] is 2'], [[0, 2, 1, 3], 'rowStart[2] is 1'], [[0, 4, 3, 3], 'rowStart[1] is 4'],
  ],
  multiply: [(x) => A.multiply(x), [[1], 'x.length is 1'], ['12', "x is '12'"]],
  permute: [(order) => A.permute(order), [[0, 0], 'order[1] is 0'], [[1], 'order.length is 1']],
  reverseCuthillMcKee: [reverseCuthillMcKee, [triplets, 'A is of type Object']],
  'a preconditioner of': [
    (make) => make(make === incompleteCholesky ? lower : make === ilu ? identity : hollow),
    [ilu, 'A is of type Object'], [incompleteCholesky, 'A is not Hermitian'],
    [jacobi, 'the diagonal entry in row 1'], [ssor, 'the diagonal entry in row 1'],
  ],
  ilu: [
    (options) => ilu(A, options),
    [1, 'options is 1'], [{ level: 1 }, "the ilu preconditioner has the unknown key 'level'"],
    [{ fill: -1 }, 'fill is -1'], [{ dropTolerance: NaN }, 'dropTolerance is NaN'],
    [{ fill: 1, dropTolerance: 0.1 }, 'fill and dropTolerance'], [{ modified: 'M' }, 'modified is'],
    [{ pivoting: 'markowitz' }, 'pivoting is'], [{ pivoting: [0, 1] }, 'pivoting.rows is undefined'],
    [{ pivoting: { rows: [0, 1], columns: [1, 1] } }, 'pivoting.columns[1] is 1'],
    [{ ordering: 'metis' }, 'ordering is'],
    [{ ordering: 'rcm', pivoting: { rows: [0, 1], columns: [0, 1] } }, "ordering is 'rcm'"],
  ],
  incompleteCholesky: [
    (options) => incompleteCholesky(A, options),
    [{ diagonalShift: -1 }, 'diagonalShift is -1'], [{ pivoting: 'complete' }, 'pivoting is'],
    [{ pivoting: [0, 2] }, 'pivoting[1] is 2'],
  ],
  ssor: [(omega) => ssor(A, { omega }), [0, 'omega is 0'], [2, 'omega is 2']],
  jacobi: [(sweeps) => jacobi(A, { sweeps }), [0, 'sweeps is 0']],
  additiveSchwarz: [
    (options) => additiveSchwarz(A, options),
    [{ blocks: 3 }, 'blocks is 3'], [{ blocks: [] }, 'blocks leave out unknown 0'],
    [{ blocks: [[0], []] }, 'blocks[1].length is 0'], [{ blocks: [[0, 1, 0]] }, 'blocks[0][2] is 0'],
    [{ blocks: [0, 1] }, 'blocks[0] is 0'], [{ overlap: -1 }, 'overlap is -1'],
    [{ pivoting: { rows: [0, 1], columns: [0, 1] } }, 'pivoting is of type Object'],
  ],
  apply: [
    ([r, z]) => ilu(A).apply(r, z),
    [[[1]], 'r.length is 1'], [[b, new Float64Array(3)], 'z.length is 3'],
    [[b, [0, 0]], 'z is of type Array'], [[b, new Int32Array(2)], 'z is of type Int32Array'],
  ],
  'solve, A': [
    (matrix) => solve(matrix, b),
    [undefined, 'A is undefined'], [[[1, 0], [0, 1]], 'A is of type Array'], [identity.apply, 'A is'],
    [{ ...identity, n: -1 }, 'A.n is -1'], [{ ...identity, field: undefined }, 'A.field is undefined'],
    [{ ...identity, hermitian: 'yes' }, 'A.hermitian is'], [{ ...identity, applyAdjoint: 1 }, 'A.applyAdjoint is 1'],
  ],
  'solve, b': [(rhs) => solve(A, rhs), [[1, 0, 2, 0], 'b.length is 4'], [[1, Infinity], 'b[1] is Infinity']],
  'solve, options': [
    (options) => solve(A, b, options),
    [null, 'options is null'], [{ tol: 0.1 }, "options has the unknown key 'tol'"],
    [{ method: 'CG' }, "method is 'CG'"], [{ ordering: 'metis' }, 'ordering is'],
    [{ tolerance: 1 }, 'tolerance is 1'], [{ tolerance: -1 }, 'tolerance is -1'],
    [{ maxIterations: 1.5 }, 'maxIterations is 1.5'], [{ x0: [1] }, 'x0.length is 1'],
    [{ restart: 0 }, 'restart is 0'], [{ degree: 11 }, 'degree is 11'],
    [{ method: 'cg', restart: 5 }, 'restart is given'], [{ method: 'gmres', degree: 2 }, 'degree is given'],
    [{ monitor: true }, 'monitor is true'], [{ memoryBudget: 0 }, 'memoryBudget is 0'],
    [{ memoryBudget: 10 }, 'memoryBudget is 10 bytes'],
    [{ backend: 'gpu' }, 'backend is'], [{ threads: 0 }, 'threads is 0'], [{ blas: 1 }, 'blas is 1'],
    [{ criterion: 'absolute' }, 'criterion is'], [{ norm: 3 }, 'norm is 3'],
    [{ weights: [1] }, 'weights.length is 1'], [{ weights: [0, 0] }, 'weights are all zero'],
    [{ matrixNorm: 5 }, 'matrixNorm is given'], [{ sigmaMax: 5 }, 'sigmaMax is given'],
    [{ criterion: 'backward', norm: 2 }, 'matrixNorm is undefined'],
    [{ criterion: 'preconditioned', method: 'cg' }, "with criterion 'preconditioned', method is 'cg'"],
    [{ criterion: 'preconditioned', method: 'cgs' }, 'sigmaMax is undefined'],
    [{ criterion: 'preconditioned', method: 'gmres', norm: 1 }, 'norm is given'],
    [{ preconditioner: 'ilu' }, "preconditioner is 'ilu'"], [{ preconditioner: null }, 'preconditioner is null'],
    [{ preconditioner: { kind: 'amg' } }, 'preconditioner.kind is'],
    [{ preconditioner: { kind: 'ilu', fill: -1 } }, 'fill is -1'],
    [{ preconditioner: { ...identity, n: 3 } }, 'preconditioner.n is 3'],
    [{ preconditioner: ilu(A.toComplex()) }, "preconditioner.field is 'complex'"],
    [{ preconditioner: ilu(A), ordering: 'rcm' }, 'ordering is given'],
  ],
  'solve, a general matrix': [(method) => solve(lower, b, { method }), ['minres', 'A is not Hermitian']],
  'solve, an operator': [
    (options) => solve(identity, b, options),
    [{ preconditioner: { kind: 'ilu' } }, 'preconditioner is a recipe'],
    [{ criterion: 'backward' }, 'matrixNorm is undefined'],
  ],
};

describe.each(Object.entries(REFUSALS))('%s', (_, [call, ...cases]) => {
  it.each(cases.map(([argument, message]) => ({ argument, message })))(
    'refuses with $message',
    ({ argument, message }) => {
      expect(() => call(argument)).toThrow(InputError);
      expect(() => call(argument)).toThrow(new RegExp(`^${message.replace(/[[\].]/g, '\\$&')}`));
    },
  );
});

describe("the caller's arrays", () => {
  it('are left as they were, by a call that succeeds and by one that is refused', () => {
    const arrays = {
      rows: Int32Array.of(1, 1, 0),
      columns: Int32Array.of(1, 0, 0),
      values: Float64Array.of(3, 1, 4),
    };
    const [order, rhs, x0] = [Int32Array.of(1, 0), Float64Array.of(1, 2), Float64Array.of(5, 6)];
    const matrix = SparseMatrix.fromTriplets({ n: 2, hermitian: true, ...arrays });
    const everything = () => structuredClone([arrays, order, rhs, x0]);
    const before = everything();

    ilu(matrix, { pivoting: { rows: order, columns: order } }).apply(rhs);
    incompleteCholesky(matrix, { pivoting: order });
    additiveSchwarz(matrix, { blocks: [order] });
    for (const method of METHODS) solve(matrix, rhs, { method, x0, weights: x0 });
    expect(() => solve(matrix, rhs, { x0, preconditioner: { kind: 'ssor', omega: 3 } })).toThrow();
    expect(everything()).toEqual(before);
    expect(matrix).toEqual(A);
  });

  it('may be overwritten by an operator, which is given copies', () => {
    const apply = (x: Float64Array, y: Float64Array) => {
      y.set(A.multiply(x));
      x.fill(NaN);
    };
    const { x } = solve({ ...identity, apply }, [6, 7]);
    expect([...x]).toEqual([expect.closeTo(1, 7), expect.closeTo(2, 7)]);
  });
});
