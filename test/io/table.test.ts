import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/input-error';
import { readVector, readVectors, writeVectors } from '../../src/io';
import { hasPublicMatrices, publicPath } from '../support/public';
import { endless, mtx, scratch, stream } from './support';

/** The columns of a file in which "/" stands for the end of a line. A complex one is led by "c". */
async function read(content, options = {}) {
  const bytes = typeof content === 'string' ? content.replace(/(?<!#N)\//g, '\n') : content;
  const vectors = await readVectors(stream(bytes), options);
  return vectors.map(({ field, values }) => (field === 'real' ? [...values] : ['c', ...values]));
}

const ONE = [[6, -1.5, 2500.25]];
const TWO = [...ONE, [0.125, 3, -4]];
const CSV = 'b1,b2/6,0.125/-1.5,3/2500.25,-4/';
const GERMAN = 'Last ä;Last ö/6;0,125/-1,5;3/2500,25;-4/'.replaceAll('/', '\r\n');

describe.each([{}, { length: 3 }])('with the options %o', (options) => {
  test.each([
    '6/-1.5/2500.25',
    ' 6.000000000000000000e+00/-1.500000000000000000e+00/ 2.500250000000000000e+03/',
    '# made by savetxt/6/-1.5 # a note/2500.25/# the end',
    'b/6/-1,5/2500,25',
    '6/-1,5/2500,25',
    'Loads of 2024//"b, in kN"/6/"-1,5"/"2500,25"',
    '6/-1.5/"2,500.25"',
    '6/-1,5/2.500,25',
    '6/\u22121,5/2\u202f500,25',
    "6/-1.5/2'500.25",
    '6,/-1.5,/2500.25,',
    '6;/-1,5;/2500,25;',
    '6.0D0/-.15d1/2.50025+003',
    '6,-1.5,2500.25',
    '6 -1.5 2500.25/\x1a',
    ',0/0,6/1,-1.5/2,2500.25',
    '"","x"/"1",6/"2",-1.5/"3",2500.25',
    '"x"/"1" 6/"2" -1.5/"3" 2500.25',
    'node;load/1;6/2;-1,5/3;2500,25',
    '# i b/1 6/2 -1.5/3 2500.25',
    'b,note/6,checked/-1.5,/2500.25,"so, so"',
    'id,b/-,kN/1,6/2,-1.5/3,2500.25',
    ',b/left,6/middle,-1.5/right,2500.25',
    'id,"load/(kN)"/1,6/2,-1.5/3,2500.25',
  ])('one column: %j', async (text) => {
    expect(await read(text, options)).toEqual(ONE);
  });

  test.each([
    CSV,
    ...[';', '\t', '|', ' ', ', ', ' ; ', '   '].map((separator) => CSV.replaceAll(',', separator)),
    CSV.replace(/[^,/]+/g, '"$&"'),
    CSV.replace(/[^,/]+/g, '"$&"').replaceAll('.', ','),
    'b1,b2/6,"0,125"/"-1,5",3/"2500,25",-4',
    `\ufeffsep=,/${CSV}`,
    `Two load cases,/Exported,2024-01-31/,/${CSV.replaceAll('/', '/,//')}`,
    `,,,/,${CSV.replaceAll('/', ',/,')}`,
    'b1\tb2/6\t0,125/-1,5\t3/2 500,25\t-4',
    '6 0,125/-1,5 3/2500,25 -4',
    GERMAN,
    Buffer.from(GERMAN.replace('2500', '2\xa0500'), 'latin1'),
    Buffer.from(`\ufeff${GERMAN}`, 'utf16le'),
    Buffer.from(`\ufeff${GERMAN}`, 'utf16le').swap16(),
    gzipSync(GERMAN),
    mtx('array real general', '3 2|6|-1.5|2500.25|0.125|3|-4'),
    mtx('coordinate real general', '3 2 6|3 2 -4|1 1 6|2 1 -1.5|3 1 2500.25|1 2 0.125|2 2 3'),
  ])('two columns, case %#', async (content) => {
    expect(await read(content, options)).toEqual(TWO);
  });

  test.each([
    ' (1.0e+00+2.5e+00j)/ (0.0e+00-1.0e+00j)/ (3.0e+00+0.0e+00j)',
    ' (1.0e+00+2.5e+00j)/ (0.0e+00+-1.0e+00j)/ (3.0e+00+0.0e+00j)',
    '(1+2.5j)/-1j/(3+0j)',
    'z/1+2.5i/-i/3',
    '1+2,5i/-i/3',
    '1.0 + 2.5im/0.0 - 1.0im/3.0 + 0.0im',
    '1.0 +2.5j/0.0 -1.0j/3.0 +0.0j',
    '(1.0,2.5)/( 0.0, -1.0)/(3,0)',
    're,im/1,2.5/0,-1/3,0',
    '# real imag/1 2.5/0 -1/3 0',
    'i;Re(b);Im(b)/1;1;2,5/2;0;-1/3;3;0',
    'im,re,node/2.5,1,1/-1,0,2/0,3,3',
    'node,re,im/1.0,1,2.5/2.0,0,-1/3.0,3,0',
    'node;re;im/1,0;1;2,5/2,0;0;-1/3,0;3;0',
    '# index real imag/0.0e+00 1 2.5/1.0e+00 0 -1/2.0e+00 3 0',
  ])('a complex column: %j', async (text) => {
    expect(await read(text, options)).toEqual([['c', 1, 2.5, 0, -1, 3, 0]]);
  });
});

test('columns keep their own fields and their headings', async () => {
  const vectors = await readVectors(stream(Buffer.from('Maß,z\n1,(1+2j)\n2,3\n', 'latin1')));
  expect(vectors).toEqual([
    { name: 'Maß', field: 'real', values: Float64Array.of(1, 2) },
    { name: 'z', field: 'complex', values: Float64Array.of(1, 2, 3, 0) },
  ]);
});

test.each([
  'a re,b re,a im,b im,c/1,3,2,4,5/0,0,0,0,0',
  'b im,a re,a im,b re,c/4,1,2,3,5/0,0,0,0,0',
  're,im,re,im,c/1,2,3,4,5/0,0,0,0,0',
])('real and imaginary parts are paired by their headings: %j', async (text) => {
  // prettier-ignore
  expect(await read(text)).toEqual([['c', 1, 2, 0, 0], ['c', 3, 4, 0, 0], [5, 0]]);
});

test('chunks may end inside a character', async () => {
  const text = `${'title ∑\n'.repeat(40)}é𝑏\n\u22121\n2\n`;
  for (const size of [1, 2, 3]) {
    expect(await readVector(stream(text, size))).toMatchObject({ name: 'é𝑏', values: { 0: -1 } });
  }
});

test('a symmetric array is expanded, and a row of a 1 by 1 system is several columns', async () => {
  expect(`${await read(mtx('array real skew-symmetric', '2 2|3'))}`).toBe('0,3,-3,0');
  expect(await read(mtx('array real general', '1 2|3|4'), { length: 1 })).toEqual([[3], [4]]);
  expect(await read('3 4', { length: 1 })).toEqual([[3], [4]]);
});

describe('a comma or a point that could mean two things', () => {
  // prettier-ignore
  test.each([
    ['1,5/2,25', { decimal: 'comma' }, [[1.5, 2.25]]],
    ['1,5/2,25', { decimal: 'point' }, [[1, 2], [5, 25]]],
    ['b/1,5/2,25', {}, [[1.5, 2.25]]],
    ['a,b/1,5/2,25', {}, [[1, 2], [5, 25]]],
    ['# a,b/1,5/2,25', {}, [[1, 2], [5, 25]]],
    ['sep=,/1,5/2,25', {}, [[1, 2], [5, 25]]],
    ['sep=;/1,5/2,25', {}, [[1.5, 2.25]]],
    ['1,5/2,-25', {}, [[1, 2], [5, -25]]],
    ['1,5/2,05', {}, [[1.5, 2.05]]],
    ['1,5/-0,5', {}, [[1.5, -0.5]]],
    ['1,50E+00/2,25E+00', {}, [[1.5, 2.25]]],
    [',0/,5.5', {}, [[0, 5.5]]],
    ['1,5', { length: 2 }, [[1, 5]]],
    ['0,1/1.5,2/3,4', { length: 2 }, [[1.5, 3], [2, 4]]],
    ['1.234/2.500', {}, [[1.234, 2.5]]],
    ['1,234.5/2,500.5', {}, [[1, 2], [234.5, 500.5]]],
    ['1,234;1/2,500;2', {}, [[1.234, 2.5], [1, 2]]],
    ['1.234;1/2.500;2', { decimal: 'comma' }, [[1234, 2500], [1, 2]]],
    ['1.234;1/2.500;2,5', {}, [[1234, 2500], [1, 2.5]]],
  ])('%j with %o is settled', async (text, options, columns) => {
    expect(await read(text, options)).toEqual(columns);
  });

  test.each([
    ['1,5/2,25', 'line 1: "1,5" may mean 1 and 5, or 1.5'],
    ['load, kN/1,5/2,25', 'line 2: "1,5" may mean 1 and 5, or 1.5'],
    ['7/"1,234"/"2,500"', /line 2: .* may mean 1234, or 1.234/],
    ['1;1/1.234;1/2.500;2', 'line 2: "1.234;1" may mean 1.234 and 1, or 1234 and 1'],
  ])('%j is refused', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
    await expect(read(text)).rejects.toThrow(/decimal mark is ambiguous.*--decimal/);
  });
});

describe('faults are named with their line', () => {
  test.each([
    ['1/2x/3', 'line 2: "2x" is not a number'],
    ['1/nan/3', 'line 2: "nan" is NaN or infinite'],
    ['nan/2/3', 'line 1: "nan" is NaN or infinite'],
    ['1.5,oops/2,3/4,5', 'line 1: "oops" is not a number'],
    ['1/#N/A/3/4', 'line 2: "#N/A" is not a number'],
    ['#N/A/2/3/4', 'line 1: "#N/A" is not a number'],
    ['node,a,b/1,nan,1/2,3,4/3,5,6', 'line 2: "nan" is NaN or infinite'],
    [
      'b/%%MatrixMarket matrix coordinate real general/3 1 2/1 1 5/2 1 6',
      'line 2: a Matrix Market banner',
    ],
    ['b =// 1.0e+03 *//1.5/2.5/3.5', 'line 3: "1.0e+03 *" is a common factor'],
    [
      'load/1,000/2,250/3,500',
      'line 2: "1,000" may mean 1000, or 1: the decimal mark is ambiguous',
    ],
    ['1/1e999/3', 'line 2: "1e999" overflows'],
    ['1/(2.5)/3', 'line 2: "(2.5)" is not a number'],
    ['1/5%/3', 'line 2: "5%" is not a number'],
    ['1.5;1/2,5;1/3;1', 'line 2: "2,5" is not a number in a file with decimal points'],
    ['1.5,2/3,/4,5', 'line 2: column 2 has no value'],
    ['a,b/1.5,/3,4/4,5', 'line 2: column 2 has no value'],
    ['a,b/1.5,about 2/3,4/4,5', 'line 2: "about 2" is not a number'],
    ['a,b/6,/1.5,/2,', 'line 2: column 2 has no value'],
    ['1 2/3 4 5/6 7', 'line 2: expected 2 numbers, as on line 1, but found 3'],
    ['1.5,2/3,"4/5,6', 'line 2: the quotes do not pair'],
    ['id,b/1,5.5/3,6/2,7', 'line 3: the rows must be numbered in order'],
    ['1/2/3/Total', 'line 4: "Total" is not a number'],
    ['only/words', 'line 2: the file has no row of numbers'],
    ['# nothing', 'line 1: the file holds nothing but blank lines and comments'],
    ['\x93NUMPY', 'a NumPy .npy file'],
  ])('%j', async (text, message) => {
    const bytes = Buffer.from(text.replace(/(?<!#N)\//g, '\n'), 'latin1');
    await expect(read(bytes)).rejects.toThrow(message);
    await expect(read(bytes, { length: 3 })).rejects.toThrow(message);
  });

  test.each([
    ['1/2', 'line 2: expected 3 rows of numbers, but there are 2'],
    ['b/about 6/1/2', 'line 2 was taken as a header, since "about" is not a number'],
    ['b/1//2', 'line 3 holds no value'],
    ['0/1/2/3', 'if line 1 is a header, begin it with #'],
    ['1 2 3/4 5 6', 'each vector must be a column, not a row'],
    [mtx('array real general', '2 2|1|2|3|4'), 'length 3, but this is 2 by 2'],
  ])('%j has not the length asked for', async (text, message) => {
    await expect(read(text, { length: 3 })).rejects.toThrow(message);
  });

  test('readVector takes just one column', async () => {
    await expect(readVector(stream('1 2\n3 4'))).rejects.toThrow('this has 2 columns');
  });

  test.each([
    ['1\n'.repeat(200), 'line 5: expected 3 rows of numbers, but there are more'],
    ['title\n'.repeat(200), 'line 101: no row of numbers within the limit of 100 lines'],
    [`${'1 '.repeat(100_001)}\n`, 'line 1: 100001 columns are past the limit of 100000'],
    [mtx('array real general', '3 100001'), 'line 2: 100001 vectors are past the limit'],
    ['1,"', 'line 1: longer than the limit'],
  ])('an endless stream past a limit is refused and closed, case %#', async (start, message) => {
    const source = endless(start);
    await expect(readVectors(source, { length: 3 })).rejects.toThrow(message);
    expect(source.closed).toBe(true);
  });
});

test('columns that are written read back exactly, in every format', async () => {
  const path = join(scratch(), 'x');
  const value = fc.oneof(fc.nat(999), fc.double({ noNaN: true, noDefaultInfinity: true }));
  const four = fc.array(
    value.map((v) => v + 0),
    { minLength: 4, maxLength: 4 },
  );
  const property = fc.asyncProperty(
    fc.constantFrom('csv', 'array', 'coordinate'),
    fc.constantFrom('real', 'complex'),
    fc.array(four, { minLength: 1, maxLength: 3 }),
    async (format, field, columns) => {
      const vectors = columns.map((values) => ({ field, values: Float64Array.from(values) }));
      await writeVectors(path, vectors, { format, comment: 'a note,\non two lines' });
      expect(await readVectors(path)).toEqual(vectors);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('CSV is written without a header, and unlike vectors are refused', async () => {
  const path = join(scratch(), 'x.csv');
  const z = { field: 'complex', values: Float64Array.of(1, -2.5, 1e-30, 0) } as const;
  await writeVectors(path, [z, z], { format: 'csv' });
  expect(readFileSync(path, 'utf8')).toBe('1.0-2.5j,1.0-2.5j\n1e-30+0.0j,1e-30+0.0j\n');
  await expect(writeVectors(path, [z, { ...z, field: 'real' }])).rejects.toThrow('vectors[1]');
  await expect(writeVectors(path, [])).rejects.toThrow('vectors is');
});

test('a table in any dialect gives its numbers, or is said to be ambiguous', async () => {
  const value = fc.tuple(fc.integer({ min: -3000, max: 3000 }), fc.constantFrom(1, 10, 1000));
  const row = fc.array(
    value.map(([k, scale]) => k / scale),
    { minLength: 3, maxLength: 3 },
  );
  const style = fc.record({
    count: fc.integer({ min: 1, max: 3 }),
    separator: fc.constantFrom(',', ';', '\t', '|', ' '),
    mark: fc.constantFrom('.', ','),
    quoted: fc.boolean(),
    header: fc.boolean(),
    ending: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
  });
  let ambiguous = 0;
  const property = fc.asyncProperty(fc.array(row, { minLength: 2 }), style, async (rows, style) => {
    const { count, separator, mark, quoted, header, ending } = style;
    const cell = (value) => {
      const text = `${value}`.replace('.', mark);
      return quoted || text.includes(separator) ? `"${text}"` : text;
    };
    const lines = [...(header ? [['a', 'b', 'c']] : []), ...rows];
    const text = lines.map((line) => line.slice(0, count).map(cell).join(separator)).join(ending);
    const expected = Array.from({ length: count }, (_, j) => rows.map((row) => row[j]));
    const decimal = mark === ',' && expected.flat().some((value) => value % 1) ? 'comma' : 'point';
    expect(await read(text, { decimal })).toEqual(expected);
    const found = await read(text).catch((error) => error);
    if (/ambiguous/.test(found.message)) ambiguous++;
    else expect(found).toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
  expect(ambiguous).toBeLessThan(25);
});

test('a damaged table gives finite values or an InputError', async () => {
  const seeds = [CSV, GERMAN, ',z/0,"(1+2j)"/1,-3e5j/', '# re im/1 2/3 4/', '(1,2) 1 + 2i/3 4'];
  const insertion = fc.constantFrom(...'019 \t\n\r,;."()+-eij#\0é', '', 'e308', 'sep=;\n');
  const edits = fc.array(fc.tuple(fc.nat(40), fc.nat(2), insertion), {
    minLength: 1,
    maxLength: 4,
  });
  const outcomes = { read: 0, refused: 0 };
  const length = fc.constantFrom(undefined, 2, 3);
  const property = fc.asyncProperty(
    fc.constantFrom(...seeds),
    edits,
    length,
    async (text, edits, length) => {
      for (const [at, cut, inserted] of edits)
        text = text.slice(0, at) + inserted + text.slice(at + cut);
      const result = await read(text, { length }).catch((error) => error);
      outcomes[result instanceof Error ? 'refused' : 'read']++;
      if (result instanceof InputError)
        expect(result.message).toMatch(/^input stream, line \d+: [ -~]+$/);
      else {
        expect(result.length).toBeGreaterThan(0);
        for (const column of result) {
          const values = column.filter((value) => value !== 'c');
          expect(values.every(Number.isFinite)).toBe(true);
          if (length) expect(values).toHaveLength(column[0] === 'c' ? 2 * length : length);
        }
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
});

test.skipIf(!hasPublicMatrices)('a public right-hand side in a plain column', async () => {
  const path = publicPath('hard/cvxqp3_m.rhs');
  const expected = readFileSync(path, 'utf8').trim().split('\n').map(Number);
  expect([...(await readVector(path, { length: 5750 })).values]).toEqual(expected);
});
