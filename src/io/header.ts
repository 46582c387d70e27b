import type { Field } from '../kernels/scalar';
import { quote } from './file-error';
import type { Line } from './lines';

export const FORMATS = ['coordinate', 'array'] as const;
export const VALUE_TYPES = ['real', 'complex', 'integer', 'pattern'] as const;
export const SYMMETRIES = ['general', 'symmetric', 'skew-symmetric', 'hermitian'] as const;

export type Symmetry = (typeof SYMMETRIES)[number];

/** What kind of matrix a file declares. */
export interface Banner {
  format: (typeof FORMATS)[number];
  type: (typeof VALUE_TYPES)[number];
  symmetry: Symmetry;
}

export interface Header extends Banner {
  rows: number;
  columns: number;
  /** How many entries the file lists. */
  entries: number;
}

/** The signs that take the real and imaginary parts of A(i, j) to those of A(j, i). */
export const MIRROR_SIGNS = {
  symmetric: [1, 1],
  'skew-symmetric': [-1, -1],
  hermitian: [1, -1],
} as const;

const MAX_ORDER = 100_000_000;

/** Twice this, for a triangle and its mirror image, still fits a 32-bit index. */
export const MAX_ENTRIES = 1_000_000_000;

export const MAX_VECTORS = 100_000;
/** Sparse vectors are expanded, so their entries do not vouch for the memory. */
export const MAX_VECTOR_ELEMENTS = 100_000_000;

export const BANNER_EXAMPLE = '"%%MatrixMarket matrix coordinate real general"';

/** Spellings outside the standard that other programs write. */
const SYNONYMS = new Map([
  ['double', 'real'],
  ['unsigned-integer', 'integer'],
]);

export function isBanner(line: Line): boolean {
  return /^%+matrixmarket(\s|$)/i.test(line.toString());
}

export function parseBanner(line: Line): Banner {
  if (!isBanner(line)) {
    line.fail(`expected a banner such as ${BANNER_EXAMPLE} but found ${quote(line.toString())}`);
  }
  const [uncommented] = line.toString().split(/\s[%#]/);
  const words = uncommented.trim().toLowerCase().split(/\s+/).slice(1);
  if (words.length !== 4) {
    const fault = words.length < 4 ? 'is incomplete' : `has the extra word ${quote(words[4])}`;
    line.fail(`the banner ${fault}; expected one such as ${BANNER_EXAMPLE}`);
  }
  const choose = <T extends string>(k: number, role: string, choices: readonly T[]): T =>
    choices.find((choice) => choice === (SYNONYMS.get(words[k]) ?? words[k])) ??
    line.fail(`the banner's ${role} is ${quote(words[k])}; expected ${choices.join(', ')}`);

  choose(0, 'object', ['matrix']);
  const format = choose(1, 'format', FORMATS);
  const type = choose(2, 'field', VALUE_TYPES);
  const symmetry = choose(3, 'symmetry', SYMMETRIES);
  if (format === 'array' && type === 'pattern') line.fail('a pattern needs coordinate format');
  return { format, type, symmetry };
}

/** Word k of a line, as a count within its limits. */
export function parseCount(
  line: Line,
  k: number,
  role: string,
  least: number,
  most: number,
): number {
  const value = line.integer(k, role);
  if (value < least) line.fail(`${role} is ${value}; it must be at least ${least}`);
  if (value > most) line.fail(`${role} is ${value}, past the limit of ${most}`);
  return value;
}

export function parseSizes(line: Line, banner: Banner): Header {
  line.expect(banner.format === 'array' ? ['rows', 'columns'] : ['rows', 'columns', 'entries']);
  return sizesFrom(line, 0, banner);
}

/** The rows, columns and entries that a line gives from word `first` on. */
export function sizesFrom(line: Line, first: number, banner: Banner): Header {
  const { format, symmetry } = banner;
  const size = (k: number, role: string, least: number, most: number): number =>
    parseCount(line, first + k, role, least, most);
  const rows = size(0, 'the number of rows', 0, MAX_ORDER);
  const columns = size(1, 'the number of columns', 0, MAX_ORDER);
  if (symmetry !== 'general' && rows !== columns) {
    line.fail(`a ${symmetry} matrix must be square, but this is ${rows} by ${columns}`);
  }
  if (format === 'coordinate') {
    return { ...banner, rows, columns, entries: size(2, 'the number of entries', 0, MAX_ENTRIES) };
  }
  const height = rows - firstListedRow(symmetry, 0);
  const entries = symmetry === 'general' ? rows * columns : (height * (height + 1)) / 2;
  if (entries > MAX_ENTRIES) {
    line.fail(`a ${rows} by ${columns} array is past the limit of ${MAX_ENTRIES} entries`);
  }
  return { ...banner, rows, columns, entries };
}

export function checkVectorLimits(line: Line, count: number, length: number): void {
  if (count > MAX_VECTORS) line.fail(`${count} vectors are past the limit of ${MAX_VECTORS}`);
  if (count * length > MAX_VECTOR_ELEMENTS) {
    line.fail(
      `${count} vectors of length ${length} are past the limit of ${MAX_VECTOR_ELEMENTS} elements`,
    );
  }
}

/** A symmetry leaves only the lower triangle to list, and a skew one omits the diagonal too. */
export function firstListedRow(symmetry: Symmetry, column: number): number {
  if (symmetry === 'general') return 0;
  return symmetry === 'skew-symmetric' ? column + 1 : column;
}

export function fieldOf({ type }: Banner): Field {
  return type === 'complex' ? 'complex' : 'real';
}

/** A file's row or column, which counts from 1, counted from 0. */
export function zeroBased(line: Line, role: string, index: number, size: number): number {
  if (index < 1 || index > size) {
    const hint = index === 0 ? '; indices count from 1' : '';
    line.fail(`${role} ${index} is out of the range 1 to ${size}${hint}`);
  }
  return index - 1;
}

export function checkDiagonal(
  line: Line,
  symmetry: Symmetry,
  row: number,
  re: number,
  im: number,
): void {
  if (symmetry === 'hermitian' && im !== 0) {
    line.fail(`a hermitian matrix has a real diagonal, but this has imaginary part ${im}`);
  }
  if (symmetry === 'skew-symmetric' && (re !== 0 || im !== 0)) {
    line.fail(`a skew-symmetric matrix has a zero diagonal, but row ${row + 1} has a value there`);
  }
}
