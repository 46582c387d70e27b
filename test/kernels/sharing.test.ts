// A factor that shares indices, or triangles too, with its matrix.
import { describe, expect, it } from 'vitest';
import { solve, SparseMatrix } from '../../src';
import { withBackend } from '../../src/kernels/select';
import { build } from '../../src/solve/build';
import { distance, gridMatrix, noise } from './support';

/** Ax, M⁻¹x, AM⁻¹x and M⁻¹Ax, by the composites if there are any. */
function images(A, factor, backend) {
  const workload = {
    field: A.field,
    n: A.n,
    matrices: [A],
    factor,
    vectorCount: 6,
    wantsNorm: true,
  };
  return withBackend(workload, { backend }, ({ space, products, solveWithFactor, composites }) => {
    const [x, Ax, z, Az, left, solved] = space.vectors(6);
    space.load(noise(space.length, 3), x);
    products[0](x, Ax);
    solveWithFactor(x, solved);
    if (composites) {
      composites.right(x, z, Az);
      composites.left(x, left);
    } else {
      solveWithFactor(x, z);
      products[0](z, Az);
      solveWithFactor(Ax, left);
    }
    const vectors = [Ax, solved, z, Az, left].map((vector) => space.store(vector));
    return { shared: composites !== undefined, vectors };
  });
}

function expectAgreement(A, factor, shared) {
  const [simd, portable] = ['simd', 'portable'].map((backend) => images(A, factor, backend));
  expect(simd.shared).toBe(shared);
  portable.vectors.forEach((y, k) => expect(distance(simd.vectors[k], y)).toBeLessThan(1e-13));
}

describe.each([
  ['real', false],
  ['real', true],
  ['complex', false],
  ['complex', true],
])('a %s factor, Hermitian: %s', (field, hermitian) => {
  const kind = hermitian ? 'cholesky' : 'ilu';
  const factorOf = (A, recipe) =>
    build(A, recipe?.kind ? recipe : { kind, pivoting: 'none', ...recipe }).form.factor;
  const grid = gridMatrix([23, 19, 21], field, { hermitian });

  it.each([
    ['zero fill', true, {}],
    ['zero fill, modified', true, { modified: true }],
    ['Gauss–Seidel', true, { kind: 'ssor', omega: 1 }],
    ['over-relaxation', false, { kind: 'ssor', omega: 1.2 }],
    ['fill', false, { fill: 1 }],
  ])('on a grid with %s shares the triangles: %s', (_, shared, recipe) => {
    expectAgreement(grid, factorOf(grid, recipe), shared);
  });

  it('shares them in any numbering', () => {
    const A = gridMatrix([23, 19, 21], field, { hermitian, shuffled: true });
    expectAgreement(A, factorOf(A), true);
  });

  it('does not once one entry has been edited, however slightly', () => {
    const factor = factorOf(grid);
    const width = field === 'real' ? 1 : 2;
    const last = factor.rowStart[grid.n - 1];
    for (const p of hermitian ? [last] : [last, 1]) {
      const values = factor.values.slice();
      values[width * p] *= 1 + 1e-12;
      expectAgreement(grid, { ...factor, values }, false);
    }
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
    const keys = noise(n, 2);
    const A = SparseMatrix.fromTriplets({ n, rows, columns, values, hermitian }).permute(
      scatter.sort((i, j) => keys[i] - keys[j]),
    );
    const { factor } = build(A, { kind: hermitian ? 'cholesky' : 'ilu', pivoting: 'none' }).form;
    expectAgreement(A, factor, true);

    const workload = { field: 'real', n, matrices: [], factor, vectorCount: 1 };
    const position = withBackend(workload, {}, ({ space }) => space.position.slice());
    const far = position.filter((p, i) => Math.abs(p - position[A.columns[A.rowStart[i]]]) > n / 8);
    expect(far.length).toBeLessThan(n / 100);
  });
});

describe('the composites', () => {
  it('let CG tell a singular matrix from an indefinite one', () => {
    const entries = { n: 2, rows: [0, 1, 1], columns: [0, 0, 1], values: [1, -1, 1] };
    const A = SparseMatrix.fromTriplets({ ...entries, hermitian: true });
    const statusOn = (backend, b) =>
      solve(A, b, { method: 'cg', preconditioner: { kind: 'cholesky' }, backend }).status;
    for (let seed = 1; seed <= 20; seed++) {
      const b = noise(4, seed).slice(2);
      if (statusOn('portable', b) === 'singular')
        expect(statusOn('simd', b)).not.toBe('indefinite-matrix');
    }
    expect.hasAssertions();
  });

  it.each(['gmres', 'cgs'])('leave %s alone when the pivots dwarf the matrix', (method) => {
    const A = gridMatrix([12, 12], 'real', { hermitian: true });
    const preconditioner = { kind: 'cholesky', pivoting: 'none', diagonalShift: 1e17 };
    const [simd, portable] = ['simd', 'portable'].map((backend) =>
      solve(A, noise(A.n, 4), { method, preconditioner, backend }),
    );
    expect([simd.status, simd.iterations]).toEqual(['converged', portable.iterations]);
  });
});
