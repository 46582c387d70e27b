import { InputError } from '../input-error';
import { readMatrix, readVector, type Vector } from '../io';
import { widen, widthOf, type Field } from '../kernels/scalar';
import type { SparseMatrix } from '../matrix/sparse-matrix';

export interface System {
  A: SparseMatrix;
  b: Float64Array;
  x0?: Float64Array;
}

export interface InputPaths {
  matrix: string;
  rhs?: string;
  x0?: string;
}

/** Reads A, b and x0. If any of them is complex, all become so. */
export async function readSystem(paths: InputPaths): Promise<System> {
  const matrix = await readMatrix(paths.matrix);
  const read = async (path?: string): Promise<Vector | undefined> =>
    path === undefined ? undefined : readVector(path, { length: matrix.n });
  const b = (await read(paths.rhs)) ?? rowSums(matrix);
  const x0 = await read(paths.x0);

  const complex = [matrix, b, x0].some((part) => part?.field === 'complex');
  const A = complex ? matrix.toComplex() : matrix;
  return { A, b: promote(b, A.field), x0: x0 && promote(x0, A.field) };
}

/** A·1, for which the solution is known. */
function rowSums(A: SparseMatrix): Vector {
  const ones = promote({ field: 'real', values: new Float64Array(A.n).fill(1) }, A.field);
  const values = A.multiply(ones);
  const k = values.findIndex((value) => !Number.isFinite(value));
  if (k < 0) return { field: A.field, values };
  const row = Math.floor(k / widthOf(A.field)) + 1;
  throw new InputError(`the default right-hand side A·1 overflows in row ${row}; give --rhs`);
}

function promote({ field, values }: Vector, to: Field): Float64Array {
  return field === to ? values : widen(values);
}
