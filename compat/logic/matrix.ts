/** The caller's matrix A, seen by the core where it lies. */
import type { NumberArray } from '../../src/kernels/bytes';
import type { CompressedRows, Coordinates } from '../../src/kernels/storage';
import { compress } from '../../src/matrix/assemble';
import { ZeroDiagonal } from '../../src/matrix/diagonal';
import type { Call } from '../call';
import type { Cause } from '../description';
import { Failure, violation } from '../failure';
import { checkEntries } from './checks';

export interface Shape {
  readonly n: number;
  readonly nnz: number;
  /** Only the lower triangle is stored. */
  readonly lower: boolean;
}

/** Reads n and nnz. With checking off, they need only be counts. */
export function readShape(call: Call, checked = true, lower = call.hermitian): Shape {
  const n = call.integer('n', checked ? 1 : 0);
  const nnz = call.integer('nnz', checked ? 1 : 0);
  const [limit, formula] = lower ? [(n * (n + 1)) / 2, 'n(n + 1)/2'] : [n * n, 'n²'];
  if (checked && nnz > limit) {
    throw violation('integers', 'nnz', nnz, `be at most ${formula} = ${limit}`);
  }
  return { n, nnz, lower };
}

/** la leaves room for a factor as large as A unless the routine can make more. */
export function checkLa(call: Call, nnz: number, grows = false): void {
  const la = call.integer('la');
  const [least, formula] = grows ? [nnz, 'nnz'] : [2 * nnz, '2·nnz'];
  if (la < least) throw violation('la', 'la', la, `be at least ${formula} = ${least}`);
}

/** The first `count` entries of a, irow and icol. */
export function readEntries(call: Call, count: number): Coordinates {
  const values = call.floats('a');
  const rows = call.integers('irow');
  const columns = call.integers('icol');
  return { field: call.field, count, rows, columns, values, base: 1 };
}

/** The same, as arrays by their names. */
export function matrixSources(call: Call, count: number): Record<string, NumberArray> {
  const { values, rows, columns } = readEntries(call, count);
  const [irow, icol] = [rows, columns].map((indices) => indices.subarray(0, count));
  return { a: values.subarray(0, call.width * count), irow, icol };
}

/** a, irow and icol have the right types and lengths, whatever they hold. */
export function checkMatrixArrays(call: Call): void {
  readEntries(call, 0);
}

export function checkMatrix(call: Call, { n, nnz, lower }: Shape): void {
  checkEntries(call, { n, lower, start: 0, end: nnz });
}

/** Checks A, and returns it by rows. */
export function checkedRows(call: Call, { n, nnz, lower }: Shape): CompressedRows {
  const rowStart = checkEntries(call, { n, lower, start: 0, end: nnz });
  return compress(readEntries(call, nnz), n, lower, rowStart);
}

export function readOmega(call: Call): number {
  const omega = call.real('omega');
  if (omega > 0 && omega < 2) return omega;
  throw violation('omega', 'omega', omega, 'lie strictly between 0 and 2');
}

/** Runs a step that divides by a diagonal, and names the row that prevents it. */
export function dividingByDiagonal<T>(step: () => T, cause: Cause = 'diagonal'): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof ZeroDiagonal)) throw error;
    const fault = cause === 'diagonal' ? 'of A is zero or missing' : 'in diag is zero';
    throw new Failure(cause, `Diagonal entry ${error.row + 1} ${fault}, but it must be nonzero.`);
  }
}
