import {
  checkKeys,
  doubles,
  flag,
  indices,
  integer,
  oneOf,
  permutation,
  refuse,
} from '../arguments';
import { rowProduct } from '../kernels/portable/product';
import { widen, widthOf } from '../kernels/scalar';
import type { Field } from '../kernels/scalar';
import { invertOrder } from '../kernels/storage';
import type { CompressedRows } from '../kernels/storage';
import { assemble, rowIndices } from './assemble';
import { checkedEntries } from './checked-entries';
import { permuteSymmetrically } from './rearrange';

/** The largest order of a matrix: offsets in a complex vector must fit 32-bit integers. */
export const MAX_ORDER = 2 ** 30 - 1;

/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-explicit-any */
/**
 * A `Float64Array` whose buffer is not shared, as `Blob` and `postMessage` require. `any` says so, and
 * still lets a variable that begins as one be given a plain `Float64Array`.
 */
export type Unshared =
  Float64Array extends ReturnType<Float64Array['slice']> ? Float64Array : OnAnyBuffer;

/** @ts-ignore TypeScript before 5.7 lacks the parameter, and takes the other branch. */
type OnAnyBuffer = Float64Array<any>;
/* eslint-enable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-explicit-any */

export interface MatrixEntries {
  /** The number of rows and of columns. */
  readonly n: number;
  /** 0-based, in any order within a row. */
  readonly columns: ArrayLike<number>;
  /** A number per entry, or a re, im pair in a complex matrix. */
  readonly values: ArrayLike<number>;
  /** Default 'real'. */
  readonly field?: Field;
  /** A = Aᴴ (symmetric, if real), and only the lower triangle is given. */
  readonly hermitian?: boolean;
  /** Entries at one position: add them (the default), keep the first, or throw. */
  readonly duplicates?: 'sum' | 'first' | 'error';
  /** Entries that are zero once duplicates have been merged. Default 'keep'. */
  readonly zeros?: 'keep' | 'drop' | 'error';
}

export interface TripletInput extends MatrixEntries {
  readonly rows: ArrayLike<number>;
}

export interface CompressedRowInput extends MatrixEntries {
  /** n + 1 offsets: row i holds the entries from rowStart[i] up to rowStart[i + 1]. */
  readonly rowStart: ArrayLike<number>;
}

const ENTRY_KEYS = ['n', 'columns', 'values', 'field', 'hermitian', 'duplicates', 'zeros'];

/** A square sparse matrix in compressed rows, with sorted columns. Its arrays are not to be changed. */
export class SparseMatrix {
  readonly n: number;
  readonly field: Field;
  /** Only the lower triangle is stored. */
  readonly hermitian: boolean;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  /** @internal */
  readonly base = 0;

  private constructor(rows: Omit<CompressedRows, 'base'>) {
    this.n = rows.n;
    this.field = rows.field;
    this.hermitian = rows.hermitian;
    this.rowStart = rows.rowStart;
    this.columns = rows.columns;
    this.values = rows.values;
  }

  /** From entries in any order. The arrays are copied. */
  static fromTriplets(input: TripletInput): SparseMatrix {
    checkKeys('the matrix', input, [...ENTRY_KEYS, 'rows']);
    const n = orderOf(input);
    const field = oneOf('field', input.field ?? 'real', ['real', 'complex']);
    const hermitian = flag('hermitian', input.hermitian);
    const duplicates = oneOf('duplicates', input.duplicates ?? 'sum', ['sum', 'first', 'error']);
    const zeros = oneOf('zeros', input.zeros ?? 'keep', ['keep', 'drop', 'error']);
    const entries = checkedEntries(input, field, hermitian);
    const matrix = assemble(entries, n, n, { duplicates, zeros });
    if (matrix.columns.length < entries.count) checkSums(matrix);
    return new SparseMatrix({ ...matrix, hermitian });
  }

