import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lacksCompilers, Library, program, ROOT, run } from './workshop';

const FOLDER = join(ROOT, 'examples/native');

/** The solves that each program reports, with its distance from the known solution. */
const SOLVES = {
  'convection.c': ['f11dcc', 'f11dec'],
  'helmholtz.f90': ['f11dqf', 'f11bsf'],
  'ring.cpp': ['f11jqc', 'f11gsc'],
  'rod.f': ['f11jcf', 'f11jef'],
};

function check(name, executable) {
  const { status, stdout, stderr } = run(executable);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const reports = [...stdout.matchAll(/^(\w+): +[1-9]\d* iterations, largest error (\S+)$/gm)];
  expect(reports.map(([, routine]) => routine)).toEqual(SOLVES[name]);
  for (const [, , error] of reports) expect(Number(error)).toBeLessThan(1e-8);
  if (name === 'convection.c') expect(stdout).toMatch(/la grew from 672 to \d{4}/);
  if (name === 'ring.cpp') expect(stdout).toContain('caught as f11xsc: NE_INT:\n  n = -1');
}

describe.skipIf(lacksCompilers).each([32, 64])('programs with %i-bit integers', (bits) => {
  const plain = new Library({ int64: bits === 64 });
  const sanitized = new Library({ int64: bits === 64, sanitize: true });

  it('solve with strided and moving work arrays, and with an older lwork', () => {
    const { stdout } = run(plain.compile(program('strided.f90')));
    expect(stdout).toBe('strided T\nallocating T\nmoving T\nlwork = 6n T\n');
  });

  it.each(['C', 'N'])('name the width to a program with the other, when check is %s', (check) => {
    const flags = bits === 64 ? '-fno-default-integer-8' : '-fdefault-integer-8';
    const { stdout } = run(plain.compile(program('plain-product.f90'), { flags }), [check]);
    const advice = bits === 64 ? 'build the library without --int64' : 'Build it with --int64';
    expect(stdout.replaceAll('\n **', '')).toContain(advice);
  });

  describe.each(readdirSync(FOLDER))('%s', (name) => {
    const source = join(FOLDER, name);

    it('runs on the shared library', () => check(name, plain.compile(source)));

    it('runs on the static library', () => {
      check(name, plain.compile(source, { flags: '-static', query: '--static sparse-f11' }));
    });

    it('runs under AddressSanitizer', () => check(name, sanitized.compile(source)));
  });
});
