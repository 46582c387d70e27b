// What a sample of rows says of the equation behind a matrix. The size of an entry is |re| + |im|.
import { complex, div, ZERO } from '../kernels/scalar';
import type { Complex } from '../kernels/scalar';
import type { CompressedRows } from '../kernels/storage';
import { findEntry } from '../matrix/pattern';

/** Medians over the sample. */
export interface TypicalRow {
  /** Σ|aᵢⱼ| off the diagonal, over |aᵢᵢ|, or less if other units make it so. It is 1 for diffusion. */
  readonly weight: number;
  /** The row's sum over aᵢᵢ, with im ≥ 0. It is zero for diffusion, and `re` is negative for a wave. */
  readonly shift: Complex;
}

interface Row extends TypicalRow {
  /** Σ√|aᵢⱼaⱼᵢ / aᵢᵢaⱼⱼ|, a weight that no scaling of rows or columns changes. */
  readonly balancedWeight: number;
}

const sizeOf = ({ re, im }: Complex): number => Math.abs(re) + Math.abs(im);

/** @param A Counts from 0. */
export function typicalRow(A: CompressedRows, sample: readonly number[]): TypicalRow {
  const mirrored = mirroredColumns(A, sample);
  const rows = sample
    .map((i) => {
      const stored = A.columns.subarray(A.rowStart[i], A.rowStart[i + 1]);
      return measure(A, i, [...stored, ...(mirrored.get(i) ?? [])]);
    })
    .filter(({ weight }) => Number.isFinite(weight));
  const quantile = (share: number, of: (row: Row) => number): number =>
    Float64Array.from(rows, of).sort()[Math.floor(share * rows.length)] ?? 0;

  const median = (of: (row: Row) => number): number => quantile(0.5, of);
  const weight = median((row) => Math.min(row.weight, row.balancedWeight));
  const [low, re, high] = [0.25, 0.5, 0.9].map((share) => quantile(share, (row) => row.shift.re));
  // A wave shifts all rows alike. Sums that scatter about zero come of the units of the unknowns.
  if (re < 0 && low < 2 * re && high > 0) return { weight, shift: ZERO };
  const im = median((row) => Math.abs(row.shift.im));
  return { weight, shift: complex(re, im) };
}

/** Its figures are NaN if its diagonal is zero. */
function measure(A: CompressedRows, i: number, columns: readonly number[]): Row {
  const diagonal = entryOf(A, i, i);
  let [weight, balancedWeight, re, im] = [0, 0, 1, 0];
  for (const j of columns) {
    if (j === i) continue;
    const ratio = div(entryOf(A, i, j), diagonal);
    const back = sizeOf(entryOf(A, j, i)) / sizeOf(entryOf(A, j, j));
    weight += sizeOf(ratio);
    balancedWeight += back > 0 ? Math.sqrt(sizeOf(ratio) * back) : sizeOf(ratio);
    re += ratio.re;
    im += ratio.im;
  }
  return { weight, balancedWeight, shift: complex(re, im) };
}

function entryOf(A: CompressedRows, i: number, j: number): Complex {
  const mirror = A.hermitian && j > i;
  const p = mirror ? findEntry(A, j, i) : findEntry(A, i, j);
  if (p < 0) return ZERO;
  if (A.field === 'real') return complex(A.values[p]);
  return complex(A.values[2 * p], mirror ? -A.values[2 * p + 1] : A.values[2 * p + 1]);
}

/** For each of these rows, the columns of its entries in an upper triangle that is not stored. */
function mirroredColumns(A: CompressedRows, rows: readonly number[]): Map<number, number[]> {
  if (!A.hermitian) return new Map();
  const { n, rowStart, columns } = A;
  const found = new Map<number, number[]>(rows.map((i) => [i, []]));
  const wanted = new Uint8Array(n);
  for (const i of rows) wanted[i] = 1;
  for (let i = 0; i < n; i++) {
    for (let p = rowStart[i], end = rowStart[i + 1]; p < end; p++)
      if (wanted[columns[p]] && columns[p] !== i) found.get(columns[p])!.push(i);
  }
  return found;
}
