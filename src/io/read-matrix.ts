import { findEntry } from '../matrix/pattern';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import { EntryList } from './entry-list';
import { LineError } from './file-error';
import { harwellBoeing, type Attachments } from './harwell-boeing/body';
import { fieldOf, isBanner, MIRROR_SIGNS, type Header } from './header';
import type { Line } from './lines';
import { matrixMarket } from './matrix-market';
import { parse, type Begin, type Builder } from './parse';
import type { Source } from './source';

/** Past this order the entries must vouch for the header, or three lines could claim gigabytes. */
const MAX_UNVOUCHED_ORDER = 1_000_000;

/** All the smaller entries that a file may list add up to less than the last place of 1e308. */
const HUGE = 1e280;

/** A matrix, with the vectors that a Harwell-Boeing file may hold beside it. */
export interface Problem extends Attachments {
  A: SparseMatrix;
}

/**
 * Reads a square matrix from a Matrix Market, Harwell-Boeing or Rutherford-Boeing file, summing
 * duplicates. A real symmetric or complex Hermitian file gives a `hermitian` matrix; the other
 * symmetries are expanded.
 *
 * @throws InputError naming the file, the line and the cause.
 */
export async function readMatrix(source: Source): Promise<SparseMatrix> {
  return (await readProblem(source)).A;
}

/** As `readMatrix`, with the right-hand sides, guesses and solutions in the file, if any. */
export function readProblem(source: Source): Promise<Problem> {
  return readInto(source, (header) =>
    header.symmetry === 'general' ? general(header) : oneTriangle(header, header.symmetry),
  );
}

/** As `readProblem`, but the entries go, as the file lists them, to the builder that `collect` makes. */
export function readInto<T>(
  source: Source,
  collect: (header: Header) => Builder<T>,
): Promise<Attachments & { A: T }> {
  const attachments: Attachments = { rightHandSides: [], guesses: [], solutions: [] };
  const begin: Begin<T> = (header, sizeLine) => {
    checkShape(header, sizeLine);
    return (header.format === 'array' ? withoutZeros : withFiniteSums)(collect(header));
  };
  return parse(source, (first) =>
    isBanner(first) ? matrixMarket(begin) : harwellBoeing(begin, attachments),
  ).then((A) => ({ A, ...attachments }));
}

function checkShape({ rows, columns, entries }: Header, sizeLine: Line): void {
  if (rows !== columns) sizeLine.fail(`the matrix is ${rows} by ${columns}; it must be square`);
  if (rows > MAX_UNVOUCHED_ORDER && 2 * entries < rows) {
    const limit = `past order ${MAX_UNVOUCHED_ORDER} the limit is two rows for each entry`;
    sizeLine.fail(`${rows} rows are too many for ${entries} entries; ${limit}`);
  }
}

export const isStoredHermitian = (header: Header): boolean =>
  header.symmetry === 'hermitian' ||
  (header.symmetry === 'symmetric' && fieldOf(header) === 'real');

export function givenTwice(row: number, column: number, symmetry: Header['symmetry']): string {
  const both = `(${row + 1}, ${column + 1}) and (${column + 1}, ${row + 1}) are both given`;
  return `${both} in a ${symmetry} file; list one triangle, or declare the file general`;
}

function general(header: Header): Builder<SparseMatrix> {
  const entries = new EntryList(fieldOf(header));
  return {
    add: (row, column, re, im) => entries.push(row, column, re, im),
    finish: () => entries.toMatrix(header.rows),
  };
}

/** For files in which an entry off the diagonal, on either side, stands for its mirror image too. */
function oneTriangle(header: Header, symmetry: keyof typeof MIRROR_SIGNS): Builder<SparseMatrix> {
  const n = header.rows;
  const field = fieldOf(header);
  const [reSign, imSign] = MIRROR_SIGNS[symmetry];
  const hermitian = isStoredHermitian(header);
  const lower = new EntryList(field);
  const upper = new EntryList(field);
  const upperLines = new EntryList('real'); // The same places, with line numbers for values.

  const mirror = (row: number, column: number, re: number, im: number): void => {
    if (row !== column) lower.push(column, row, reSign * re, imSign * im);
  };

  /** A pair given twice could mean the value once or its sum, and readers disagree on which. */
  const refusePairsGivenTwice = (): void => {
    const given = lower.toMatrix(n);
    upperLines.forEach((row, column, line) => {
      if (findEntry(given, column, row) >= 0)
        throw new LineError(line, givenTwice(row, column, symmetry));
    });
  };

  return {
    add(row, column, re, im, line) {
      if (row >= column) return lower.push(row, column, re, im);
      upper.push(row, column, re, im);
      upperLines.push(row, column, line.number, 0);
    },
    finish() {
      if (upper.length > 0) refusePairsGivenTwice();
      upper.forEach(mirror);
      if (!hermitian) lower.forEach(mirror);
      return lower.toMatrix(n, hermitian);
    },
  };
}

/** Each value is finite, but a sum of duplicates need not be. Only huge terms can cause that. */
function withFiniteSums<T>(builder: Builder<T>): Builder<T> {
  const sums = new Map<string, number[]>();
  return {
    add(row, column, re, im, line) {
      if (Math.abs(re) + Math.abs(im) > HUGE) {
        const place = `(${row + 1}, ${column + 1})`;
        const [sumRe, sumIm] = sums.get(place) ?? [0, 0];
        const sum = [sumRe + re, sumIm + im];
        if (!sum.every(Number.isFinite))
          line.fail(`the sum of the entries at ${place} overflows double precision`);
        sums.set(place, sum);
      }
      builder.add(row, column, re, im, line);
    },
    finish: builder.finish,
  };
}

function withoutZeros<T>(builder: Builder<T>): Builder<T> {
  return {
    add(row, column, re, im, line) {
      if (re !== 0 || im !== 0) builder.add(row, column, re, im, line);
    },
    finish: builder.finish,
  };
}
