import { oneOf, refuse } from '../arguments';
import { InputError } from '../input-error';
import { widthOf, type Field } from '../kernels/scalar';
import { findEntry } from '../matrix/pattern';
import { revived, type SparseMatrix } from '../matrix/sparse-matrix';
import { EntryList } from './entry-list';
import { firstListedRow, FORMATS, MIRROR_SIGNS, SYMMETRIES, VALUE_TYPES } from './header';
import type { Banner, Symmetry } from './header';
import { writeOutputs } from './output-file';
import type { Vector } from './vector';

interface WriteOptions {
  /** By default that of the data. Only `pattern` may discard values. */
  field?: Banner['type'];
  /** Put before the values. It may have several lines. */
  comment?: string;
}

export interface VectorWriteOptions extends WriteOptions {
  /** By default `array`. CSV has no header, and a complex number in it is such as `1.5-2.0j`. */
  format?: Banner['format'] | 'csv';
}

export interface MatrixWriteOptions extends WriteOptions {
  /** By default `coordinate`. */
  format?: Banner['format'];
  /** By default `general`, or for a `hermitian` matrix `symmetric` (real) or `hermitian`. */
  symmetry?: Symmetry;
}

/** Values in compressed columns, the order in which the format lists them. */
interface Columns {
  height: number;
  field: Field;
  columnStart: ArrayLike<number>;
  rowOf(k: number): number;
  values: Float64Array;
}

/**
 * Writes a Matrix Market file that reads back to the same values. The file appears whole or not at
 * all. `-` is standard output, and a name that ends in `.gz` is compressed.
 *
 * @throws InputError if the path cannot be written, or A lacks the field or symmetry asked for.
 */
export async function writeMatrix(
  path: string,
  A: SparseMatrix,
  options: MatrixWriteOptions = {},
): Promise<void> {
  A = revived(A);
  const own = A.field === 'real' ? 'symmetric' : 'hermitian';
  const { format = 'coordinate', field: type = A.field } = options;
  const { symmetry = A.hermitian ? own : 'general' } = options;
  const banner = { format, type, symmetry };
  checkBanner(banner, A);

  const transpose = transposeOf(A);
  if (symmetry !== 'general') checkSymmetry(transpose, symmetry, type === 'pattern');
  const { n: height, field, rowStart: columnStart, columns: rows, values } = transpose;
  const columns = { height, field, columnStart, rowOf: (k: number) => rows[k], values };
  await writeOutputs([{ path, text: lines(columns, banner, options.comment) }]);
}

/** Writes a vector as one column, in the manner of {@link writeMatrix}. */
export async function writeVector(
  path: string,
  vector: Vector,
  options: VectorWriteOptions = {},
): Promise<void> {
  await writeOutputs([{ path, text: vectorText([vector], options) }]);
}

/** Writes vectors of one length and field as columns, in the manner of {@link writeMatrix}. */
export async function writeVectors(
  path: string,
  vectors: readonly Vector[],
  options: VectorWriteOptions = {},
): Promise<void> {
  if (!Array.isArray(vectors) || vectors.length === 0)
    refuse('vectors', vectors, 'an array of one or more');
  await writeOutputs([{ path, text: vectorText(vectors, options) }]);
}

export function vectorText(
  vectors: readonly Vector[],
  options: VectorWriteOptions,
): Iterable<string> {
  const [{ field, values: first }] = vectors;
  oneOf('vector.field', field, ['real', 'complex']);
  const height = first?.length / widthOf(field);
  if (!Number.isInteger(height)) {
    throw new InputError(`vector.values must hold whole ${field} values`);
  }
  const values = new Float64Array(vectors.length * first.length);
  const { format = 'array', field: type = field, comment } = options;
  const csv = oneOf('format', format, [...FORMATS, 'csv']) === 'csv';
  const banner = {
    format: format === 'csv' ? 'array' : format,
    type,
    symmetry: 'general',
  } as const;
  vectors.forEach((vector, j) => {
    if (vector.field !== field || vector.values?.length !== first.length) {
      throw new InputError(`vectors[${j}] must have the field and the length of vectors[0]`);
    }
    checkBanner(banner, vector);
    values.set(vector.values, j * first.length);
  });
  const columnStart = Array.from({ length: vectors.length + 1 }, (_, j) => j * height);
  const columns = { height, field, columnStart, rowOf: (k: number) => k % height, values };
  return (csv ? csvLines : lines)(columns, banner, comment);
}

/** The lines of a Matrix Market array up to its values, for a file that is written in pieces. */
export function arrayHeading(
  field: Field,
  height: number,
  count: number,
  comment?: string,
): string[] {
  const banner = { format: 'array', type: field, symmetry: 'general' } as const;
  return [...opening(banner, comment), `${height} ${count}\n`];
}

/** Its values, or some of them. */
export function* arrayValues({ field, values }: Vector): Generator<string> {
  for (let k = 0; k < values.length; k += widthOf(field))
    yield field === 'real' ? `${values[k]}\n` : `${values[k]} ${values[k + 1]}\n`;
}

function opening({ format, type, symmetry }: Banner, comment?: string): string[] {
  return [`%%MatrixMarket matrix ${format} ${type} ${symmetry}\n`, ...commentLines('%', comment)];
}

