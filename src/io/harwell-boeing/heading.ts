// The four or five lines that begin a file: I. S. Duff, R. G. Grimes and J. G. Lewis, "Users' guide for
// the Harwell-Boeing sparse matrix collection" (1992), and "The Rutherford-Boeing sparse matrix
// collection" (1997).
import { LineError, quote } from '../file-error';
import {
  BANNER_EXAMPLE,
  checkVectorLimits,
  MAX_ENTRIES,
  MAX_VECTORS,
  parseCount,
  sizesFrom,
} from '../header';
import type { Banner, Header } from '../header';
import type { Line } from '../lines';
import { parseFormat, type Format } from './fortran';

/** Is handed each line that it yields for. It yields what to say if the file ends instead. */
export type Reading<T> = Generator<(lastLine: number) => LineError, T, Line>;

export const lacking = (what: string) => (lastLine: number) =>
  new LineError(lastLine, `the file ends without ${what}`);

export interface Formats {
  pointers: Format;
  indices: Format;
  /** Absent for a pattern. */
  values?: Format;
  vectors?: Format;
}

/** What follows the matrix. */
export interface VectorHeading {
  count: number;
  /** The entries of the right-hand sides, if they are stored as the matrix is. */
  sparseEntries?: number;
  guesses: boolean;
  solutions: boolean;
}

const TYPES: Record<string, Banner['type']> = {
  R: 'real',
  C: 'complex',
  I: 'integer',
  P: 'pattern',
};
const SYMMETRIES: Record<string, Banner['symmetry']> = {
  U: 'general',
  R: 'general',
  S: 'symmetric',
  H: 'hermitian',
  Z: 'skew-symmetric',
};

const LINE_COUNTS = /^\d+(\s+\d+){3,4}(\s|$)/;

/**
 * Passes the title, which may be blank, and the counts of lines. Writers often get those wrong, so
 * only the one for the vectors is used.
 */
export function* readOpening(): Reading<{ vectorLines: number; typeLine: Line }> {
  let line = yield lacking('a title');
  const expected = `a banner such as ${BANNER_EXAMPLE}, or a Harwell-Boeing header,`;
  const unknown = new LineError(
    line.number,
    `expected ${expected} but found ${quote(line.toString())}`,
  );
  for (let seen = 1; seen <= 2; seen++) {
    const counts = LINE_COUNTS.exec(line.toString())?.[0].trim().split(/\s+/);
    line = yield () => unknown;
    if (counts && /^[a-z]{3}\s/i.test(line.toString())) {
      return { vectorLines: Number(counts[4] ?? 0), typeLine: line };
    }
  }
  throw unknown;
}

/** Such as "RUA 67 67 294 0". */
export function parseType(line: Line): Header {
  const code = line.word(0);
  const [value, shape, storage] = code.toUpperCase();
  const refuse = (why: string): never => line.fail(`the type ${quote(code)} ${why}`);
  if (storage === 'E') refuse('is elemental; only assembled matrices are read');
  if (value === 'Q') refuse('keeps its values in another file; only whole matrices are read');
  if (!TYPES[value] || !SYMMETRIES[shape] || storage !== 'A') {
    refuse('is unknown; expected R, C, I or P, then U, S, H, Z or R, then A');
  }
  if (line.words < 4) refuse('must be followed by the numbers of rows, columns and entries');
  return sizesFrom(line, 1, {
    format: 'coordinate',
    type: TYPES[value],
    symmetry: SYMMETRIES[shape],
  });
}

/** The formats are found by their brackets, since they often stray from their columns. */
export function parseFormats(line: Line, { type }: Header, hasVectors: boolean): Formats {
  const text = line.toString();
  const texts: string[] = [];
  for (let at = 0, start = 0, depth = 0; at < text.length && texts.length < 4; at++) {
    if (text[at] === '(' && depth++ === 0) start = at;
    if (text[at] === ')' && --depth === 0) texts.push(text.slice(start, at + 1));
  }
  const format = (k: number, what: string): Format =>
    parseFormat(
      line,
      texts[k] ?? line.fail(`found no Fortran format for the ${what} in ${quote(text)}`),
    );
  const integers = (k: number, what: string): Format => {
    const found = format(k, what);
    if (found.slots.every(({ integer }) => integer)) return found;
    return line.fail(
      `the ${what} need a format of integers such as (16I5), not ${quote(found.text)}`,
    );
  };
  return {
    pointers: integers(0, 'column pointers'),
    indices: integers(1, 'row indices'),
    values: type === 'pattern' ? undefined : format(2, 'values'),
    vectors: hasVectors ? format(Math.max(2, texts.length - 1), 'right-hand sides') : undefined,
  };
}

/** Such as "FGX 2 0": full or as the Matrix is, with Guesses, with eXact solutions. */
export function parseVectorHeading(line: Line, { rows }: Header): VectorHeading {
  const [, storage, guesses, solutions, counts] =
    /^([FM])([GN ]?)([XN ]?)\s+(\d.*)/.exec(line.toString().toUpperCase()) ??
    line.fail(
      `expected the kind and number of right-hand sides, such as "F 1", but found ${quote(line.toString())}`,
    );
  const sparse = storage === 'M';
  line.scan(counts, 0);
  const count = parseCount(line, 0, 'the number of right-hand sides', 0, MAX_VECTORS);
  checkVectorLimits(line, count, rows);
  if (sparse && line.words < 2) line.fail('sparse right-hand sides need their number of entries');
  return {
    count,
    sparseEntries: sparse
      ? parseCount(line, 1, 'the number of their entries', 0, MAX_ENTRIES)
      : undefined,
    guesses: guesses === 'G',
    solutions: solutions === 'X',
  };
}