  /** From compressed rows, or from a matrix that another thread has posted. The arrays are copied. */
  static fromCompressedRows(input: CompressedRowInput): SparseMatrix {
    const known = isPosted(input) ? { ...input, base: undefined } : input;
    checkKeys('the matrix', known, [...ENTRY_KEYS, 'rowStart']);
    const { rowStart: given, ...entries } = known;
    const n = orderOf(input);
    const count = indices('columns', input.columns, n - 1).length;
    const rowStart = indices('rowStart', given, count, n + 1);
    if (rowStart[0] !== 0) refuse('rowStart[0]', rowStart[0], '0');
    if (rowStart[n] !== count) refuse(`rowStart[${n}]`, rowStart[n], `columns.length, ${count}`);
    for (let i = 1; i <= n; i++) {
      if (rowStart[i] < rowStart[i - 1])
        refuse(`rowStart[${i}]`, rowStart[i], `at least ${rowStart[i - 1]}`);
    }
    return SparseMatrix.fromTriplets({ ...entries, rows: rowIndices(rowStart, n) });
  }

  /**
   * Takes the arrays as they are, unchecked.
   * @internal
   */
  static adopt(rows: Omit<CompressedRows, 'base'>): SparseMatrix {
    return new SparseMatrix(rows);
  }

  /** The number of stored entries. */
  get nnz(): number {
    return this.rowStart[this.n];
  }

  /** Ax */
  multiply(x: ArrayLike<number>): Unshared {
    return this.product(x, false);
  }

  /** Aᴴx */
  multiplyAdjoint(x: ArrayLike<number>): Unshared {
    return this.product(x, true);
  }

  /** The same matrix over the complex numbers, for a complex right-hand side. */
  toComplex(): SparseMatrix {
    if (this.field === 'complex') return this;
    return new SparseMatrix({ ...this, field: 'complex', values: widen(this.values) });
  }

  /** The matrix whose entry (k, l) is A(order[k], order[l]). */
  permute(order: ArrayLike<number>): SparseMatrix {
    return new SparseMatrix(
      permuteSymmetrically(this, invertOrder(permutation('order', order, this.n))),
    );
  }

  private product(x: ArrayLike<number>, adjoint: boolean): Unshared {
    const input = vectorFor(this, 'x', x);
    const output = new Float64Array(input.length);
    rowProduct(this, adjoint)(input, output);
    return output;
  }
}

function orderOf({ n, columns }: MatrixEntries): number {
  if (n === 0 && columns?.length > 0) refuse('n', n, 'at least 1 in a matrix with entries');
  return integer('n', n, 0, MAX_ORDER);
}

/** Finite duplicates may add up to infinity. */
function checkSums({ field, rowStart, columns, values }: CompressedRows): void {
  const k = values.findIndex((value) => !Number.isFinite(value));
  if (k < 0) return;
  const offset = Math.floor(k / widthOf(field));
  const row = rowStart.findIndex((start) => start > offset) - 1;
  refuse(`the sum of values at row ${row}, column ${columns[offset]}`, values[k], 'finite');
}

/** The argument as a vector of the operator's order and field. */
export function vectorFor(
  { n, field }: { readonly n: number; readonly field: Field },
  name: string,
  value: unknown,
): Float64Array {
  const why = field === 'complex' ? ` (${n} re, im pairs)` : ' for a real matrix (see toComplex)';
  return doubles(name, value, n * widthOf(field), why);
}

export function vectorsFor(
  operator: Parameters<typeof vectorFor>[0],
  name: string,
  value: unknown,
): Float64Array[] {
  if (!Array.isArray(value)) refuse(name, value, 'an array of vectors');
  return Array.from(value, (vector, k) => vectorFor(operator, `${name}[${k}]`, vector));
}

/** A structured clone of a matrix has its fields, but not its class. */
function isPosted(value: unknown): boolean {
  const { base, rowStart } = (value ?? {}) as Partial<CompressedRows>;
  return base === 0 && rowStart !== undefined;
}

/** A matrix that another thread has posted becomes a `SparseMatrix` again. All else is left as it is. */
export function revived<T>(A: T): T {
  if (A instanceof SparseMatrix || !isPosted(A)) return A;
  return SparseMatrix.fromCompressedRows(A as CompressedRowInput) as T;
}

export function checkMatrix(A: unknown): asserts A is SparseMatrix {
  if (!(A instanceof SparseMatrix)) refuse('A', A, 'a SparseMatrix');
}
