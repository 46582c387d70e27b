// Which cells of a table hold its values, as told by its first row and the header above that.
import type { Dialect } from './dialect';

export interface Layout {
  /** The cells of the values. Spreadsheets pad a table with empty ones. */
  places: number[];
  /** The cells of remarks, to the right of the values. */
  remarks: number[];
  /** If the first cell only names its row: the number of the first row, or NaN for a text. */
  firstLabel?: number;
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
    (LABELS.test(line[0]) || isSplitComplex(line));
  const headings = lines.findLast(isTelling) ?? lines.at(-1) ?? [];
  // R's write.table gives the names of the rows no cell at all.
  if (headings.length + 1 === cells.length && /^"1"\s/.test(row)) headings.unshift('');

  let places = filled(cells);
  if (headings.length === 0) return { places, remarks: [] };
  const named = filled(headings);
  const heads = (some: number[]): boolean => `${named.filter((k) => k >= some[0])}` === `${some}`;
  // A value that is missing from the first row must not pass for padding.
  if (cells.length === headings.length && named.length > places.length) places = named;

  const labelled =
    places[0] === 0 && heads(places.slice(1)) && isLabel(dialect, headings[0], cells[0]);
  if (labelled) places = places.slice(1);
  const firstLabel = labelled ? Number(cells[0]) : undefined;
  if (!heads(places)) return { places, remarks: [] };

  const end = places.findLastIndex((k) => LIKE_A_VALUE.test(cells[k] ?? '') || !cells[k]) + 1;
  const remarks = end > 0 && separatesRemarks(dialect) ? places.splice(end) : [];
  return { places, remarks, firstLabel, names: places.map((k) => headings[k]) };
}

function isLabel(dialect: Dialect, heading: string, cell: string): boolean {
  if (!LABELS.test(heading)) return false;
  if (!dialect.read(cell)) return !LIKE_A_VALUE.test(cell);
  // One letter may as well name a vector.
  return heading.length === 1 ? cell === '0' || cell === '1' : /^\d+$/.test(cell);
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

/** Whether the columns are headed as real and imaginary parts in turn. */
export function isSplitComplex(names: string[]): boolean {
  const isPart = (name: string, j: number): boolean =>
    (j % 2 ? IMAGINARY_PART : REAL_PART).test(name);
  return names.length % 2 === 0 && names.every(isPart);
}
