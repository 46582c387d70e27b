/**
 * The caller's matrix in compressed columns. To the core, where they lie, they are the compressed rows
 * of Aᵀ, counted from 1. The rows within a column may come in any order.
 */
import type { CompressedRows, Pattern } from '../../../src/kernels/storage';
import type { Call } from '../../call';
import { badElement, checkRange } from '../checks';

/**
 * icolzp, checked; with n = 0 it is not looked at. If its rows are `distinct` a column has at most n, which
 * stops a wild last element from sending anyone past the end of irowix.
 */
export function readColumnStarts(call: Call, n: number, distinct = true): Int32Array {
  if (n === 0) return Int32Array.of(1);
  const starts = call.integers('icolzp');
  if (starts[0] !== 1) throw badElement(call, 'firstPointer', 'icolzp', 0, 'be 1');
  for (let j = 1; j <= n; j++) {
    const least = starts[j - 1];
    const most = distinct ? least + n : Infinity;
    if (starts[j] >= least && starts[j] <= most) continue;
    const constraint = distinct ? `be from ${least} to ${most}` : `be at least ${least}`;
    throw badElement(call, 'pointer', 'icolzp', j, constraint);
  }
  return starts;
}

/** irowix, checked, under n + 1 valid `starts`. A product can do with rows that are not `distinct`. */
export function readPattern(call: Call, starts: Int32Array, distinct = true): Pattern {
  const n = starts.length - 1;
  const nnz = starts[n] - 1;
  const pattern = { n, rowStart: starts, columns: call.integers('irowix', nnz), base: 1 };
  checkRange(call, 'index', 'irowix', n, 0, nnz);
  if (distinct) checkDistinct(call, pattern);
  return pattern;
}

/** Aᵀ: that pattern, with the values in a. */
export function readColumns(call: Call, starts: Int32Array, distinct = true): CompressedRows {
  const pattern = readPattern(call, starts, distinct);
  const values = call.floats('a', pattern.columns.length);
  return { ...pattern, values, field: 'real', hermitian: false };
}

function checkDistinct(call: Call, { n, rowStart: starts, columns: rows }: Pattern): void {
  const lastSeenIn = new Int32Array(n + 1);
  for (let j = 1; j <= n; j++) {
    for (let p = starts[j - 1] - 1, end = starts[j] - 1; p < end; p++) {
      if (lastSeenIn[rows[p]] === j) {
        throw badElement(call, 'repeat', 'irowix', p, `not repeat a row of column ${j}`);
      }
      lastSeenIn[rows[p]] = j;
    }
  }
}
