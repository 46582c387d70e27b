import { InputError } from '../input-error';
import type { VectorReadOptions } from '../io/read-vector';
import { sourceName } from '../io/source';
import type { Table } from '../io/table/table';
import type { Vector } from '../io/vector';
import { widen, widthOf, type Field } from '../kernels/scalar';
import { ones, type Outline, type Site } from './site';
import { count } from './text';

/** One right-hand side, with what belongs to it. */
export interface Column {
  name?: string;
  b: Float64Array;
  x0?: Float64Array;
  /** The solution, where it is known beforehand. */
  known?: Float64Array;
}

export interface System {
  A: Outline;
  columns: Column[];
  /** Where b and x0 came from, unless they are the defaults. */
  origins: { rhs?: string; guess?: string };
  /** On input that may not be what its author meant. */
  warnings: string[];
}

export interface InputPaths {
  matrix: string;
  rhs?: string;
  x0?: string;
}

interface Vectors {
  vectors: Vector[];
  origin?: string;
}

const VANISHING =
  'b = A·1 vanishes, because every row of A sums to zero: A is singular, and x need not be all ones; give --rhs';

/** Reads A, b and x0, the last two from A's own file unless they have one. If any is complex, all become so. */
export async function readSystem(
  site: Site,
  paths: InputPaths,
  decimal?: VectorReadOptions['decimal'],
): Promise<System> {
  const { A: matrix, rightHandSides, guesses, solutions } = await site.readProblem(paths.matrix);
  const warnings: string[] = [];

  const inside = (vectors: Vector[]): Vectors => {
    const which = vectors.length === 1 ? 'the one' : `the ${vectors.length}`;
    return { vectors, origin: vectors[0] && `${which} in ${sourceName(paths.matrix)}` };
  };
  const read = async (path: string): Promise<Vectors> => {
    const table = await site.readTable(path, { length: matrix.n, decimal });
    const [{ vectors }, file] = [table, sourceName(path)];
    warnings.push(...doubtsAbout(table, file, matrix.field));
    return { vectors, origin: vectors.length > 1 ? `${file}, ${vectors.length} columns` : file };
  };

  const rhs = paths.rhs === undefined ? inside(rightHandSides) : await read(paths.rhs);
  let known = paths.rhs === undefined ? solutions : [];
  if (rhs.vectors.length === 0) {
    const [{ field }, { sums, vanish }] = [matrix, site.rowSums(matrix)];
    known = [{ field, values: ones(sums.length / widthOf(field), field) }];
    rhs.vectors = [{ field, values: sums }];
    if (vanish) warnings.push(VANISHING);
  }

  const suits = ({ length }: Vector[]): boolean => length <= 1 || length === rhs.vectors.length;
  const guess =
    paths.x0 === undefined ? inside(suits(guesses) ? guesses : []) : await read(paths.x0);
  if (!suits(guess.vectors)) {
    const sides = count(rhs.vectors.length, 'right-hand side');
    throw new InputError(
      `--x0 has ${guess.vectors.length} columns for ${sides}; give one, or one for each`,
    );
  }

  const complex = [...rhs.vectors, ...guess.vectors].some(({ field }) => field === 'complex');
  const A = complex ? site.toComplex(matrix) : matrix;
  const [b, x0, x] = [rhs.vectors, guess.vectors, known].map((vectors) =>
    vectors.map((vector) => promote(vector, A.field)),
  );
  const columns = rhs.vectors.map(({ name }, j) => ({
    name,
    b: b[j],
    x0: x0[j] ?? x0[0],
    known: x[j],
  }));
  return { A, columns, origins: { rhs: rhs.origin, guess: guess.origin }, warnings };
}

/** Where a table has been read in one way, and may have been meant in another. */
function doubtsAbout({ vectors, bare, remarks = [] }: Table, file: string, field: Field): string[] {
  const doubts = remarks.map((k) => `column ${k + 1} of ${file} holds text, and was left out`);
  if (!bare || vectors.length < 2) return doubts;
  const [{ values }] = vectors;
  if (values.length > 2 && [0, 1].some((base) => values.every((value, k) => value === base + k))) {
    doubts.push(
      `column 1 of ${file} was read as a vector; if it numbers the rows, head it "index"`,
    );
  } else if (
    field === 'complex' &&
    vectors.length === 2 &&
    vectors.every((v) => v.field === 'real')
  ) {
    doubts.push(
      `${file} was read as two real vectors; for one complex vector, head its columns "re" and "im"`,
    );
  }
  return doubts;
}

function promote({ field, values }: Vector, to: Field): Float64Array {
  return field === to ? values : widen(values);
}
