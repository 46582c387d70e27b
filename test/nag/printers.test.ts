/** The layout of x04ca and x04cb. test/native holds their numbers against gfortran's and printf's. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import * as nag from '../../compat';
import { documented, library, type Variables } from './program';

afterEach(() => void vi.restoreAllMocks());

// prettier-ignore
const DEFAULTS = {
  FL: { matrix: 'G', diag: 'X', form: ' ', title: ' ', labrow: 'N', labcol: 'N' },
  CL: {
    order: nag.Nag_ColMajor, matrix: nag.Nag_GeneralMatrix, form: null, title: null, outfile: null,
    labrow: nag.Nag_NoLabels, labcol: nag.Nag_NoLabels,
  },
};

/** The lines that a printer logs, or else its IFAIL or its message. */
function print(name: string, given: Variables): string[] | number | string {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  log.mockClear();
  const [ifail, fail] = [nag.ref(1), new nag.NagError()];
  const values: Variables = {
    ...DEFAULTS[name.endsWith('f') ? 'FL' : 'CL'],
    ...{ m: 1, n: given.a?.length, lda: given.m ?? 1, pda: given.m ?? 1, ncols: 0, indent: 0 },
    ...{ ...given, a: Float64Array.from(given.a ?? []), ifail, fail },
  };
  library[name](...documented.find(({ names }) => names[0] === name)!.args.map((k) => values[k]));
  const lines = log.mock.calls.flatMap(([text]) => text.split('\n'));
  const failure = name.endsWith('f') ? ifail.value : fail.message;
  if (failure) expect(lines).toEqual([]);
  return failure || lines;
}

const counting = (length: number) => Array.from({ length }, (_, k) => k + 1);

describe('the published layouts', () => {
  const solutions = { m: 2, n: 2, a: [0.7, 0.16, 1.4, 0.32], title: 'Solutions' };
  const rows = [' 1      0.7000     1.4000', ' 2      0.1600     0.3200'];

  it.each([
    ['x04caf', `${'1'.padStart(14)}${'2'.padStart(11)}`],
    ['x04cac', `${'1'.padStart(13)}${'2'.padStart(11)}`],
  ])('of %s', (name, heading) => {
    expect(print(name, solutions)).toEqual([' Solutions', heading, ...rows]);
  });

  it.each([
    ['x04cbf', 'F7.2', [1, -1], '     1.00  -1.00'],
    ['x04cbf', '(1P, e8.1)', [4.986e-15], '   5.0E-15'],
    ['x04cbc', '%8.2g', [4.986e-15], '     5e-15'],
  ])('of %s with %s', (name, form, a, line) => expect(print(name, { form, a })).toEqual([line]));
});

describe('a blank format', () => {
  it.each([
    [[0, 0.001, -1], '    0.0000  0.0010 -1.0000'],
    [[0.001, -9999.9999], '       0.0010 -9999.9999'],
    [[0.00099, 1], '     9.9000E-04   1.0000E+00'],
    [[10000], '     1.0000E+04'],
    [[NaN, 1], '            NaN   1.0000E+00'],
  ])('suits %j', (a, line) => {
    expect(print('x04cbf', { a })).toEqual([line]);
    expect(print('x04cbc', { a })).toEqual([line.toLowerCase()]);
  });

  it('ignores what is not printed', () => {
    const lower = { matrix: 'L', diag: 'U', m: 2, n: 2, a: [1e9, 0.5, NaN, 1e9] };
    expect(print('x04cbf', lower)).toEqual(['    1.0000', '    0.5000  1.0000']);
  });
});

it.each(['x04cbf', 'x04cbc'])("%s prints every digit with '*'", (name) => {
  const a = [0.1 + 0.2, -1 / 3, 5e-99];
  const [line] = print(name, { a, form: '*' }) as string[];
  expect(line.trim().split(/ +/).map(Number)).toEqual(a);
});

