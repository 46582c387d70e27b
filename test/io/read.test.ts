import fc from 'fast-check';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/input-error';
import { readMatrix, readVector } from '../../src/io';
import { dense, endless, mtx, scratch, stream } from './support';

const read = (banner, lines) => readMatrix(stream(mtx(banner, lines)));
const flat = (A) => dense(A).flat(2).join(' ');

describe('formats and symmetries', () => {
  // The expected matrix is by rows, as re, im pairs.
  test.each([
    ['coordinate complex general', '2 2 2|1 1 5 0|2 1 3 4', '5 0 0 0 3 4 0 0', false],
    ['coordinate complex symmetric', '2 2 2|1 1 5 0|2 1 3 4', '5 0 3 4 3 4 0 0', false],
    ['coordinate complex hermitian', '2 2 2|1 1 5 0|2 1 3 4', '5 0 3 -4 3 4 0 0', true],
    ['coordinate complex skew-symmetric', '2 2 1|2 1 3 4', '0 0 -3 -4 3 4 0 0', false],
    ['coordinate complex hermitian', '2 2 1|1 2 3 4', '0 0 3 4 3 -4 0 0', true],
    ['coordinate complex symmetric', '2 2 1|1 2 3 4', '0 0 3 4 3 4 0 0', false],
    ['coordinate real skew-symmetric', '2 2 2|1 2 3|2 2 0', '0 0 3 0 -3 0 0 0', false],
    ['coordinate real symmetric', '2 2 3|2 1 3|2 2 1|2 1 4', '0 0 7 0 7 0 1 0', true],
    ['coordinate real hermitian', '2 2 1|2 1 3', '0 0 3 0 3 0 0 0', true],
    ['coordinate integer general', '2 2 3|1 2 -7|1 2 2|2 1 1e1', '0 0 -5 0 10 0 0 0', false],
    ['coordinate pattern symmetric', '2 2 2|1 1|2 1', '1 0 1 0 1 0 0 0', true],
    ['coordinate double general', '1 1 0', '0 0', false],
    ['array real general', '2 2|1|2|3|4', '1 0 3 0 2 0 4 0', false],
    ['array integer symmetric', '2 2|1|2|3', '1 0 2 0 2 0 3 0', true],
    ['array complex hermitian', '2 2|1 0|2 5|3 0', '1 0 2 -5 2 5 3 0', true],
    ['array real skew-symmetric', '3 3|1|2|3', '0 0 -1 0 -2 0 1 0 0 0 -3 0 2 0 3 0 0 0', false],
  ])('%s: %s', async (banner, lines, expected, hermitian) => {
    const A = await read(banner, lines);
    expect(flat(A)).toBe(expected);
    expect(A.hermitian).toBe(hermitian);
    expect(A.field).toBe(banner.includes('complex') ? 'complex' : 'real');
  });

  test('zeros are kept from coordinates and dropped from arrays', async () => {
    expect((await read('coordinate real general', '2 2 2|1 1 0|2 2 1')).nnz).toBe(2);
    expect((await read('array real general', '2 2|1|0|0|1')).nnz).toBe(2);
  });

  test('a long file with entries on both sides of the diagonal', async () => {
    const n = 5000;
    const link = (_, k) => (k % 2 ? `${k + 1} ${k + 2} ${k}` : `${k + 2} ${k + 1} ${k}`);
    const links = Array.from({ length: n - 1 }, link).join('|');
    const A = await read('coordinate real symmetric', `${n} ${n} ${n - 1}|${links}`);
    expect([...A.values]).toEqual([...Array(n - 1).keys()]);
    expect([...A.columns]).toEqual([...Array(n - 1).keys()]);
  });
});

