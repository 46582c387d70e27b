import { InputError } from '../input-error';
import { readProblem, readVector, type Vector } from '../io';
import { sourceName } from '../io/source';
import { widen, widthOf, type Field } from '../kernels/scalar';
import type { SparseMatrix } from '../matrix/sparse-matrix';

export interface System {
  A: SparseMatrix;
  b: Float64Array;
  x0?: Float64Array;
  /** Where b and x0 came from, unless they are the defaults. */
  origins: { rhs?: string; guess?: string };
}

export interface InputPaths {
  matrix: string;
  rhs?: string;
  x0?: string;
}

/** Reads A, b and x0, the last two from A's own file unless they have one. If any is complex, all become so. */
export async function readSystem(paths: InputPaths): Promise<System> {
  const { A: matrix, rightHandSides, guesses } = await readProblem(paths.matrix);
  const choose = async (
    path: string | undefined,
    inside: Vector[],
  ): Promise<[Vector?, string?]> => {
    if (path !== undefined) return [await readVector(path, { length: matrix.n }), sourceName(path)];
    if (inside.length === 0) return [];
    const which = inside.length === 1 ? 'the one' : `the first of ${inside.length}`;
    return [inside[0], `${which} in ${sourceName(paths.matrix)}`];
  };
  const [b = rowSums(matrix), rhs] = await choose(paths.rhs, rightHandSides);
  const [x0, guess] = await choose(paths.x0, guesses);

  const complex = [matrix, b, x0].some((part) => part?.field === 'complex');
  const A = complex ? matrix.toComplex() : matrix;
  return { A, b: promote(b, A.field), x0: x0 && promote(x0, A.field), origins: { rhs, guess } };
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
