import type { Result } from '../harness/race';

/** One row of a table, by column heading. */
export type Row = Record<string, string | number>;

/** A figure that must not exceed its limit. NaN if it could not be measured. */
export interface Target {
  name: string;
  case: string;
  value: number;
  limit: number;
}

const MISSING = '–';

/** Three significant digits, without an exponent. Next to nothing is shown as 0. */
export function figure(value: number, unit = ''): string {
  if (!Number.isFinite(value)) return MISSING;
  const whole = Math.abs(value) >= 100 || Math.abs(value) < 1e-5;
  return (whole ? value.toFixed(0) : value.toPrecision(3)) + unit;
}

export function mebibytes(bytes: number): string {
  return Number.isFinite(bytes) ? (bytes / 2 ** 20).toFixed(1) : MISSING;
}

export function accuracy({ backwardError }: Result): string {
  return Number.isNaN(backwardError) ? MISSING : backwardError.toExponential(1);
}

/** Columns of figures are set to the right. Numbers are taken to be counts. */
export function table(rows: Row[]): string {
  if (rows.length === 0) return 'Nothing was selected.';
  const text = (cell: Row[string]): string => {
    if (typeof cell === 'string') return cell.replaceAll('|', '\\|');
    return Number.isNaN(cell) ? MISSING : cell.toLocaleString('en-US');
  };
  const columns = Object.keys(rows[0]).map((heading) => {
    const cells = rows.map((row) => text(row[heading]));
    const numeric = cells.every((cell) => /^([-–\d.,e+%]*)$/.test(cell));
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

export function targetTable(targets: Target[]): string {
  const byName = [...new Set(targets.map(({ name }) => name))].flatMap((name) =>
    targets.filter((target) => target.name === name),
  );
  return table(
    byName.map(({ name, value, limit, case: which }) => ({
      Target: name,
      Case: which,
      Measured: figure(value),
      'At most': `${limit}`,
      Outcome: Number.isNaN(value) ? 'not measured' : value <= limit ? 'met' : '**missed**',
    })),
  );
}
