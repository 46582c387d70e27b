/** A factor as it lies in the caller's arrays: reading it, checking it and writing it. */
import { areIdentical, copy, type NumberArray } from '../../src/kernels/bytes';
import type { Factor, Pivots } from '../../src/kernels/storage';
import type { Call } from '../call';
import { badElement, checkEntries, checkPermutation } from './checks';
import { matrixSources } from './matrix';

/** The stretch of istr, idiag and the pivot arrays that belongs to one factor. */
export interface Stages {
  readonly first: number;
  readonly n: number;
}

/** A Hermitian factor has one array for both. */
function pivotNames({ hermitian }: Call): [rows: string, columns: string] {
  return hermitian ? ['ipiv', 'ipiv'] : ['ipivp', 'ipivq'];
}

export function checkPivots(call: Call, { first, n }: Stages): void {
  for (const name of new Set(pivotNames(call))) checkPermutation(call, name, n, first);
}

/** A 1-based view; nothing is copied. */
export function readFactor(call: Call, { first, n }: Stages): Factor & { pivots: Pivots } {
  const { field, hermitian } = call;
  const part = (name: string, length = n): Int32Array =>
    call.integers(name).subarray(first, first + length);
  const [rows, columns] = pivotNames(call);
  return {
    field,
    hermitian,
    n,
    base: 1,
    values: call.floats('a'),
    columns: call.integers('icol'),
    pivots: { rows: part(rows), columns: part(columns) },
    rowStart: part('istr', n + 1),
    diagonal: hermitian ? undefined : part('idiag'),
  };
}

/** As much of each array as holds A and the factors of these stages, if their pointers are valid. */
export function factorSources(
  call: Call,
  nnz: number,
  { first, n }: Stages,
): Record<string, NumberArray> {
  const names = [...pivotNames(call), ...(call.hermitian ? [] : ['idiag'])];
  const istr = call.integers('istr').subarray(0, first + n + 1);
  return {
    istr,
    ...Object.fromEntries(names.map((name) => [name, call.integers(name).subarray(0, first + n)])),
    ...matrixSources(call, Math.max(nnz, istr[first + n] - 1)),
  };
}

/** The arrays of a factor have the right types and lengths, whatever they hold. */
export function checkFactorArrays(call: Call): void {
  readFactor(call, { first: 0, n: 0 });
}

/** Whether each diagonal lies in its row, which also makes the rows rise. */
function interlace(rowStart: Int32Array, diagonal: Int32Array): boolean {
  let i = 0;
  while (i < diagonal.length && rowStart[i] <= diagonal[i] && diagonal[i] < rowStart[i + 1]) i++;
  return i === diagonal.length;
}

/**
 * The pointers stay between position `after` and la, and give each row a diagonal. They bound every
 * loop over the factor, so they are checked even when nothing else is.
 */
export function checkPointers(call: Call, stages: Stages, after: number): void {
  const { first, n } = stages;
  const { rowStart, diagonal } = readFactor(call, stages);
  const end = call.integer('la') + 1;
  if (diagonal && rowStart[0] > after && rowStart[n] <= end && interlace(rowStart, diagonal))
    return;
  for (let i = 0, previous = after; i <= n; previous = rowStart[i++]) {
    if (rowStart[i] <= previous || rowStart[i] > end) {
      const constraint = `exceed ${previous} and be at most la + 1 = ${end}`;
      throw badElement(call, 'factorLayout', 'istr', first + i, constraint);
    }
  }
  for (let i = 0; diagonal && i < n; i++) {
    if (diagonal[i] < rowStart[i] || diagonal[i] >= rowStart[i + 1]) {
      const constraint = `lie in its row, from ${rowStart[i]} to ${rowStart[i + 1] - 1}`;
      throw badElement(call, 'factorLayout', 'idiag', first + i, constraint);
    }
  }
}

/** Whether irow and icol hold from `start` to `end` just what they hold for the nnz entries of A. */
function repeatsMatrix(call: Call, nnz: number, start: number, end: number): boolean {
  return [call.integers('irow'), call.integers('icol')].every((indices) =>
    areIdentical(indices.subarray(0, nnz), indices.subarray(start, end)),
  );
}

/** Everything about a factor whose entries come after position `after`, up to which is a valid A. */
export function checkFactor(call: Call, stages: Stages, after: number): void {
  checkPointers(call, stages, after);
  const { n, rowStart, diagonal, columns, hermitian } = readFactor(call, stages);
  const entries = { n, lower: hermitian, start: rowStart[0] - 1, end: rowStart[n] - 1 };
  const known = n === call.integer('n') && repeatsMatrix(call, after, entries.start, entries.end);
  if (!known) checkEntries(call, entries, 'factorIndex', 'factorOrder');

  const rows = call.integers('irow');
  for (let i = 0; i < n; i++) {
    const last = rowStart[i + 1] - 2;
    const pivot = diagonal ? diagonal[i] - 1 : last;
    if (rows[rowStart[i] - 1] !== i + 1 || rows[last] !== i + 1) {
      const constraint = `start row ${i + 1} of the factor, which must end before the next`;
      throw badElement(call, 'factorLayout', 'istr', stages.first + i, constraint);
    }
    if (columns[pivot] !== i + 1) {
      const constraint = `be ${i + 1}, as ${diagonal ? 'idiag' : 'istr'} makes it a diagonal entry`;
      throw badElement(call, 'factorLayout', 'icol', pivot, constraint);
    }
  }
  checkPivots(call, stages);
}

/** `target[k] = source[k] + shift`. The two may be the same array. */
export function copyShifted(source: Int32Array, shift: number, target: Int32Array): void {
  if (shift === 0) target.set(source);
  else for (let k = 0; k < source.length; k++) target[k] = source[k] + shift;
}

/** Puts a factor into the caller's arrays, with its entries from `offset` on. */
export function writeFactor(
  call: Call,
  factor: Factor & { pivots: Pivots },
  first: number,
  offset: number,
): void {
  const { n, rowStart, diagonal, pivots, columns, base } = factor;
  const target = readFactor(call, { first, n });
  const shift = 1 - base;
  copy(factor.values, target.values.subarray(call.width * offset));
  copyShifted(columns, shift, target.columns.subarray(offset));
  copyShifted(rowStart, offset + shift, target.rowStart);
  copyShifted(pivots.rows, shift, target.pivots.rows);
  copyShifted(pivots.columns, shift, target.pivots.columns);
  if (diagonal && target.diagonal) copyShifted(diagonal, offset + shift, target.diagonal);

  const rows = call.integers('irow');
  for (let i = 0; i < n; i++) {
    for (let p = target.rowStart[i] - 1, end = target.rowStart[i + 1] - 1; p < end; p++)
      rows[p] = i + 1;
  }
}

/** A 0-based copy of 1-based indices. */
export function zeroBased(indices: Int32Array): Int32Array {
  const copy = new Int32Array(indices.length);
  copyShifted(indices, -1, copy);
  return copy;
}
