import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/input-error';
import { readMatrix, readProblem } from '../../src/io';
import { lacks } from '../support/needs';
import { hasPublicMatrices, publicPath } from '../support/public';
import { dense, endless, hb, stream } from './support';

const read = (text: string | Buffer) => readProblem(stream(text));
const flat = (A) => dense(A).flat(2).join(' ');
const lists = (vectors) => vectors.map(({ values }) => [...values]);

/** [5 0; 3 7], whose values are the last line. */
const lower = (type: string, format: string, values: string) =>
  hb(`${type} 2 2 3 0`, `(3I2) (3I1) ${format}`, ` 1 3 4|122|${values}`);
const PLAIN = lower('RUA', '(3F4.1)', ' 5.0 3.0 7.0');

/** The identity of order 2, with vectors. */
const withVectors = (heading: string, lines: string, lineCount = lines.split('|').length) =>
  hb(
    'RUA 2 2 2 0',
    '(3I2) (3I2) (2F3.0) (3F4.1)',
    `${heading}| 1 2 3| 1 2| 1. 1.|${lines}`,
    lineCount,
  );

describe('types', () => {
  // The expected matrix is by rows, as re, im pairs.
  test.each([
    ['RUA', '(3F2.0)', '5.3.7.', '5 0 0 0 3 0 7 0', false],
    ['rra', '(3F2.0)', '5.3.7.', '5 0 0 0 3 0 7 0', false],
    ['RSA', '(3F2.0)', '5.3.7.', '5 0 3 0 3 0 7 0', true],
    ['RZA', '(3F2.0)', '0.3.0.', '0 0 -3 0 3 0 0 0', false],
    ['iua', '(3I2)', '15-3 7', '15 0 0 0 -3 0 7 0', false],
    ['isa', '(2I2)', '15-3| 7', '15 0 -3 0 -3 0 7 0', true],
    ['PUA', '', '', '1 0 0 0 1 0 1 0', false],
    ['PSA', '', '', '1 0 1 0 1 0 1 0', true],
    ['CUA', '(3F2.0)', '5.1.3.|4.7.2.', '5 1 0 0 3 4 7 2', false],
    ['CSA', '(3F2.0)', '5.1.3.|4.7.2.', '5 1 3 4 3 4 7 2', false],
    ['CHA', '(3F2.0)', '5.0.3.|4.7.0.', '5 0 3 -4 3 4 7 0', true],
    ['CZA', '(3F2.0)', '0.0.3.|4.0.0.', '0 0 -3 -4 3 4 0 0', false],
  ])('%s', async (type, format, values, expected, hermitian) => {
    const { A, ...vectors } = await read(lower(type, format, values));
    expect([flat(A), A.hermitian, A.field]).toEqual([
      expected,
      hermitian,
      type[0] === 'C' ? 'complex' : 'real',
    ]);
    expect(vectors).toEqual({ rightHandSides: [], guesses: [], solutions: [] });
  });

  test('empty columns, unsorted rows and duplicates', async () => {
    const { A } = await read(hb('RUA 3 3 3', '(4I2) (4I2) (4F3.0)', ' 1 1 4 4| 3 1 3| 1. 2. 4.'));
    expect([[...A.rowStart], [...A.columns], [...A.values]]).toEqual([
      [0, 1, 1, 2],
      [1, 1],
      [2, 5],
    ]);
  });
});

