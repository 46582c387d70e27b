// Which cells of a table hold its values, as told by its first row and the header above that.
import type { Dialect } from './dialect';

export interface Layout {
  /** The cells of the values. Spreadsheets pad a table with empty ones. */
  places: number[];
  /** The cells of remarks, to the right of the values. */
  remarks: number[];
  /** The cell that only names its row, and the number of the first row, or NaN for a text. */
  label?: { place: number; first: number };
  /** The headings of the values, if the header has one for each. */
  names?: string[];
}

/** Headings of a column that only names the rows. pandas and R leave it empty. */
const LABELS = /^(|#|i|n|no\.?|nr\.?|id|idx|index|row|node|dof|name|label|unnamed: 0)$/i;
const REAL_PART = /(?<![a-z])re(al)?(?![a-z])/i;
const IMAGINARY_PART = /(?<![a-z])im(ag(inary)?)?(?![a-z])/i;

/** The start of a number, or what stands for a missing one. */
export const LIKE_A_VALUE = /^[\s",;|(]*[+\-\u2212]?([.,]?\d|#|(nan?|n\/a|null|inf(inity)?)\b)/i;

/** @param headers The lines above the row, the nearest last. */
export function layoutOf(dialect: Dialect, row: string, headers: string[]): Layout {
  const cells = dialect.split(row) ?? [];
  const lines = headers.map((text) => dialect.split(text) ?? []);
  // A line of units may stand between the headings and the values.
  const isTelling = (line: string[]): boolean =>
    line.length === cells.length &&
    line[0] !== '' &&
    (LABELS.test(line[0]) || complexPairs(line).size > 0);
  const headings = lines.findLast(isTelling) ?? lines.at(-1) ?? [];
  // R's write.table gives the names of the rows no cell at all.
  if (headings.length + 1 === cells.length && /^"1"\s/.test(row)) headings.unshift('');

  let places = filled(cells);
  if (headings.length === 0) return { places, remarks: [] };
  const named = filled(headings);
  const heads = (some: number[], except?: number): boolean =>
    `${named.filter((k) => k >= some[0] && k !== except)}` === `${some}`;
  // A value that is missing from the first row must not pass for padding.
  if (cells.length === headings.length && named.length > places.length) places = named;

  const place = places.find((k) => isLabel(dialect, headings[k], cells[k], k === 0));
  const others = places.filter((k) => k !== place);
  const labelled = place !== undefined && others.length > 0 && heads(others, place);
  if (labelled) places = others;
  else if (!heads(places)) return { places, remarks: [] };
  const label = labelled ? { place, first: numberIn(dialect, cells[place]) } : undefined;

  const end = places.findLastIndex((k) => LIKE_A_VALUE.test(cells[k] ?? '') || !cells[k]) + 1;
  const remarks = end > 0 && separatesRemarks(dialect) ? places.splice(end) : [];
  return { places, remarks, label, names: places.map((k) => headings[k]) };
}

function isLabel(
  dialect: Dialect,
  heading: string | undefined,
  cell: string,
  leftmost: boolean,
): boolean {
  if (heading === undefined || !LABELS.test(heading) || (heading.length <= 1 && !leftmost))
    return false;
  if (!dialect.read(cell)) return !LIKE_A_VALUE.test(cell);
  // One letter may as well name a vector.
  return heading.length === 1 ? cell === '0' || cell === '1' : Number.isInteger(dialect.re);
}

/** NaN for a text. */
export function numberIn(dialect: Dialect, cell = ''): number {
  return dialect.read(cell) ? dialect.re : NaN;
}

/** Between blanks, a title such as "3 load cases" would pass for a value and its remarks. */
function separatesRemarks({ separator }: Dialect): boolean {
  return separator !== ' ';
}

export function filled(cells: string[]): number[] {
  const places = [];
  for (let k = 0; k < cells.length; k++) if (cells[k] !== '') places.push(k);
  return places;
}

/** From each column that is headed as a real part to that of its imaginary part. Empty unless all pair off. */
export function complexPairs(names: string[]): Map<number, number> {
  const headed = (part: RegExp, other: RegExp): number[] =>
    names.flatMap((name, j) => (part.test(name) && !other.test(name) ? [j] : []));
  const [real, imaginary] = [headed(REAL_PART, IMAGINARY_PART), headed(IMAGINARY_PART, REAL_PART)];
  if (real.length !== imaginary.length) return new Map();
  // The rest of a heading tells which belong together, as in "b re" and "b im". Failing that, the order does.
  const stem = (j: number): string => names[j].replace(REAL_PART, '').replace(IMAGINARY_PART, '');
  const byStem = new Map(imaginary.map((j) => [stem(j), j]));
  const partners = real.map((j) => byStem.get(stem(j)));
  const matched = new Set([undefined, ...partners]).size > real.length;
  return new Map(real.map((j, k) => [j, matched ? partners[k]! : imaginary[k]]));
}
