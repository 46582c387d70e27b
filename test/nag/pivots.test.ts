// What npivm promises of a complete factorization, and the fill that pivoting for sparsity leaves.
import { describe, expect, it } from 'vitest';
import { ilu, incompleteCholesky, SparseMatrix } from '../../src';
import {
  adjoint,
  diagonal,
  isZero,
  mat,
  minus,
  modulus,
  over,
  product,
  range,
  times,
  z,
} from '../support/dense';
import type { Mat } from '../support/dense';
import { randomMatrix, randomOrder, seeded } from '../support/systems';
import { FAMILIES, grid } from './hard-systems';
import { type Entry, type Kind, KINDS, Program } from './program';

const SEEDS = Number(process.env.PIVOT_SEEDS ?? 60);

function programFor(kind: Kind, entries: Entry[], n: number, la: number): Program {
  const program = new Program(kind, entries, n);
  for (const name of ['a', 'irow', 'icol']) {
    const longer = new program.v[name].constructor(2 * la);
    longer.set(program.v[name].subarray(0, 2 * entries.length));
    program.v[name] = longer;
  }
  const liwork = 2 * la + 9 * n + 3;
  Object.assign(program.v, { la, liwork, iwork: new Int32Array(liwork), lfill: -1, dtol: 0 });
  return program;
}

function factorize(kind: Kind, A: Mat, pstrat: string, lfill = -1): Program {
  const entries = A.flatMap((row, i) =>
    row.flatMap((a, j) =>
      isZero(a) || (kind.hermitian && j > i) ? [] : [[i + 1, j + 1, ...a] as Entry],
    ),
  );
  const program = programFor(kind, entries, A.length, 2 * A.length ** 2);
  expect(program.call('factorize', { pstrat, lfill })).toBe(0);
  return program;
}

/** L, D and U by stage, from the caller's arrays, and A with its rows and columns in that order. */
function unpacked({ v, width, kind }: Program, A: Mat): { factors: Mat[]; permuted: Mat } {
  const [L, D, U] = range(3).map(() => diagonal(range(v.n).map(() => 1)));
  for (let p = v.istr[0] - 1; p < v.istr[v.n] - 1; p++) {
    const [i, j] = [v.irow[p] - 1, v.icol[p] - 1];
    const entry = z([v.a[width * p], width === 2 ? v.a[2 * p + 1] : 0]);
    if (i === j) D[i][i] = over(z(1), entry);
    else (i > j ? L : U)[i][j] = entry;
  }
  const [rows, columns] = kind.hermitian ? [v.ipiv, v.ipiv] : [v.ipivp, v.ipivq];
  const permuted = range(v.n).map((k) => range(v.n).map((l) => A[rows[k] - 1][columns[l] - 1]));
  return { factors: [L, D, kind.hermitian ? adjoint(L) : U], permuted };
}

