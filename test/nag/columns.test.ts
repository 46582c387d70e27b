/** f11mk and f11ml, and through them the dense and compressed-column arguments. */
import { describe, expect, it } from 'vitest';
import * as nag from '../../compat';
import { seeded } from '../support/systems';

const range = (n: number) => Array.from({ length: n }, (_, i) => i);

/** Small integers, so that every sum is exact. The rows of each column fall. */
function randomMatrix(n: number, seed: number) {
  const random = seeded(seed);
  const entry = () => (random() < 0.5 ? 0 : Math.floor(19 * random()) - 9);
  const dense = range(n).map(() => range(n).map(entry));
  const columns = range(n).map((j) =>
    range(n)
      .filter((i) => dense[i][j] !== 0)
      .reverse(),
  );
  const icolzp = Int32Array.from(range(n + 1), (j) => columns.slice(0, j).flat().length + 1);
  const irowix = Int32Array.from(columns.flat(), (i) => i + 1);
  const a = Float64Array.from(columns.flatMap((rows, j) => rows.map((i) => dense[i][j])));
  return { dense, icolzp, irowix, a };
}

describe.each([0, 1, 7])('a matrix of order %i', (n) => {
  const { dense, icolzp, irowix, a } = randomMatrix(n, 3 + n);
  const m = 3;

  /** With a leading dimension of 9, and NaN in the gaps. */
  function stored(order: number, entry: (i: number, j: number) => number) {
    const flat = new Float64Array(81).fill(NaN);
    const place = (i: number, j: number) => (order === nag.Nag_RowMajor ? 9 * i + j : i + 9 * j);
    for (const i of range(n)) for (const j of range(m)) flat[place(i, j)] = entry(i, j) + 0;
    return flat;
  }

  describe.each([nag.Nag_RowMajor, nag.Nag_ColMajor])('in order %i', (order) => {
    it.each([
      [nag.Nag_NoTrans, 0],
      [nag.Nag_Trans, 0],
      [nag.Nag_NoTrans, 5],
      [nag.Nag_Trans, 5],
    ])('multiplies with trans %i and beta %i', (trans, beta) => {
      const op = (i: number, k: number) => (trans === nag.Nag_Trans ? dense[k][i] : dense[i][k]);
      const B = (i: number, j: number) => i - 2 * j;
      const AB = (i: number, j: number) => range(n).reduce((s, k) => s + op(i, k) * B(k, j), 0);
      const c = stored(order, (i, j) => (beta === 0 ? NaN : i * j));
      nag.f11mkc(order, trans, n, m, 2, icolzp, irowix, a, stored(order, B), 9, beta, c, 9, null);
      expect(c).toEqual(stored(order, (i, j) => 2 * AB(i, j) + beta * i * j));
    });
  });

  it('has its norms', () => {
    const largestSum = (entry: (k: number, l: number) => number) =>
      Math.max(0, ...range(n).map((k) => range(n).reduce((s, l) => s + Math.abs(entry(k, l)), 0)));
    const one = largestSum((j, i) => dense[i][j]);
    const infinity = largestSum((i, j) => dense[i][j]);
    const norms = [...'1oIM'].map((norm) => {
      const anorm = nag.ref(NaN);
      nag.f11mlf(norm, anorm, n, icolzp, irowix, a, nag.ref(0));
      return anorm.value;
    });
    expect(norms).toEqual([one, one, infinity, Math.max(0, ...a.map(Math.abs))]);
  });
});

it('adds up repeated entries in a product', () => {
  const [icolzp, irowix, c] = [Int32Array.of(1, 3), Int32Array.of(1, 1), Float64Array.of(0)];
  const [a, b] = [Float64Array.of(2, 3), Float64Array.of(7)];
  nag.f11mkf('N', 1, 1, 1, icolzp, irowix, a, b, 1, 0, c, 1, nag.ref(0));
  expect(c[0]).toBe(35);
});
