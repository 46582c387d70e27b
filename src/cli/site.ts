// Where the command keeps a system. This is one process; mpi.ts has the same for the ranks of a job.
import { InputError } from '../input-error';
import type { Attachments } from '../io/harwell-boeing/body';
import { readProblem } from '../io/read-matrix';
import { readTable } from '../io/read-vector';
import type { Table, TableOptions } from '../io/table/table';
import { vectorText } from '../io/write';
import { widen, widthOf, type Field } from '../kernels/scalar';
import { foldSizes } from '../matrix/norms';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import type { SolveOptions } from '../solve/options';
import { prepare, type PreparedSolver } from '../solve/prepare';
import type { SolveResult } from '../solve/result';
import { solve } from '../solve/solve';

/** What the reports say of a matrix. */
export type Outline = Pick<SparseMatrix, 'n' | 'nnz' | 'field' | 'hermitian'>;

/** Vectors have the rows that this process owns. */
export interface Site<Matrix extends Outline = Outline> {
  /** Absent without MPI. */
  readonly ranks?: number;
  /** Runs a task in the process that has the files. Its error is thrown in all. */
  lead<Result>(task: () => Result): Result | undefined;
  readProblem(path: string): Promise<Attachments & { A: Matrix }>;
  readTable(path: string, options: TableOptions): Promise<Table>;
  /** A·1, and whether each sum is no more than the rounding error of its terms. */
  rowSums(A: Matrix): { sums: Float64Array; vanish: boolean };
  toComplex(A: Matrix): Matrix;
  solve(A: Matrix, b: Float64Array, options: SolveOptions): SolveResult;
  prepare(A: Matrix, options: SolveOptions): Pick<PreparedSolver, 'solve' | 'dispose'>;
  /** Over all processes. */
  max(own: number): number;
  vectorText: typeof vectorText;
  /** Ends the work that the processes share. True in the one that is to write and report. */
  part(): boolean;
}

export const ONE_PROCESS: Site<SparseMatrix> = {
  ...{ readProblem, readTable, solve, prepare, vectorText },
  lead: (task) => task(),
  rowSums(A) {
    const sums = finiteSums(A.multiply(ones(A.n, A.field)), A.field, 0);
    return { sums, vanish: A.n > 0 && areNoise(sums, rowSizes(A)) };
  },
  toComplex: (A) => A.toComplex(),
  max: (own) => own,
  part: () => true,
};

export function ones(n: number, field: Field): Float64Array {
  const values = new Float64Array(n).fill(1);
  return field === 'real' ? values : widen(values);
}

/** @param first The row of the first sum. */
export function finiteSums(sums: Float64Array, field: Field, first: number): Float64Array {
  const k = sums.findIndex((value) => !Number.isFinite(value));
  if (k < 0) return sums;
  const row = first + Math.floor(k / widthOf(field)) + 1;
  throw new InputError(`the default right-hand side A·1 overflows in row ${row}; give --rhs`);
}

/** Of an entry that was written with 15 digits. */
const ROUNDING = 5e-15;

/** @param sizes The sum of |re| + |im| over each row. */
export function areNoise(sums: Float64Array, sizes: Float64Array): boolean {
  const width = sums.length / sizes.length;
  const noise = (k: number): number =>
    ROUNDING * Math.min(sizes[Math.floor(k / width)], Number.MAX_VALUE);
  return sums.every((sum, k) => Math.abs(sum) <= noise(k));
}

function rowSizes(A: SparseMatrix): Float64Array {
  const sizes = new Float64Array(A.n);
  foldSizes(A, 'row', 'sum', sizes);
  return sizes;
}