const CLEAN = mtx('coordinate complex hermitian', '% é ∑|2 2 3|1 1 4 0|2 1 -0.5 0.0025|2 2 3 0');
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('untidy files read as the clean one', () => {
  test.each(
    Object.entries({
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'no last newline': CLEAN.trimEnd(),
      'byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16LE': utf16(`\ufeff${CLEAN}`),
      'UTF-16BE': utf16(`\ufeff${CLEAN}`).swap16(),
      'unmarked UTF-16LE': utf16(CLEAN),
      'unmarked UTF-16BE': utf16(CLEAN).swap16(),
      'Latin-1 comment': Buffer.from(CLEAN.replace('∑', ''), 'latin1'),
      tabs: CLEAN.replaceAll(' ', '\t'),
      'no-break spaces': CLEAN.replaceAll(' ', '\u00a0'),
      'blank lines and indents': `\n  ${CLEAN.replaceAll('\n', ' \n\n  ')}`,
      'comments anywhere': `% first\n${CLEAN.replaceAll(' 0\n', ' 0 % note\n% more\n')}`,
      'a # after every line': `# first\n${CLEAN.replaceAll('\n', ' # note\n')}`,
      capitals: CLEAN.toUpperCase(),
      'one percent sign': CLEAN.slice(1),
      'Fortran numbers': CLEAN.replace('-0.5 0.0025', '-.5 2.5D-03'),
      'Fortran pairs': CLEAN.replace('-0.5 0.0025', '(-0.5,0.0025)').replace('4 0', '( 4 , 0 )'),
      'exponents without a letter': CLEAN.replace('0.0025', '2.5-003'),
      'indices as reals': CLEAN.replace('2 1 ', '2.0e+00 1.0 '),
      'end-of-file mark': `${CLEAN}\x1a`,
      gzip: gzipSync(CLEAN),
      'gzip in two members': Buffer.concat([
        gzipSync(CLEAN.slice(0, 70)),
        gzipSync(CLEAN.slice(70)),
      ]),
      'gzipped UTF-16': gzipSync(utf16(`\ufeff${CLEAN}`)),
    }),
  )('%s', async (_, content) => {
    expect(flat(await readMatrix(stream(content)))).toBe('4 0 -0.5 -0.0025 -0.5 0.0025 3 0');
  });

  test.each(['\n', '\r\n', '\r'])(
    'chunks may end anywhere in lines ended by %j',
    async (ending) => {
      const padded = `${'% padding\n'.repeat(40)}${CLEAN}`.replaceAll('\n', ending);
      const expected = flat(await readMatrix(stream(CLEAN)));
      for (const size of [1, 2, 3, 7]) {
        for (const encode of [Buffer.from, utf16, gzipSync]) {
          expect(flat(await readMatrix(stream(encode(padded), size)))).toBe(expected);
          const spoilt = stream(encode(padded.replace('2 2 3 0', '2 2 x 0')), size);
          await expect(readMatrix(spoilt)).rejects.toThrow('line 46: "x"');
        }
      }
    },
  );
});

describe('faults are named with their line', () => {
  const REAL = 'coordinate real general';
  test.each([
    [REAL, '1 1 1|1 1 1.5x', 'line 3: "1.5x" is not a number'],
    [REAL, '1 1 1|1 1 5%', 'line 3: "5%" is not a number'],
    [REAL, '1 1 1|1 1 1,5', /line 3: "1,5" .* decimal comma/],
    [REAL, '1 1 1|1,1,5', /line 3: .* separate numbers with blanks/],
    [REAL, '1 1 1|1 1 NaN', 'line 3: "NaN" is NaN or infinite'],
    [REAL, '1 1 1|1 1 -inf', 'line 3: "-inf" is NaN or infinite'],
    [REAL, '1 1 1|1 1 1e309', 'line 3: "1e309" overflows'],
    [REAL, '3 3 2|3 2 1e308|3 2 1e308', 'line 4: the sum of the entries at (3, 2) overflows'],
    [REAL, '1 1 1|1 1 \x1b[2J', 'line 3: "\\u001b[2J"'],
    [REAL, '2 2 3|1 1 1|2 2 1', 'line 4: line 2 declares 3 entries but the file has 2'],
    [
      REAL,
      '2 2 3|1 1 1|2 2 1|1 2 1|2 1 1|',
      'line 6: line 2 declares 3 entries but the file has 4',
    ],
    [REAL, '2 2 1|3 1 1', 'line 3: row 3 is out of the range 1 to 2'],
    [REAL, '2 2 1|1 0 1', 'line 3: column 0 is out of the range 1 to 2; indices count from 1'],
    [REAL, '2 2 1|1.5 1 1', 'line 3: row "1.5" is not a whole number'],
    [REAL, '1 1 1|1 1 2 3', 'line 3: expected 3 numbers (row, column, value) but found 4'],
    [REAL, '2 3 0', 'line 2: the matrix is 2 by 3; it must be square'],
    [REAL, '2 2', 'line 2: expected 3 numbers (rows, columns, entries)'],
    [REAL, '-1 -1 0', 'line 2: the number of rows is -1'],
    [REAL, '% nothing', 'line 2: the file ends without its size line'],
    [REAL, '99999999 99999999 999999999|1 1 1', 'declares 999999999 entries but the file has 1'],
    ['coordinate complex general', '1 1 1|1 1 2', 'line 3: expected 4 numbers'],
    ['coordinate complex general', '1 1 1|1 1 (2,5,3)', /line 3: .* is not a number/],
    ['coordinate integer general', '1 1 1|1 1 2.5', /line 3: .*"2.5" is not a whole number/],
    ['coordinate complex hermitian', '1 1 1|1 1 2 1e-9', /line 3: .* real diagonal/],
    ['coordinate real skew-symmetric', '1 1 1|1 1 2', /line 3: .* zero diagonal/],
    ['coordinate real symmetric', '2 2 2|1 2 3|2 1 3', 'line 3: (1, 2) and (2, 1) are both given'],
    ['array real general', '2 2|1 2|3 4', 'line 3: expected 1 number (value) but found 2'],
    ['array real symmetric', '2 2|1|2|2|3', 'declares 3 entries but the file has 4'],
    ['array pattern general', '1 1', 'line 1: a pattern needs coordinate format'],
    ['coordinate real upper', '1 1 0', 'line 1: the banner\'s symmetry is "upper"'],
    ['coordinate real', '1 1 0', 'line 1: the banner is incomplete'],
    ['coordinate real general upper', '1 1 0', 'line 1: the banner has the extra word "upper"'],
  ])('%s: %j', async (banner, lines, message) => {
    await expect(read(banner, lines)).rejects.toThrow(message);
  });

  test.each([
    ['', 'the file is empty'],
    ['2 2 1\n1 1 1\n', 'line 1: expected a banner'],
    ['PK\x03\x04...', 'a zip archive'],
    [gzipSync(Buffer.concat([Buffer.alloc(257, 'a'), Buffer.from('ustar\0')])), 'a tar archive'],
    [gzipSync(CLEAN).subarray(0, -4), 'damaged gzip data'],
    [utf16(CLEAN.trimEnd()).subarray(0, -1), 'line 6: "\\ufffd" is not a number'],
  ])('content that is no whole matrix file, case %#', async (content, message) => {
    await expect(readMatrix(stream(content))).rejects.toThrow(message);
  });

  test('a path that cannot be read', async () => {
    const folder = scratch();
    await expect(readMatrix(folder)).rejects.toThrow(`${folder}: cannot read: it is a directory`);
    await expect(readMatrix(join(folder, 'A.mtx'))).rejects.toThrow('A.mtx: cannot read: no such');
  });

  test.each([
    [mtx(REAL, '100000001 100000001 5'), 'past the limit of 100000000'],
    [mtx(REAL, '5 5 1e12'), 'past the limit of 1000000000'],
    [mtx(REAL, '90000000 90000000 1'), 'too many for 1 entries'],
    [mtx('array real general', '50000 50000'), 'past the limit of 1000000000'],
    [mtx(REAL, '1 1 1'), 'line 3: longer than the limit'],
  ])('an endless stream past a limit is refused and closed, case %#', async (start, message) => {
    const source = endless(start);
    await expect(readMatrix(source)).rejects.toThrow(message);
    expect(source.closed).toBe(true);
  });
});

