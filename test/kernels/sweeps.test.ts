// Packed products and solves, on patterns that take each kind of record and of schedule.
import { describe, expect, it } from 'vitest';
import { solve, SparseMatrix } from '../../src';
import { inversePivotsIfScaled } from '../../src/kernels/wasm/packing/scaling';
import { build } from '../../src/solve/build';
import { distance, gridMatrix, noise, withBackend } from './support';

/** Ax and M⁻¹x, each twice, as the sums that a Hermitian sweep scatters to must be left clean. */
function images(A, factor, backend) {
  const workload = { field: A.field, n: A.n, matrices: [A], factor, vectorCount: 2 };
  return withBackend(workload, { backend }, ({ space, products, solveWithFactor, name }) => {
    expect(name).toBe(backend);
    const [x, y] = [space.load(noise(space.length, 3)), space.vector()];
    return [products[0], solveWithFactor, solveWithFactor, products[0]].map((apply) => {
      apply(x, y.fill(NaN));
      return space.store(y);
    });
  });
}

function expectAgreement(A, factor) {
  const [simd, portable] = ['simd', 'portable'].map((backend) => images(A, factor, backend));
  portable.forEach((y, k) => expect(distance(simd[k], y)).toBeLessThan(1e-13));
}

describe.each([
  ['real', false],
  ['real', true],
  ['complex', false],
  ['complex', true],
])('a %s factor, Hermitian: %s', (field, hermitian) => {
  const kind = hermitian ? 'cholesky' : 'ilu';
  const factorOf = (A, recipe = {}) => build(A, { kind, ...recipe }).form.factor;
  const grid = gridMatrix([23, 19, 21], field, { hermitian });
  const shuffled = gridMatrix([23, 19, 21], field, { hermitian, shuffled: true });

  it.each([
    ['zero fill', {}],
    ['over-relaxation', { kind: 'ssor', omega: 1.2 }],
    ['fill', { fill: 1 }],
    ['pivoting', { pivoting: hermitian ? 'markowitz' : 'complete' }],
    ['an LU factor whatever the matrix', { kind: 'ilu' }],
  ])('acts as on the portable kernels with %s', (_, recipe) => {
    for (const A of [grid, shuffled]) expectAgreement(A, factorOf(A, recipe));
  });

  it.each([
    ['zero fill', true, {}, 1],
    ['Gauss–Seidel', true, { kind: 'ssor' }, 1],
    ['over-relaxation', false, { kind: 'ssor', omega: 1.2 }, 1],
    ['zero fill that has been edited, however slightly', false, {}, 1 + 1e-12],
  ])('on a grid with %s shares its values with A: %s', (_, shared, recipe, edit) => {
    const factor = factorOf(grid, recipe);
    factor.values[(field === 'real' ? 1 : 2) * factor.rowStart[grid.n - 1]] *= edit;
    expect(inversePivotsIfScaled(grid, factor) !== undefined).toBe(shared);
    expectAgreement(grid, factor);

    const workload = { field, n: grid.n, matrices: [grid], factor, vectorCount: 3 };
    withBackend(workload, {}, ({ space, solver }) => {
      expect(solver.solveAndMultiply !== undefined).toBe(shared && !hermitian);
      if (!solver.solveAndMultiply) return;
      const [b, z, y] = [space.load(noise(space.length, 3)), ...space.vectors(2)];
      solver.solveAndMultiply(b, z, y);
      expect(distance(space.store(z), images(grid, factor, 'portable')[1])).toBeLessThan(1e-13);
      expect(distance(space.store(y), grid.multiply(space.store(z)))).toBeLessThan(1e-13);
    });
  });

  it('keeps no trace of NaN from one use to the next', () => {
    const workload = { field, n: grid.n, matrices: [grid], factor: factorOf(grid), vectorCount: 2 };
    withBackend(workload, { backend: 'simd' }, ({ space, products, solveWithFactor }) => {
      const [x, y] = space.vectors(2);
      for (const apply of [products[0], solveWithFactor]) {
        apply(x.fill(NaN), y);
        apply(x.fill(0), y);
        expect(space.norm(y)).toBe(0);
      }
    });
  });

  it.each(['cg', 'gmres', 'bicgstab', 'cgs'].slice(hermitian ? 0 : 1))(
    'leads %s through the iterates of the portable kernels, in any units',
    (method) => {
      const b = noise(grid.n * (field === 'real' ? 1 : 2), 9);
      const iterate = (backend, unit) => {
        const A = SparseMatrix.fromCompressedRows({
          ...{ n: grid.n, rowStart: grid.rowStart, columns: grid.columns, field, hermitian },
          values: grid.values.map((v) => unit * v),
        });
        const preconditioner = { kind, pivoting: 'none' };
        const { x } = solve(A, b, {
          method,
          preconditioner,
          backend,
          maxIterations: 4,
          tolerance: 1e-15,
        });
        return x.map((value) => unit * value);
      };
      const simd = iterate('simd', 1);
      expect(distance(simd, iterate('portable', 1))).toBeLessThan(1e-12);
      for (const unit of [2 ** -300, 2 ** 300])
        expect(distance(iterate('simd', unit), simd)).toBeLessThan(1e-12);
    },
  );
});

it.each(['real', 'complex'])('a large %s factor shares indices with A, but not values', (field) => {
  const A = gridMatrix([44, 43, 42], field);
  expectAgreement(A, build(A, { kind: 'ssor', omega: 1.2 }).form.factor);
});

describe.each([false, true])('a matrix with no locality, Hermitian: %s', (hermitian) => {
  it('is renumbered to bring neighbours near, and acts as before', () => {
    // Separate chains, numbered by a multiplication modulo a prime.
    const n = 400_009;
    const label = (k) => (k * 152_789) % n;
    const [rows, columns, values] = [[], [], []];
    const put = (i, j, value) => void (rows.push(i), columns.push(j), values.push(value));
    for (let k = 0; k < n; k++) {
      const [low, high] = [label(k), label(k + 1)].sort((i, j) => i - j);
      put(label(k), label(k), 3);
      if (k % 1000 === 0) continue;
      put(high, low, -1);
      if (!hermitian) put(low, high, -0.5);
    }
    const scatter = new Int32Array(n).map((_, i) => i);
    noise(n, 2).forEach((random, i) => {
      const j = Math.floor(Math.abs(random) * i);
      [scatter[i], scatter[j]] = [scatter[j], scatter[i]];
    });
    const A = SparseMatrix.fromTriplets({ n, rows, columns, values, hermitian }).permute(scatter);
    const { factor } = build(A, { kind: hermitian ? 'cholesky' : 'ilu', pivoting: 'none' }).form;
    expectAgreement(A, factor);

    const workload = { field: 'real', n, matrices: [], factor, vectorCount: 1 };
    const position = withBackend(workload, {}, ({ space }) => space.position.slice());
    const far = position.filter((p, i) => Math.abs(p - position[A.columns[A.rowStart[i]]]) > n / 8);
    expect(far.length).toBeLessThan(n / 100);
  });
});
