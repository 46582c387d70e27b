/** x04ca and x04cb. The first is the second with its other arguments left out. */
import type { Call } from '../../call';
import { violation } from '../../failure';
import { Dense } from '../direct/dense';
import { parseConversion } from './conversion';
import { parseDescriptor } from './descriptor';
import type { Format } from './digits';
import { longest, type Page, type Table, tableLines, titleLines } from './layout';

const STYLES = {
  FL: {
    parse: parseDescriptor,
    forms: { small: 'F8.4', medium: 'F11.4', any: '1PE13.4', exact: '1PE25.16' },
    expected: "be one of the edit descriptors F, E, ES, EN, D and G, such as '1P,E13.5'",
    labelInset: 0,
  },
  CL: {
    parse: parseConversion,
    forms: { small: '%8.4f', medium: '%11.4f', any: '%13.4e', exact: '%25.16e' },
    expected: "be one of the conversions f, e and g, such as '%13.5e'",
    labelInset: 1,
  },
};

/** A number; null on a diagonal that is left blank; undefined outside the triangle. */
type Entry = number | null | undefined;

const listOf = <T>(length: number, item: (k: number) => T): T[] =>
  Array.from({ length }, (_, k) => item(k));

export function printMatrix(call: Call): void {
  const page = readPage(call);
  const table = readTable(call);
  const lines = titleLines(call.text('title').trimEnd(), page).concat(
    table ? tableLines(table, page) : [],
  );
  if (lines.length > 0) call.caller.print(lines, call.has('outfile') ? call.text('outfile') : '');
}

function readPage(call: Call): Page {
  const within = (name: string, least: number, most: number): number | undefined => {
    const value = call.has(name) ? call.integer(name) : NaN;
    return value >= least && value <= most ? value : undefined;
  };
  const lineLength = within('ncols', 1, 132) ?? 80;
  return { lineLength, margin: ' '.repeat(1 + (within('indent', 0, lineLength - 1) ?? 0)) };
}

function readTable(call: Call): Table | undefined {
  const entries = readEntries(call);
  if (!entries) return undefined;
  const { width, write } = readFormat(call, entries.flat());
  const fields = entries.map((row) =>
    row.map((x) => (x === undefined ? x : x === null ? '' : write(x))),
  );
  // Where the numbers outgrow their field, or have none, a blank keeps them apart.
  const widest = longest(fields.flat());
  return {
    fields,
    fieldWidth: widest > width || width === 0 ? widest + 1 : width,
    rowLabels: readLabels(call, 'labrow', 'rlabs', entries.length),
    columnLabels: readLabels(call, 'labcol', 'clabs', entries[0].length),
    labelInset: STYLES[call.api].labelInset,
  };
}

/** The rows and columns that the chosen part reaches, if there are any. */
function readEntries(call: Call): Entry[][] | undefined {
  const part = call.option('matrix');
  const diagonal = part === 'all' ? 'stored' : call.option('diag', 'diag');
  const [m, n] = [call.integer('m'), call.integer('n')];
  if (m < 1 || n < 1) return undefined;
  const a = new Dense(call, 'a', m, n);
  const entry = (i: number, j: number): Entry => {
    if (i === j && diagonal !== 'stored') return diagonal === 'unit' ? 1 : null;
    return (part === 'lower' && j > i) || (part === 'upper' && j < i) ? undefined : a.at(i, j);
  };
  const rows = part === 'upper' ? Math.min(m, n) : m;
  const columns = part === 'lower' ? Math.min(m, n) : n;
  return listOf(rows, (i) => listOf(columns, (j) => entry(i, j)));
}

function readFormat(call: Call, entries: Entry[]): Format {
  const { parse, forms, expected } = STYLES[call.api];
  const form = call.has('form') ? call.text('form') : '';
  if (form.trim() === '*') return parse(forms.exact)!;
  if (form.trim() === '') return parse(forms[rangeOf(entries)])!;
  const format = parse(form);
  if (!format) throw violation('form', 'form', form.trim(), expected);
  return format;
}

/** Zeros suit every format. */
function rangeOf(entries: Entry[]): 'small' | 'medium' | 'any' {
  const sizes = entries.map((x) => Math.abs(x ?? 0)).filter((size) => size !== 0);
  const reach = (most: number): boolean => sizes.every((size) => size >= 0.001 && size <= most);
  return reach(1) ? 'small' : reach(9999.9999) ? 'medium' : 'any';
}

function readLabels(call: Call, option: string, list: string, count: number): string[] | undefined {
  const kind = call.has(option) ? call.option(option, 'labels') : 'numbers';
  if (kind === 'none') return undefined;
  const given = kind === 'given' ? call.texts(list) : undefined;
  return listOf(count, (k) => given?.[k].trimEnd() ?? String(k + 1));
}