function commentLines(mark: string, comment?: string): string[] {
  return comment?.split(/\r\n?|\n/).map((line) => `${`${mark} ${line}`.trimEnd()}\n`) ?? [];
}

/** Numbers need no quotes. Each has a point or an exponent, or "1,5" could be read as one. */
function* csvLines(data: Columns, { type }: Banner, comment?: string): Generator<string> {
  const { height, field, columnStart, values } = data;
  const digits = (value: number): string => `${value}`.replace(/^-?\d+$/, '$&.0');
  const cell = (k: number): string => {
    const [re, im] = field === 'real' ? [values[k], 0] : [values[2 * k], values[2 * k + 1]];
    return type === 'complex' ? `${digits(re)}${im < 0 ? '' : '+'}${digits(im)}j` : digits(re);
  };
  yield* commentLines('#', comment);
  for (let i = 0; i < height; i++) {
    let row = cell(i);
    for (let j = 1; j < columnStart.length - 1; j++) row += `,${cell(columnStart[j] + i)}`;
    yield `${row}\n`;
  }
}

function* lines(data: Columns, banner: Banner, comment?: string): Generator<string> {
  const { height, field, columnStart, rowOf, values } = data;
  const { format, type, symmetry } = banner;
  const count = columnStart.length - 1;
  // Both forms give the shortest digits that read back exactly; an integer may have no exponent.
  const digits = type === 'integer' ? (value: number) => String(BigInt(value)) : String;
  const zero = type === 'complex' ? '0 0' : '0';
  const valueAt = (k: number): string => {
    const re = digits(values[k * widthOf(field)]);
    return type === 'complex' ? `${re} ${field === 'complex' ? values[2 * k + 1] : 0}` : re;
  };
  const firstListed = (j: number): number => {
    let k = columnStart[j];
    while (k < columnStart[j + 1] && rowOf(k) < firstListedRow(symmetry, j)) k++;
    return k;
  };

  yield* opening(banner, comment);
  if (format === 'array') {
    yield `${height} ${count}\n`;
    for (let j = 0; j < count; j++) {
      for (let i = firstListedRow(symmetry, j), k = firstListed(j); i < height; i++) {
        yield `${k < columnStart[j + 1] && rowOf(k) === i ? valueAt(k++) : zero}\n`;
      }
    }
    return;
  }
  let entries = 0;
  for (let j = 0; j < count; j++) entries += columnStart[j + 1] - firstListed(j);
  yield `${height} ${count} ${entries}\n`;
  for (let j = 0; j < count; j++) {
    for (let k = firstListed(j); k < columnStart[j + 1]; k++) {
      yield `${rowOf(k) + 1} ${j + 1}${type === 'pattern' ? '' : ` ${valueAt(k)}`}\n`;
    }
  }
}

/** Aᵀ with both triangles stored. Its rows are the columns of A. */
function transposeOf(A: SparseMatrix): SparseMatrix {
  const entries = new EntryList(A.field);
  forEachEntry(A, (row, column, re, im) => {
    entries.push(column, row, re, im);
    if (A.hermitian && row !== column) entries.push(row, column, re, -im);
  });
  return entries.toMatrix(A.n);
}

function forEachEntry(
  A: SparseMatrix,
  visit: (row: number, column: number, re: number, im: number) => void,
): void {
  for (let row = 0; row < A.n; row++) {
    for (let k = A.rowStart[row]; k < A.rowStart[row + 1]; k++) {
      visit(row, A.columns[k], ...partsAt(A, k));
    }
  }
}

function partsAt({ field, values }: SparseMatrix, k: number): [number, number] {
  if (k < 0) return [0, 0];
  return field === 'real' ? [values[k], 0] : [values[2 * k], values[2 * k + 1]];
}

function checkSymmetry(
  transpose: SparseMatrix,
  symmetry: keyof typeof MIRROR_SIGNS,
  patternOnly: boolean,
): void {
  const [reSign, imSign] = MIRROR_SIGNS[symmetry];
  forEachEntry(transpose, (column, row, re, im) => {
    const k = findEntry(transpose, row, column);
    const [mirrorRe, mirrorIm] = partsAt(transpose, k);
    const matches = patternOnly
      ? k >= 0 && (row !== column || symmetry !== 'skew-symmetric')
      : mirrorRe === reSign * re && mirrorIm === imSign * im;
    if (matches) return;
    throw new InputError(
      `symmetry is ${symmetry}, but A is not so at row ${row}, column ${column}`,
    );
  });
}

function checkBanner({ format, type, symmetry }: Banner, { field, values }: Vector): void {
  oneOf('format', format, FORMATS);
  oneOf('field', type, VALUE_TYPES);
  oneOf('symmetry', symmetry, SYMMETRIES);
  if (type === 'pattern') {
    if (format === 'array') throw new InputError('field is pattern, which needs coordinate format');
    return;
  }
  if (field === 'complex' && type !== 'complex') {
    throw new InputError(`field is ${type}, but the values are complex`);
  }
  const kind = type === 'integer' ? 'whole' : 'finite';
  const fits = type === 'integer' ? Number.isInteger : Number.isFinite;
  const k = values.findIndex((value) => !fits(value));
  if (k >= 0) throw new InputError(`values[${k}] is ${values[k]}; ${type} values must be ${kind}`);
}
