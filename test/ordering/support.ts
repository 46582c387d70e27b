import fc from 'fast-check';
import type { Pattern } from '../../src/kernels/storage';

export type Edge = readonly [row: number, column: number];

/** Rows keep their entries in the order given, repeats included. */
export function patternOf(n: number, edges: readonly Edge[], base: 0 | 1 = 0): Pattern {
  const rows = Array.from({ length: n }, (): number[] => []);
  for (const [i, j] of edges) rows[i].push(j + base);
  const rowStart = new Int32Array(n + 1).fill(base);
  rows.forEach((row, i) => (rowStart[i + 1] = rowStart[i] + row.length));
  return { n, base, rowStart, columns: Int32Array.from(rows.flat()) };
}

export const range = (n: number): number[] => Array.from({ length: n }, (_, i) => i);

/** The lower triangle of a grid with these sides. */
export function gridEdges(...sides: number[]): Edge[] {
  const n = sides.reduce((product, side) => product * side);
  let stride = 1;
  return sides.flatMap((side) => {
    const step = stride;
    stride *= side;
    return range(n)
      .filter((i) => Math.floor(i / step) % side > 0)
      .map((i): Edge => [i, i - step]);
  });
}

/** From empty to fairly full, with an order of its unknowns. */
export const randomPatterns = (maxSize: number) =>
  fc.integer({ min: 1, max: maxSize }).chain((n) =>
    fc.record({
      n: fc.constant(n),
      edges: fc.array(fc.tuple(fc.nat(n - 1), fc.nat(n - 1)), { maxLength: 4 * n, size: 'max' }),
      base: fc.constantFrom<0 | 1>(0, 1),
      order: fc.shuffledSubarray(range(n), { minLength: n }).map((list) => Int32Array.from(list)),
    }),
  );

/** The rows below the diagonal in each column of the Cholesky factor, by dense elimination. */
export function denseFactor(edges: readonly Edge[], order: Int32Array): number[][] {
  const n = order.length;
  const full = range(n).map(() => new Uint8Array(n));
  for (const edge of edges) {
    const [i, j] = edge.map((vertex) => order.indexOf(vertex));
    full[i][j] = full[j][i] = 1;
  }
  return range(n).map((k) => {
    const below = range(n).filter((i) => i > k && full[i][k]);
    for (const i of below) for (const j of below) full[i][j] = 1;
    return below;
  });
}

export const isPermutation = (order: Int32Array, n: number): boolean =>
  order.length === n &&
  order
    .slice()
    .sort()
    .every((vertex, k) => vertex === k);
