import { describe, expect, it, vi } from 'vitest';
import { ilu, InputError, prepare, solve, SparseMatrix } from '../../src';
import * as orderings from '../../src/ordering/cuthill-mckee';
import * as simd from '../../src/kernels/wasm/backend';
import { Engine } from '../../src/kernels/wasm/engine';
import { distance, gridMatrix, noise } from '../kernels/support';
import { cross, FIELDS } from '../support/systems';

const vectorFor = (A, seed) => noise((A.field === 'real' ? 1 : 2) * A.n, seed);

function withValues({ n, rowStart, columns, values, field, hermitian }, change) {
  const changed = values.map(change);
  return SparseMatrix.fromCompressedRows({
    n,
    rowStart,
    columns,
    field,
    hermitian,
    values: changed,
  });
}

const perturbed = (A) => withValues(A, (value, k) => value * (1 + 0.05 * Math.sin(k)));

describe.each(cross({ field: FIELDS, hermitian: [false, true] }))(
  '$field, Hermitian: $hermitian',
  ({ field, hermitian }) => {
    const A = gridMatrix([13, 11, 12], field, { hermitian, shuffled: true });
    const kind = hermitian ? 'cholesky' : 'ilu';
    const method = hermitian ? 'cg' : 'bicgstab';

    it.each([
      {},
      { method, preconditioner: { kind, fill: 2 } },
      { method, preconditioner: { kind, fill: 1, modified: true }, backend: 'portable' },
      { method, preconditioner: { kind, fill: 1, pivoting: hermitian ? 'markowitz' : 'complete' } },
      { method, preconditioner: { kind, dropTolerance: 0.01 }, criterion: 'backward' },
      { method, preconditioner: { kind, fill: 1 }, ordering: 'rcm' },
      { method, preconditioner: { kind: 'ssor', ordering: 'rcm' } },
      { method: 'gmres', preconditioner: { kind: 'schwarz', fill: 1 } },
      { method: 'gmres', preconditioner: { kind: 'jacobi', sweeps: 2 } },
    ])('a prepared solver does as solve does, before and after an update: %j', (options) => {
      const solver = prepare(A, options);
      const expected = [1, 2].map((seed) => vectorFor(A, seed));
      for (const matrix of [A, perturbed(A), A]) {
        const bs = expected.map((x) => matrix.multiply(x));
        if (matrix !== A) solver.update(matrix);
        solver.solveMany(bs).forEach((result, k) => {
          const fresh = solve(matrix, bs[k], options);
          expect([result.status, result.iterations]).toEqual(['converged', fresh.iterations]);
          expect(distance(result.x, fresh.x)).toBeLessThan(1e-12);
          expect(distance(result.x, expected[k])).toBeLessThan(1e-6);
        });
        if (matrix !== A) solver.update(A);
      }
      solver.dispose();
    });
  },
);