describe('vectors', () => {
  const vector = (banner, lines, options) => readVector(stream(mtx(banner, lines)), options);

  test.each([
    ['array real general', '3 1|1|0|3', 'real', [1, 0, 3]],
    ['array integer general', '1 3|1|0|3', 'real', [1, 0, 3]],
    ['array real symmetric', '1 1|7', 'real', [7]],
    ['coordinate real general', '5 1 3|2 1 1|1 1 4|2 1 2', 'real', [4, 3, 0, 0, 0]],
    ['coordinate complex general', '1 2 1|1 2 3 4', 'complex', [0, 0, 3, 4]],
    ['coordinate pattern general', '2 1 0', 'real', [0, 0]],
  ])('%s: %s', async (banner, lines, field, values) => {
    expect(await vector(banner, lines, {})).toEqual({ field, values: Float64Array.from(values) });
  });

  test.each([
    ['array real general', '2 2|1|2|3|4', /line 2: expected a vector.* 2 by 2/],
    ['array real general', '3 1|1|2|3', /line 2: .* length 2, but this has length 3/],
    ['coordinate real general', '2 1 2|1 1 1e308|1 1 1e308', /line 4: .* overflows/],
  ])('%s: %s is refused', async (banner, lines, message) => {
    await expect(vector(banner, lines, { length: 2 })).rejects.toThrow(message);
  });
});

test('a damaged file gives finite values or an InputError', async () => {
  const seeds = [
    CLEAN,
    gzipSync(CLEAN),
    utf16(CLEAN),
    mtx('array real skew-symmetric', '3 3|1|2e300|3'),
    mtx('coordinate integer symmetric', '3 3 3|1 2 1|3 1 2|3 3 1'),
    mtx('coordinate complex general', '3 1 2|1 1 1 2|3 1 .5 1d3'),
  ];
  const insertion = fc.oneof(
    fc.constantFrom(...'0129 \n\r%-+.,eD', '', 'e308', '1 2 1\n').map((text) => Buffer.from(text)),
    fc.uint8Array({ maxLength: 2 }),
  );
  // Counting back from the end spares the banner most of the time.
  const edit = fc.tuple(fc.oneof(fc.nat(30), fc.nat(200)), fc.nat(2), insertion);
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const outcomes = { read: 0, refused: 0 };

  const property = fc.asyncProperty(fc.constantFrom(...seeds), edits, async (seed, edits) => {
    let bytes = Buffer.from(seed);
    for (const [back, cut, inserted] of edits) {
      const at = Math.max(0, bytes.length - back);
      bytes = Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + cut)]);
    }
    for (const reader of [readMatrix, readVector]) {
      const result = await reader(stream(bytes)).catch((error) => error);
      outcomes[result instanceof Error ? 'refused' : 'read']++;
      if (result instanceof InputError) expect(result.message).toMatch(/^input stream[,:] [ -~]+$/);
      else expect(result.values.every(Number.isFinite)).toBe(true);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(50);
});
