// Additive Schwarz: M⁻¹ = Σ Rᵀ·(factor of R·A·Rᵀ)⁻¹·R over blocks of unknowns, which may overlap.
// A block is a list of distinct 0-based indices. Both triangles of the matrix must be stored.
import { widthOf } from '../kernels/scalar';
import { entryCount } from '../kernels/storage';
import type { CompressedRows, Factor } from '../kernels/storage';
import { assemble } from '../matrix/assemble';
import { findEntry } from '../matrix/pattern';
import { Arithmetic } from '../kernels/dual/arithmetic';

/** Each block with `layers` rings of neighbours appended, in the order in which they are met. */
export function overlapBlocks(
  matrix: CompressedRows,
  blocks: readonly Int32Array[],
  layers: number,
): Int32Array[] {
  const { n, rowStart, columns, base } = matrix;
  const lastBlock = new Int32Array(n).fill(-1);
  return blocks.map((block, b) => {
    const members = Array.from(block);
    for (const i of block) lastBlock[i] = b;
    for (let layer = 0, k = 0; layer < layers && k < members.length; layer++) {
      for (const end = members.length; k < end; k++) {
        for (let p = rowStart[members[k]] - base; p < rowStart[members[k] + 1] - base; p++) {
          const j = columns[p] - base;
          if (lastBlock[j] !== b) members.push(j);
          lastBlock[j] = b;
        }
      }
    }
    return Int32Array.from(members);
  });
}

/** Returns the function that cuts a diagonal block out of the matrix, numbered as it is listed. */
export function blockCutter(matrix: CompressedRows): (block: Int32Array) => CompressedRows {
  const { field, rowStart, base } = matrix;
  const arithmetic = new Arithmetic(field === 'complex');
  const local = new Int32Array(matrix.n).fill(-1);
  const lengthOf = (i: number): number => rowStart[i + 1] - rowStart[i];
  return (block) => {
    const capacity = block.reduce((sum, i) => sum + Math.min(lengthOf(i), block.length), 0);
    const rows = new Int32Array(capacity);
    const columns = new Int32Array(capacity);
    const values = new Float64Array(capacity * widthOf(field));
    let count = 0;
    block.forEach((i, k) => (local[i] = k));
    block.forEach((i, k) => {
      // A dense row overlaps into every block, and must not be read once for each.
      const searching = lengthOf(i) > 16 * block.length;
      for (let m = 0, end = searching ? block.length : lengthOf(i); m < end; m++) {
        const p = searching ? findEntry(matrix, i, block[m]) : rowStart[i] - base + m;
        const j = p < 0 ? -1 : local[matrix.columns[p] - base];
        if (j < 0) continue;
        rows[count] = k;
        columns[count] = j;
        arithmetic.copy(matrix.values, p, values, count++);
      }
    });
    for (const i of block) local[i] = -1;
    const entries = { field, count, rows, columns, values, base: 0 };
    return assemble(entries, block.length, block.length, { duplicates: 'sum', zeros: 'keep' });
  };
}

/** The LU factor of a block, in the block's own numbering and with any base. */
export interface FactoredBlock {
  readonly block: Int32Array;
  readonly factor: Factor & Required<Pick<Factor, 'pivots'>>;
}

/** The blocks as one block-diagonal factor, so that the usual kernels solve with them all at once. */
export function joinBlocks(parts: readonly FactoredBlock[]): Factor {
  const { field } = parts[0].factor;
  const width = widthOf(field);
  const n = parts.reduce((sum, { block }) => sum + block.length, 0);
  const count = parts.reduce((sum, { factor }) => sum + entryCount(factor), 0);
  const rowStart = new Int32Array(n + 1);
  const diagonal = new Int32Array(n);
  const pivots = { rows: new Int32Array(n), columns: new Int32Array(n) };
  const columns = new Int32Array(count);
  const values = new Float64Array(count * width);

  let stage = 0;
  for (const { block, factor } of parts) {
    const from = factor.rowStart[0] - factor.base;
    const to = from + entryCount(factor);
    const start = rowStart[stage];
    values.set(factor.values.subarray(width * from, width * to), width * start);
    for (let p = from; p < to; p++)
      columns[start + p - from] = stage + factor.columns[p] - factor.base;
    for (let k = 0; k < block.length; k++, stage++) {
      diagonal[stage] = start + factor.diagonal![k] - factor.rowStart[0];
      rowStart[stage + 1] = start + factor.rowStart[k + 1] - factor.rowStart[0];
      pivots.rows[stage] = block[factor.pivots.rows[k] - factor.base];
      pivots.columns[stage] = block[factor.pivots.columns[k] - factor.base];
    }
  }
  return {
    field,
    n,
    rowStart,
    columns,
    values,
    base: 0,
    hermitian: false,
    diagonal,
    pivots,
    additive: true,
  };
}
