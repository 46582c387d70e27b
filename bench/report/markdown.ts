import type { Result } from '../harness/race';

/** One row of a table, by column heading. A column that no row defines is left out. */
export type Row = Record<string, string | number | undefined>;

/** A figure that must not exceed its limit. NaN if it could not be measured. */
export interface Target {
  name: string;
  case: string;
  value: number;
  limit: number;
}

const MISSING = '–';

/** Three significant digits, without an exponent. Next to nothing is shown as 0. */
export function figure(value: number): string {
  if (!Number.isFinite(value)) return MISSING;
  const whole = Math.abs(value) >= 100 || Math.abs(value) < 1e-5;
  return whole ? value.toFixed(0) : value.toPrecision(3);
}

/** A ratio, in bold if it is above its limit. */
export function judged(value?: number, limit = Infinity): string | undefined {
  if (value === undefined) return undefined;
  if (!Number.isFinite(value)) return MISSING;
  return value > limit ? `**${value.toFixed(2)}**` : value.toFixed(2);
}

export function mebibytes(bytes: number): string {
  return Number.isFinite(bytes) ? (bytes / 2 ** 20).toFixed(1) : MISSING;
}

export function accuracy({ backwardError }: Result): string {
  return Number.isNaN(backwardError) ? MISSING : backwardError.toExponential(1);
}

/** Columns of figures are set to the right. Numbers are taken to be counts. */
export function table(rows: Row[]): string {
  const text = (cell: Row[string] = ''): string => {
    if (typeof cell === 'string') return cell.replaceAll('|', '\\|');
    return Number.isNaN(cell) ? MISSING : cell.toLocaleString('en-US');
  };
  const headings = Object.keys(rows[0]).filter((key) => rows.some((row) => row[key] !== undefined));
  const columns = headings.map((heading) => {
    const cells = rows.map((row) => text(row[heading]));
    const numeric = cells.every((cell) => /^[-–\d.,e+*() ]*$/.test(cell));
    const width = Math.max(3, heading.length, ...cells.map((cell) => cell.length));
    const rule = '-'.repeat(width - 1) + (numeric ? ':' : '-');
    return [heading, rule, ...cells].map((cell) => cell[numeric ? 'padStart' : 'padEnd'](width));
  });
  return columns[0].map((_, i) => `| ${columns.map((cells) => cells[i]).join(' | ')} |`).join('\n');
}

/** A list of the results that are missing from a table, with the reasons. */
export function failures(cases: { title: string; results: Result[] }[]): string {
  return cases
    .flatMap(({ title, results }) =>
      results.flatMap(({ name, failure }) => (failure ? `- ${title}, ${name}: ${failure}` : [])),
    )
    .join('\n');
}

/** How many targets were met, and a table of the others. */
export function verdict(targets: Target[]): string {
  const open = targets.filter(({ value, limit }) => !(value <= limit));
  const count = `${targets.length - open.length} of ${targets.length} were met.`;
  if (open.length === 0) return count;
  const rows = open
    .toSorted((p, q) => p.name.localeCompare(q.name))
    .map(({ name, value, limit, case: which }) => ({
      'Not met': name,
      Case: which,
      Measured: figure(value),
      'At most': `${limit}`,
    }));
  return `${count}\n\n${table(rows)}`;
}