describe('the page', () => {
  const numbered = { labrow: 'I', labcol: 'I', form: 'F4.0' };

  it('splits a triangle into blocks of columns', () => {
    const given = { ...numbered, m: 3, n: 4, a: counting(12), ncols: 13, indent: 2 };
    expect(print('x04cbf', { ...given, matrix: 'L', diag: 'N' })).toEqual([
      ...['        1   2', '   1   1.', '   2   2.  5.', '   3   3.  6.', ''],
      ...['        3', '   3   9.'],
    ]);
    expect(print('x04cbf', { ...given, matrix: 'U', diag: 'B' })).toEqual([
      ...['        1   2', '   1       4.', '   2', ''],
      ...['        3   4', '   1   7. 10.', '   2   8. 11.', '   3      12.'],
    ]);
  });

  it('keeps x04ca within 80 characters, and loses no number', () => {
    const a = counting(12 * 20);
    const given = { order: nag.Nag_RowMajor, m: 12, n: 20, a, pda: 20, title: 'x'.repeat(100) };
    const lines = print('x04cac', given) as string[];
    expect(Math.max(...lines.map((line) => line.length))).toBe(80);
    expect(lines.join('').match(/x/g)).toHaveLength(100);
    const numbers = lines
      .join(' ')
      .match(/\d+\.\d+/g)!
      .map(Number);
    expect(numbers.slice(0, 7)).toEqual([1, 2, 3, 4, 5, 6, 21]);
    expect(numbers.sort((p, q) => p - q)).toEqual(a);
  });

  it('aligns the labels of rows, and cuts those of columns', () => {
    const labels = { labrow: 'C', rlabs: ['a  ', 'bcd'], labcol: 'C', clabs: ['efghij'] };
    expect(print('x04cbf', { ...labels, form: 'F4.0', m: 2, n: 1, a: [1, 2] })).toEqual([
      ...['     efgh', '   a   1.', ' bcd   2.'],
    ]);
  });

  it('keeps apart numbers that outgrow their field', () => {
    expect(print('x04cbc', { form: '%2.0f', a: [1, -100] })).toEqual(['      1 -100']);
  });

  it('has only its title if the matrix is empty', () => {
    expect(print('x04caf', { m: 0, n: 3, title: 'None  ' })).toEqual([' None']);
    expect(print('x04cac', { m: 3, n: -1 })).toEqual([]);
  });

  it('is appended to outfile', () => {
    const folder = mkdtempSync(join(tmpdir(), 'sparse-f11-print-'));
    const outfile = join(folder, 'out');
    for (const a of [[1], [0.5]]) expect(print('x04cbc', { a, outfile })).toEqual([]);
    expect(readFileSync(outfile, 'utf8')).toBe('    1.0000\n    0.5000\n');
    expect(print('x04cbc', { a: [1], outfile: folder })).toMatch(/^NE_NOT_WRITE_FILE:\n +outfile/);
    rmSync(folder, { recursive: true });
  });
});

it.each<[Variables, number, string, Variables?]>([
  [{ matrix: 'X' }, 1, 'NE_BAD_PARAM:\n  matrix = '],
  [{ title: 5 }, 1, 'NE_BAD_PARAM:\n  title = '],
  [{ n: 3 }, 1, 'NE_BAD_PARAM:\n  The length of a = 2'],
  [{ matrix: 'L' }, 2, 'NE_BAD_PARAM:\n  diag = ', { matrix: nag.Nag_LowerMatrix }],
  [{ m: 2, n: 1, lda: 1, pda: 1 }, 3, 'NE_INT_2:\n  pda = 1'],
  ...['I5', '%d', 'F7', 'E7.0', '%s', '%f%f', '%n', 'F7.2,F7.2'].map(
    (form): [Variables, number, string] => [{ form }, 5, 'NE_INVALID_FORMAT:\n  form = '],
  ),
  [{ labcol: 'X' }, 6, 'NE_BAD_PARAM:\n  labcol = '],
  [{ labcol: 'C', clabs: ['a'] }, 1, 'NE_BAD_PARAM:\n  clabs', { labcol: nag.Nag_CharacterLabels }],
  [{ ncols: 20, indent: 10 }, 7, 'NE_COL_WIDTH:'],
])('refuses %j, and prints nothing', (change, ifail, message, inC = {}) => {
  const given = { a: [1, 2], title: 'Title', ...change };
  expect(print('x04cbf', given)).toBe(ifail);
  expect(print('x04cbc', { ...given, ...inC })).toContain(message);
});
