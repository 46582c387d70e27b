import type { Results, Vector } from './results';

type Field = 'real' | 'complex';

/** Prints numbers one to a line, and neighbouring vectors of one length side by side. */
export function print(results: Results, field: Field): void {
  console.log(describe(results, field).join('\n'));
}

/** Lines of right-aligned columns, or left-aligned for those that `left` lists. */
export function table(rows: string[][], left: number[] = []): string[] {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  const pad = (cell: string, j: number): string =>
    left.includes(j) ? cell.padEnd(widths[j]) : cell.padStart(widths[j]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

function describe(results: Results, field: Field): string[] {
  const lines: string[] = [];
  let columns: string[][] = [];
  const endTable = (): void => {
    if (columns.length > 0) lines.push(...table(transpose(columns)));
    columns = [];
  };

  for (const [name, value] of Object.entries(results)) {
    if (value instanceof Float64Array || value instanceof Int32Array) {
      const column = [name, ...cells(value, field)];
      if (column.length !== columns[0]?.length) endTable();
      columns.push(column);
      continue;
    }
    endTable();
    if (typeof value === 'number') {
      lines.push(`${name} = ${Number.isInteger(value) ? value : scientific(value).trim()}`);
    } else {
      for (const section of [value].flat()) {
        lines.push(`${name}:`, ...describe(section, field).map((line) => `  ${line}`));
      }
    }
  }
  endTable();
  return lines;
}

function cells(vector: Vector, field: Field): string[] {
  if (vector instanceof Int32Array) return Array.from(vector, String);
  const parts = Array.from(vector, scientific);
  if (field === 'real') return parts;
  return Array.from(
    { length: parts.length / 2 },
    (_, i) => `(${parts[2 * i]}, ${parts[2 * i + 1]})`,
  );
}

function scientific(value: number): string {
  return value
    .toExponential(6)
    .replace(/e([+-])(\d)$/, 'e$10$2')
    .padStart(13);
}

function transpose(columns: string[][]): string[][] {
  return columns[0].map((_, i) => columns.map((column) => column[i]));
}