describe.each(KINDS)('$api $field, Hermitian: $hermitian', (kind) => {
  const { field, hermitian } = kind;
  const strategies = hermitian ? ['N', 'M'] : ['N', 'P', 'C'];

  it.each(hermitian ? [] : strategies)('a pivot that arises as fill may be noise: %s', (pstrat) => {
    for (const w of field === 'real' ? [z(49), z(4.9e-91)] : [z([1, 1]), z([3e70, 7e70])]) {
      const A = mat([
        [w, 0, w],
        [0, 1, -1],
        [w, w, 0],
      ]);
      for (const lfill of [-1, 1, 3])
        expect(factorize(kind, A, pstrat, lfill).v.npivm.value).toBe(1);
    }
  });

  it.each(hermitian ? ['N'] : [])(
    'so may one that modification puts on a zero diagonal',
    (pstrat) => {
      // The fill at (2, 3) to (2, 5) is dropped, and with what stage 1 takes sums to 0.1 + 0.2 + 0.7 − 1.
      const column = [-0.1, -0.2, -0.7].flatMap((a, k): Entry[] => [
        [k + 3, 1, a],
        [k + 3, k + 3, 9],
      ]);
      const tilted = column.with(4, [5, 1, -0.7 - 2 ** -52]);
      const program = programFor(kind, [[1, 1, 1], [2, 1, 1], ...tilted], 5, 40);
      expect(program.call('factorize', { lfill: 0, mic: 'M', pstrat })).toBe(0);
      expect(program.v.npivm.value).toBe(1);
    },
  );

  it.each(strategies)(
    'a singular Laplacian lacks one pivot, however many stages round: %s',
    (pstrat) => {
      for (const g of [7, 20, 45]) {
        const program = programFor(
          kind,
          FAMILIES.singular(kind, g),
          g * g,
          3 * g ** 3 + 10 * g * g,
        );
        expect([program.call('factorize', { pstrat }), program.v.npivm.value]).toEqual([0, 1]);
      }
    },
  );

  it.each(strategies)(
    'a matrix with a dependent row or column lacks a pivot, in any units: %s',
    (pstrat) => {
      for (let seed = 0; seed < SEEDS; seed++) {
        const random = seeded(seed);
        const n = 3 + (seed % 7);
        const B = randomMatrix(random, field, n - 1, { hermitian, density: 0.5 });
        const mixture = range(n - 1).map((j) => z(j === 0 || random() > 0 ? 1 + random() / 2 : 0));
        const order = randomOrder(random, n);
        const E = order.map((i) => diagonal(range(n - 1).map(() => 1))[i] ?? mixture);
        const unit = 10 ** Math.round(100 * random());
        const A = product(product(E, B), adjoint(E)).map((row, i) =>
          row.map((a, j) => times(unit, hermitian && i === j ? z(a[0]) : a)),
        );
        expect(factorize(kind, A, pstrat).v.npivm.value, `seed ${seed}`).toBeGreaterThan(0);
      }
    },
  );

  it.each(strategies)('without a replaced pivot, the factors reproduce A: %s', (pstrat) => {
    let exact = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = seeded(seed);
      const n = 2 + (seed % 11);
      const dominance = [1, 0.6, 0.1, 1e-6][seed % 4];
      const scales = range(2).map(() => range(n).map(() => (seed % 3 ? 1 : 10 ** (12 * random()))));
      const A = randomMatrix(random, field, n, {
        hermitian,
        dominance,
        indefinite: seed % 5 === 0,
      }).map((row, i) => row.map((a, j) => times(scales[0][i] * scales[hermitian ? 0 : 1][j], a)));
      const program = factorize(kind, A, pstrat);
      if (dominance === 1 && seed % 5) expect(program.v.npivm.value, `seed ${seed}`).toBe(0);
      if (program.v.npivm.value > 0) continue;
      exact++;
      const { factors, permuted } = unpacked(program, A);
      const M = factors.reduce(product);
      const terms = factors
        .map((F) => F.map((row) => row.map((a) => z(modulus(a)))))
        .reduce(product);
      const excess = M.flatMap((row, i) =>
        row.map((m, j) => modulus(minus(m, permuted[i][j])) - 1e-13 * terms[i][j][0]),
      );
      expect(Math.max(...excess), `seed ${seed}`).toBeLessThanOrEqual(0);
    }
    expect(exact).toBeGreaterThan(SEEDS / 6);
  });

  it.each(strategies)(
    'a sound pivot is kept beside a large penalty, however late it comes: %s',
    (pstrat) => {
      for (const [n, w] of [
        [2, 1e13],
        [100, 1e14],
        [20_000, 1e12],
      ]) {
        // tridiag(−1, 3, −1), with its last two unknowns tied together.
        const entries = range(n).flatMap((k): Entry[] => {
          const i = k + 1;
          const row: Entry[] = [
            [i, i - 1, i === n ? -1 - w : -1],
            [i, i, i >= n - 1 ? 3 + w : 3],
            [i, i + 1, i === n - 1 ? -1 - w : -1],
          ];
          return row.filter(([, j]) => j >= 1 && j <= (hermitian ? i : n));
        });
        const program = programFor(kind, entries, n, 8 * n);
        for (const lfill of [-1, 0]) {
          expect([program.call('factorize', { pstrat, lfill }), program.v.npivm.value]).toEqual([
            0, 0,
          ]);
        }
      }
    },
  );

  it('pivoting for sparsity counts fill, and so keeps a complete factor sparse', () => {
    const entries = grid(kind, 50, [4, 0.1], 0.3);
    const [natural, sparse] = ['N', hermitian ? 'M' : 'C'].map((pstrat) => {
      const program = programFor(kind, entries, 2500, 300_000);
      expect([program.call('factorize', { pstrat }), program.v.npivm.value]).toEqual([0, 0]);
      return (hermitian ? 2 : 1) * program.v.nnzc.value - (hermitian ? 2500 : 0);
    });
    expect(natural).toBe(247_598);
    expect(sparse).toBeLessThan(76_000);
  });
});

describe('a dense row and column', () => {
  it.each([ilu, incompleteCholesky])('are left to the end, and cause no fill', (make) => {
    const n = 30_000;
    const rest = range(n - 1).map((i) => i + 1);
    const A = SparseMatrix.fromTriplets({
      ...{
        n,
        hermitian: true,
        rows: [0, ...rest, ...rest],
        columns: [0, ...rest.map(() => 0), ...rest],
      },
      values: [n, ...rest.map(() => 1), ...rest.map(() => 2)],
    });
    const M = make(A, { dropTolerance: 0, pivoting: make === ilu ? 'complete' : 'markowitz' });
    expect(M.nnz).toBe(make === ilu ? 3 * n - 2 : 2 * n - 1);
  });
});
