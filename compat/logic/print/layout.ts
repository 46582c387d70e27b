/** Lays out a matrix of fields as lines, in as many blocks of columns as the page needs. */
import { Failure } from '../../failure';

export interface Table {
  /** By rows. A place outside the triangle that is printed is undefined. */
  readonly fields: readonly (readonly (string | undefined)[])[];
  readonly fieldWidth: number;
  readonly rowLabels?: readonly string[];
  readonly columnLabels?: readonly string[];
  /** How far short of the end of its field a column's label stops. */
  readonly labelInset: number;
}

export interface Page {
  readonly lineLength: number;
  /** What every line begins with. */
  readonly margin: string;
}

export const longest = (texts: readonly (string | undefined)[]): number =>
  texts.reduce((most, text) => Math.max(most, text?.length ?? 0), 0);

export function titleLines(title: string, { lineLength, margin }: Page): string[] {
  const room = Math.max(lineLength - margin.length, 1);
  return (title.match(new RegExp(`.{1,${room}}`, 'g')) ?? []).map((piece) => margin + piece);
}

export function tableLines(table: Table, { lineLength, margin }: Page): string[] {
  const { fields, fieldWidth, rowLabels = [], columnLabels, labelInset } = table;
  const labelWidth = longest(rowLabels);
  const line = (label: string, cells: readonly (string | undefined)[]): string => {
    const padded = cells.map((cell = '') => cell.padStart(fieldWidth));
    return `${margin}${label.padStart(labelWidth)} ${padded.join('')}`.trimEnd();
  };
  const heading = (label: string): string =>
    label.slice(0, fieldWidth - labelInset) + ' '.repeat(labelInset);

  const lead = margin.length + labelWidth + 1;
  const perBlock = Math.floor((lineLength - lead) / fieldWidth);
  if (perBlock < 1) {
    const need = `The indent, the row labels and one column take ${lead + fieldWidth} characters`;
    throw new Failure('lineLength', `${need}, but ncols allows ${lineLength}.`);
  }

  const lines: string[] = [];
  for (let first = 0; first < fields[0].length; first += perBlock) {
    const block = <T>(row: readonly T[]): T[] => row.slice(first, first + perBlock);
    if (first > 0) lines.push('');
    if (columnLabels) lines.push(line('', block(columnLabels).map(heading)));
    fields.map(block).forEach((cells, i) => {
      if (cells.some((cell) => cell !== undefined)) lines.push(line(rowLabels[i] ?? '', cells));
    });
  }
  return lines;
}