test.each([
  ['(3E8.1)', '-1.5E+00-2.5D-01+3.0q+02', [-1.5, -0.25, 300]],
  ['(3e9.2)', ' 9.99-121-1.00+100 0.10E 01', [9.99e-121, -1e100, 1]],
  ['(1P,3E8.1)', ' 1.5E+00    25.0     -.5', [1.5, 2.5, -0.05]],
  ['(1P3D8.1)', ' 1.5D+00    25.0       5', [1.5, 2.5, 0.05]],
  ['(-2P3F5.2)', ' 1.25  125 1E+1', [125, 125, 0.1]],
  ['(3(1PG8.1))', '-1.5E+00-2.5E+00-3.5E+00', [-1.5, -2.5, -3.5]],
  ['(2X,F3.1,2(1X,ES9.1E3))', '  1.5 -2.0E+001 -3.0E-001', [1.5, -20, -0.3]],
  ['( 2 F 4.1 )', '-1.5-2.5|-3.5', [-1.5, -2.5, -3.5]],
  ['(3E25.16)', ' 1.5E+00 -2.5E+00 3.5E+00', [1.5, -2.5, 3.5]],
  ['(3F4.1)', `${'-1.5-2.5-3.5'.padEnd(72)}00000070`, [-1.5, -2.5, -3.5]],
])('the format %s reads %j', async (format, values, expected) => {
  expect([...(await read(lower('RUA', format, values))).A.values]).toEqual(expected);
});

test.each(
  Object.entries({
    CRLF: PLAIN.replaceAll('\n', '\r\n'),
    'padded lines': PLAIN.replace(/.+/g, (line) => line.padEnd(80)),
    'blank lines': PLAIN.replaceAll('\n', '\n\n'),
    'no last newline': PLAIN.trimEnd(),
    'end-of-file mark': `${PLAIN.trimEnd()}\x1a`,
    'a blank title': PLAIN.replace(/.*/, ''),
    'a title like a comment': `% ${PLAIN}`,
    'a title of numbers': PLAIN.replace(/.*/, '1 2 3 4'),
    'four counts of lines': PLAIN.replace(/ +0\n/, '\n'),
    'gzipped UTF-16': gzipSync(Buffer.from(`\ufeff${PLAIN}`, 'utf16le')),
  }),
)('%s: read as the tidy file, in chunks of any size', async (_, content) => {
  for (const size of [1, 7, Infinity]) {
    expect(flat(await readMatrix(stream(content, size)))).toBe('5 0 0 0 3 0 7 0');
  }
});

describe('vectors', () => {
  // prettier-ignore
  test.each([
    ['F  1', ' 1.0 2.0', [[1, 2]], [], []],
    ['FNN  1 0', ' 1.0 2.0', [[1, 2]], [], []],
    ['F X  1', ' 1.0 2.0| 3.0 4.0', [[1, 2]], [], [[3, 4]]],
    ['fgx  1', ' 1.0 2.0| 3.0 4.0| 5.0 6.0', [[1, 2]], [[3, 4]], [[5, 6]]],
    ['FGX  1', ' 1.0 2.0 3.0| 4.0 5.0 6.0', [[1, 2]], [[3, 4]], [[5, 6]]],
    ['FG  2', ' 1.0 2.0 3.0| 4.0| 5.0 6.0 7.0| 8.0', [[1, 2], [3, 4]], [[5, 6], [7, 8]], []],
    ['F  3', ' 1.0 2.0| 3.0 4.0| 5.0 6.0', [[1, 2], [3, 4], [5, 6]], [], []],
    ['MG  2 1', ' 1 1 2| 2| 9.0| 5.0 6.0 7.0| 8.0', [[0, 0], [0, 9]], [[5, 6], [7, 8]], []],
  ])('%s: %s', async (heading, lines, ...expected) => {
    const { rightHandSides, guesses, solutions } = await read(withVectors(heading, lines));
    expect([rightHandSides, guesses, solutions].map(lists)).toEqual(expected);
  });

  test.each([
    ['F 1', '2.3.'],
    ['M 1 1', ' 1 2| 1|2.3.'],
  ])('are complex beside a complex matrix: %s', async (heading, lines) => {
    const text = hb(
      'CUA 1 1 1',
      '(2I2) (2I2) (2F2.0) (2F2.0)',
      `${heading}| 1 2| 1|1.0.|${lines}`,
      1,
    );
    expect((await read(text)).rightHandSides).toEqual([
      { field: 'complex', values: Float64Array.of(2, 3) },
    ]);
  });
});

