// Counts over the whole of A that a reader wants, and the planner does not need.
import type { SparseMatrix } from '../matrix/sparse-matrix';

export interface Census {
  /** The most entries in a row. */
  longestRow: number;
  /** Entries that are stored, but zero. */
  zeroEntries: number;
  /** Without a nonzero entry. */
  emptyRows: number;
  emptyColumns: number;
  /** Those with |aᵢᵢ| ≥ Σ|aᵢⱼ| over the others, and aᵢᵢ ≠ 0. */
  dominantRows: number;
  /** The moduli of the nonzero entries. Both are 0 if there is none. */
  smallestEntry: number;
  largestEntry: number;
}

/** A row that sums to zero is dominant, even if its entries were rounded to single precision. */
const SLACK = 1 + 1e-7;

/** Visits both triangles of a Hermitian matrix too. */
export function forEachEntry(
  { n, field, hermitian, rowStart, columns, values }: SparseMatrix,
  visit: (row: number, column: number, modulus: number) => void,
): void {
  for (let i = 0; i < n; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const modulus =
        field === 'real' ? Math.abs(values[k]) : Math.hypot(values[2 * k], values[2 * k + 1]);
      visit(i, columns[k], modulus);
      if (hermitian && columns[k] !== i) visit(columns[k], i, modulus);
    }
  }
}

export function censusOf(A: SparseMatrix): Census {
  const lengths = new Int32Array(A.n);
  const [diagonal, others, columnSums] = [0, 1, 2].map(() => new Float64Array(A.n));
  let [zeroEntries, smallestEntry, largestEntry] = [0, Infinity, 0];
  forEachEntry(A, (i, j, modulus) => {
    lengths[i]++;
    (i === j ? diagonal : others)[i] += modulus;
    columnSums[j] += modulus;
    if (modulus === 0) zeroEntries++;
    else smallestEntry = Math.min(smallestEntry, modulus);
    largestEntry = Math.max(largestEntry, modulus);
  });
  const tally = (holds: (i: number) => boolean): number =>
    lengths.reduce((sum, _, i) => sum + Number(holds(i)), 0);
  return {
    longestRow: lengths.reduce((a, b) => Math.max(a, b), 0),
    zeroEntries,
    emptyRows: tally((i) => diagonal[i] + others[i] === 0),
    emptyColumns: tally((j) => columnSums[j] === 0),
    dominantRows: tally((i) => diagonal[i] > 0 && SLACK * diagonal[i] >= others[i]),
    smallestEntry: Math.min(smallestEntry, largestEntry),
    largestEntry,
  };
}