describe('a prepared solver', () => {
  const A = gridMatrix([13, 11, 12], 'real');
  const b = vectorFor(A, 1);

  it('orders once, packs once for each matrix, and frees it all', () => {
    const [ordering, packing] = [
      vi.spyOn(orderings, 'cuthillMcKee'),
      vi.spyOn(simd, 'simdBackend'),
    ];
    const { heap } = Engine.acquire();
    const { freeBytes } = heap;
    const solver = prepare(A, { ordering: 'rcm' });
    expect(packing).toHaveBeenCalledTimes(1);
    solver.solveMany([b, b, b]);
    solver.update(perturbed(A));
    solver.solveMany([b, b]);
    expect([ordering.mock.calls.length, packing.mock.calls.length]).toEqual([1, 2]);
    solver[Symbol.dispose]();
    solver.dispose();
    expect(heap.freeBytes).toBe(freeBytes);
    expect(() => solver.solve(b)).toThrow('disposed of');
    vi.restoreAllMocks();
  });

  it('starts from the x0 of the call, or else of the options', () => {
    const { x } = solve(A, b, { tolerance: 1e-13 });
    const solver = prepare(A, { x0: x });
    expect(solver.solve(b).iterations).toBe(0);
    expect(solver.solve(b, { x0: x.map(() => 0) }).iterations).toBeGreaterThan(0);
  });

  it('begins with the trial that succeeded last, also after an update', () => {
    // Symmetric with a positive diagonal, but indefinite.
    const entries = {
      n: 2,
      rows: [0, 1, 1],
      columns: [0, 0, 1],
      values: [1, 3, 2],
      hermitian: true,
    };
    const indefinite = SparseMatrix.fromTriplets(entries);
    const solver = prepare(indefinite, { preconditioner: 'none' });
    expect(solver.solve([1, -1]).trials.length).toBeGreaterThan(1);
    expect(solver.solve([4, 5]).trials).toHaveLength(1);
    solver.update(withValues(indefinite, (value) => 2 * value));
    const { trials, x } = solver.solve([8, 10]);
    expect(trials).toHaveLength(1);
    expect(distance(x, [1, 1])).toBeLessThan(1e-8);
  });

  it('finds a new pattern if an update makes a row restart', () => {
    const entries = {
      n: 4,
      rows: [0, 0, 1, 1, 1, 2, 2, 3, 3],
      columns: [0, 1, 0, 1, 2, 2, 3, 0, 3],
    };
    const [regular, cancelling] = [3, 1].map((pivot) =>
      SparseMatrix.fromTriplets({ ...entries, values: [1, 1, 1, pivot, 2, 3, 1, 1, 4] }),
    );
    const options = { method: 'gmres', preconditioner: { kind: 'ilu', fill: 1 } };
    const solver = prepare(regular, options);
    solver.update(cancelling);
    expect(solver.solve([1, 2, 3, 4])).toEqual(solve(cancelling, [1, 2, 3, 4], options));
    solver.update(regular);
    expect(solver.solve([1, 2, 3, 4])).toEqual(solve(regular, [1, 2, 3, 4], options));
  });

  it('keeps a preconditioner that it was given, and takes operators', () => {
    const asOperator = (B) => ({ n: B.n, field: B.field, apply: (x, y) => y.set(B.multiply(x)) });
    const options = { method: 'gmres', preconditioner: ilu(A) };
    const solver = prepare(asOperator(A), options);
    solver.update(asOperator(perturbed(A)));
    expect(solver.solve(b)).toEqual(solve(asOperator(perturbed(A)), b, options));
  });

  it('is not changed by later changes to its options', () => {
    const options = {
      tolerance: 1e-10,
      weights: b.map(() => 1),
      preconditioner: { kind: 'ilu', fill: 1 },
    };
    const expected = solve(A, b, options);
    const solver = prepare(A, options);
    Object.assign(options, { tolerance: 0.5 }).weights.fill(0, 1);
    options.preconditioner.fill = -1;
    solver.update(A);
    expect(solver.solve(b)).toEqual(expected);
  });

  it.each([
    [(solver) => solver.solve(b.subarray(1)), 'b.length'],
    [(solver) => solver.solve(b, { tolerance: 1 }), "unknown key 'tolerance'"],
    [(solver) => solver.solve(b, { x0: [1] }), 'x0.length'],
    [(solver) => solver.solveMany(b), 'rightHandSides is'],
    [(solver) => solver.solveMany([b, b.with(2, NaN)]), 'rightHandSides[1][2]'],
    [(solver) => solver.update({}), 'a SparseMatrix'],
    [(solver) => solver.update(A.toComplex()), 'A.field'],
    [(solver) => solver.update(gridMatrix([5], 'real')), 'A.n'],
    [(solver) => solver.update(gridMatrix([11, 13, 12], 'real')), 'must keep its pattern'],
    [(solver) => solver.update(withValues(A, () => 0)), 'zero or missing'],
  ])('refuses bad input, and goes on as it was: %#', (misuse, message) => {
    const solver = prepare(A, { method: 'gmres', preconditioner: { kind: 'ssor' } });
    const before = solver.solve(b);
    expect(() => misuse(solver)).toThrow(InputError);
    expect(() => misuse(solver)).toThrow(message);
    expect(solver.solve(b)).toEqual(before);
  });

  it.each([
    [{ tolerence: 1 }, 'tolerence'],
    [{ x0: [1] }, 'x0.length'],
    [{ memoryBudget: 10 }, 'memoryBudget'],
    [null, 'options'],
  ])('is refused at once for the options %j', (options, message) => {
    expect(() => prepare(A, options)).toThrow(message);
  });

  it('cannot be used from its own monitor', () => {
    const solver = prepare(A, { monitor: () => solver.dispose() });
    expect(() => solver.solve(b)).toThrow('is in a solve');
    solver.dispose();
  });
});