describe('faults are named with their line', () => {
  const edited = (from: string | RegExp, to: string) => PLAIN.replace(from, to);
  test.each([
    [edited('RUA', 'RSE'), 'line 3: the type "RSE" is elemental'],
    [edited('RUA', 'qua'), 'line 3: the type "qua" keeps its values in another file'],
    [edited('RUA', 'XUA'), 'line 3: the type "XUA" is unknown'],
    [edited('RUA 2 2', 'RRA 2 3'), 'line 3: the matrix is 2 by 3; it must be square'],
    [edited('RUA 2 2 3 0', 'RUA 2 2'), 'line 3: the type "RUA" must be followed by'],
    [edited('RUA', 'RZA'), /line 7: .* zero diagonal/],
    [edited('RUA', 'IUA').replace('3.0', '3.5'), 'line 7: the type is integer, but 3.5'],
    [edited(' (3F4.1)', ''), 'line 4: found no Fortran format for the values'],
    [edited('3F4.1', '3A4'), 'line 4: the format "(3A4)" is not understood'],
    [edited('3F4.1', '1P'), 'line 4: the format "(1P)" holds no number'],
    [edited('3I2', '3F2.0'), 'line 4: the column pointers need a format of integers'],
    [edited(' 1 3 4', ' 0 2 3'), 'line 5: column pointer 1 is 0; the first must be 1'],
    [edited(' 1 3 4', ' 1 0 4'), 'line 5: column pointer 2 is 0; it must not be below'],
    [edited(' 1 3 4', ' 1 3 3'), /line 5: column pointer 3 is 3; .* end at 4/],
    [edited('122', '132'), 'line 6: row 3 is out of the range 1 to 2'],
    [edited('122', ' 122'), /line 6: expected 3 of the row indices .* columns 1 to 1 are empty/],
    [edited('122', '1221'), /line 6: .* but "1" follows them/],
    [edited(' 3.0', '****'), /line 7: .* columns 5 to 8 hold asterisks/],
    [edited(' 3.0', ' NaN'), /line 7: .* "NaN", which is NaN or infinite/],
    [edited(' 3.0', ' 3,0'), /line 7: .* decimal comma/],
    [edited(' 3.0', ' 3 0'), /line 7: .* "3 0", which is not a number/],
    [lower('RUA', '(3E8.1)', '     1.0     1.0 1.0+309'), /line 7: .* overflows/],
    [lower('RUA', '(3E8.1)', '5 3 7'), /line 7: .* "5 3 7", which is not a number/],
    [edited(' 7.0', ''), /line 7: expected 3 of the values .* columns 9 to 12 are empty/],
    [edited(/ 5.0.*\n/, ''), 'line 6: the file ends after 0 of the 3 values'],
    [edited(/\(3I2[^]*/, ''), 'line 3: the file ends without its line of formats'],
    [`${PLAIN} 1.0\n`, 'line 8: "1.0" follows all that the header declares'],
    [withVectors('G 1', ' 1.0 2.0'), 'line 5: expected the kind and number of right-hand sides'],
    [withVectors('M 1', ' 1 2'), 'line 5: sparse right-hand sides need their number of entries'],
    [
      withVectors('FG 1', ' 1.0 2.0'),
      'line 9: the file ends after 0 of the 2 values of the guesses',
    ],
    [withVectors('M 1 1', ' 1 3'), 'line 9: column pointer 2 of the right-hand sides is 3'],
    [withVectors('M 1 2', ' 1 3| 1 1|1.E308 1.E308'), /line 11: the sum .* overflows/],
    ['a title\nand more\nand more\n', /line 1: expected a banner .* or a Harwell-Boeing header/],
  ])('case %#', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  const formats = '(3I2) (3I2) (3F4.1)';
  test.each([
    [hb('RUA 100000001 100000001 5', formats, ''), 'past the limit of 100000000'],
    [hb('RUA 5 5 1000000001', formats, ''), 'past the limit of 1000000000'],
    [hb('RUA 90000000 90000000 1', formats, ''), 'too many for 1 entries'],
    [hb('RUA 2 2 2', '(999999999I2)', ''), 'past the limit of 10000 items'],
    [hb('RUA 2 2 2', '(99(99(99(99(1X)))))', ''), 'past the limit of 10000 items'],
    [hb('RUA 2 2 2', '(9999(9999(9999()))) (I1)', ''), 'holds no number'],
    [hb('RUA 2 2 2', `(${'I2,'.repeat(40)})`, ''), 'past the limit of 100 characters'],
    [hb('RUA 2 2 2', formats, 'F 100001', 1), 'past the limit of 100000'],
    [hb('RUA 9000 9000 2', formats, 'M 90000 1', 1), 'past the limit of 100000000 elements'],
    [hb('RUA 99999999 99999999 999999999', formats, ' 1 2 3'), 'line 6: longer than the limit'],
  ])('an endless stream past a limit is refused and closed, case %#', async (start, message) => {
    const source = endless(start);
    await expect(readMatrix(source)).rejects.toThrow(message);
    expect(source.closed).toBe(true);
  });
});

test('a damaged file gives finite values or an InputError', async () => {
  const seeds = [
    PLAIN,
    lower('CHA', '(1P,3(E8.1))', ' 5.0E+00 0.0E+00-3.0+300|-4.0D+00 7.0E+00 0.0E+00'),
    lower('psa', '', ''),
    withVectors('FGX  1', ' 1.0 2.0| 3.0 4.0| 5.0 6.0'),
    withVectors('MG  2 1', ' 1 1 2| 2| 9.0| 5.0 6.0 7.0| 8.0'),
  ];
  const insertion = fc.constantFrom(...'0129 \n()-+.,EPXI*\0é', '', 'E308', '99999999999');
  const edits = fc.array(fc.tuple(fc.nat(150), fc.nat(2), insertion), {
    minLength: 1,
    maxLength: 3,
  });
  const outcomes = { read: 0, refused: 0 };
  const property = fc.asyncProperty(fc.constantFrom(...seeds), edits, async (text, edits) => {
    for (const [back, cut, inserted] of edits) {
      const at = Math.max(0, text.length - back);
      text = text.slice(0, at) + inserted + text.slice(at + cut);
    }
    const result = await read(text).catch((error) => error);
    outcomes[result instanceof Error ? 'refused' : 'read']++;
    if (result instanceof InputError) {
      expect(result.message).toMatch(/^input stream, line \d+: [ -~]+$/);
    } else {
      const { A, rightHandSides, guesses, solutions } = result;
      expect(
        lists([A, ...rightHandSides, ...guesses, ...solutions])
          .flat()
          .every(Number.isFinite),
      ).toBe(true);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(30);
});

describe.skipIf(lacks('the public matrices', hasPublicMatrices))('public files', () => {
  const problem = (name: string) => readProblem(publicPath(`harwell-boeing/${name}`));

  test('west0479 is the same in both formats', async () => {
    expect((await problem('west0479.rb')).A).toEqual(await readMatrix(publicPath('west0479.mtx')));
  });

  test.each([
    ['west0067.rua', 67, 294, 0],
    ['bcsstk01.rsa', 48, 224, 0],
    ['can_24.psa', 24, 92, 0],
    ['cg20.cua', 400, 1920, 0],
    ['sherman4.rua', 1104, 3786, 1],
    ['ncvxqp1.rsa', 12111, 40537, 0],
  ])('%s', async (name, ...sizes) => {
    const { A, rightHandSides } = await problem(name);
    expect([A.n, A.nnz, rightHandSides.length]).toEqual(sizes);
  });
});
