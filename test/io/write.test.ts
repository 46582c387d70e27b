import fc from 'fast-check';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readMatrix, readVector, writeMatrix, writeVector } from '../../src/io';
import { checkOutput, writeOutputs } from '../../src/io/output-file';
import { mtx, scratch, stream } from './support';

const contents = (path) => fs.readFileSync(path, 'utf8');
const matrix = (banner, lines) => readMatrix(stream(mtx(banner, lines)));

describe('matrices', () => {
  test.each([
    ['coordinate real general', '2 2 3|1 1 0.1|2 1 0|1 2 -1e-300'],
    ['coordinate real symmetric', '3 3 3|1 1 1|3 1 2|2 2 3'],
    ['coordinate integer skew-symmetric', '3 3 2|2 1 1000000000000000000000|3 2 -3'],
    ['coordinate complex symmetric', '2 2 2|1 1 1 2|2 1 3 4'],
    ['coordinate complex hermitian', '2 2 2|1 1 1 0|2 1 3 4'],
    ['coordinate pattern general', '2 2 2|2 1|2 2'],
    ['coordinate pattern symmetric', '2 2 2|2 1|2 2'],
    ['array real general', '2 2|1|0|3|4'],
    ['array integer symmetric', '2 2|1|2|0'],
    ['array complex hermitian', '2 2|0 0|2 5|3 0'],
    ['array complex skew-symmetric', '3 3|1 2|0 0|3 4'],
  ])('%s is written as it was read', async (banner, lines) => {
    const [format, field, symmetry] = banner.split(' ');
    const path = join(scratch(), 'A.mtx');
    await writeMatrix(path, await matrix(banner, lines), { format, field, symmetry });
    expect(contents(path)).toBe(mtx(banner, lines));
  });

  test.each([
    [{ comment: 'a\n\nb' }, 'coordinate complex hermitian', '% a|%|% b|2 2 1|2 1 3 4'],
    [{ symmetry: 'general' }, 'coordinate complex general', '2 2 2|2 1 3 4|1 2 3 -4'],
    [{ field: 'pattern', symmetry: 'symmetric' }, 'coordinate pattern symmetric', '2 2 1|2 1'],
  ])('a Hermitian matrix with options %j', async (options, banner, lines) => {
    const path = join(scratch(), 'A.mtx');
    await writeMatrix(path, await matrix('coordinate complex hermitian', '2 2 1|2 1 3 4'), options);
    expect(contents(path)).toBe(mtx(banner, lines));
  });

  test.each([
    ['real', '1.5', { symmetry: 'symmetric' }, 'A is not so at row 1, column 0'],
    ['real', '1.5', { symmetry: 'symmetric', field: 'pattern' }, 'A is not so'],
    ['real', '1.5', { field: 'integer' }, 'integer values must be whole'],
    ['real', '1.5', { field: 'pattern', format: 'array' }, 'needs coordinate format'],
    ['real', '1.5', { format: 'dense' }, "format is 'dense'"],
    ['complex', '1 2', { field: 'real' }, 'the values are complex'],
  ])('%s entry %s cannot be written with %j', async (field, value, options, message) => {
    const folder = scratch();
    const A = await matrix(`coordinate ${field} general`, `2 2 1|2 1 ${value}`);
    await expect(writeMatrix(join(folder, 'A.mtx'), A, options)).rejects.toThrow(message);
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});

describe('vectors', () => {
  test.each(['array', 'coordinate'])('every double survives %s format', async (format) => {
    const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
    const values = Float64Array.from(fc.sample(doubles, { seed: 1, numRuns: 8000 }), (v) => v + 0);
    const path = join(scratch(), 'x.mtx');
    await writeVector(path, { field: 'complex', values }, { format });
    expect(await readVector(path)).toEqual({ field: 'complex', values });
  });

  test('a .gz name is compressed, and real values can be written as complex', async () => {
    const path = join(scratch(), 'x.mtx.gz');
    await writeVector(path, { field: 'real', values: Float64Array.of(2) }, { field: 'complex' });
    expect(String(gunzipSync(fs.readFileSync(path)))).toBe(mtx('array complex general', '1 1|2 0'));
  });

  test.each([
    ['real', [1, NaN], 'values[1] is NaN'],
    ['complex', [1, 2, 3], 'whole complex values'],
  ])('%s %j is refused', async (field, values, message) => {
    const writing = writeVector(join(scratch(), 'x'), { field, values: Float64Array.from(values) });
    await expect(writing).rejects.toThrow(message);
  });
});

describe('output files', () => {
  test.each(['throws', 'is aborted'])('none changes when the last %s midway', async (how) => {
    const folder = scratch();
    const [old, fresh] = [join(folder, 'old'), join(folder, 'fresh')];
    fs.writeFileSync(old, 'kept');
    const abort = new AbortController();
    function* failing() {
      yield 'x'.repeat(200_000);
      if (how === 'throws') throw new Error('failed');
      abort.abort();
      for (;;) yield 'x'.repeat(200_000);
    }
    const outputs = [
      { path: old, text: ['new'] },
      { path: fresh, text: failing() },
    ];
    await expect(writeOutputs(outputs, abort.signal)).rejects.toThrow(/failed|aborted/);
    expect(fs.readdirSync(folder)).toEqual(['old']);
    expect(contents(old)).toBe('kept');
  });

  test('links are followed, dangling ones too, and permissions are kept', async () => {
    const folder = scratch();
    fs.writeFileSync(join(folder, 'old'), 'old', { mode: 0o640 });
    for (const target of ['old', 'absent']) {
      const link = join(folder, `to-${target}`);
      fs.symlinkSync(target, link);
      await writeOutputs([{ path: link, text: ['new'] }]);
      expect(fs.readlinkSync(link)).toBe(target);
      expect(contents(join(folder, target))).toBe('new');
    }
    expect(fs.statSync(join(folder, 'old')).mode & 0o777).toBe(0o640);
  });

  test('a check finds paths that cannot be written, and leaves nothing', () => {
    const folder = scratch();
    expect(() => checkOutput(folder)).toThrow('it is a directory');
    expect(() => checkOutput(join(folder, 'new/'))).toThrow('it is a directory');
    expect(() => checkOutput(join(folder, 'no', 'x'))).toThrow('cannot write: no such file');
    expect(() => checkOutput(join(folder, 'x'.repeat(300)))).toThrow('name too long');
    expect(checkOutput(join(folder, 'x')).kind).toBe('file');
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});
