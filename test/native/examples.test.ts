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

/** The figures, and the layout of the matrices, are those that NAG publishes. */
const PUBLISHED = `\
 Column permutation 1 0 2 3 4
 Entries in the factors 14
 lval
    -2.00  -0.50   4.00   0.50   1.00  -0.50   1.00  -0.50   2.00   2.00
 uval
     1.00  -1.00   1.00   3.00
 X
             1          2
 1      0.7000     1.4000
 2      0.1600     0.3200
 3      0.5200     1.0400
 4      0.7700     1.5400
 5      0.2800     0.5600
 ferr 5.0E-15 5.0E-15
 berr 3.6E-17 3.6E-17
 The transpose times x 3.4800 0.1400 0.6800 0.6100 2.9000
 Norm, condition and pivot growth  6.000 10.875  1.000
`;

function outputOf(executable) {
  const { status, stdout, stderr } = run(executable);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

function check(name, executable) {
  const stdout = outputOf(executable);
  const reports = [...stdout.matchAll(/^(\w+): +[1-9]\d* iterations, largest error (\S+)$/gm)];
  expect(reports.map(([, routine]) => routine)).toEqual(SOLVES[name]);
  for (const [, , error] of reports) expect(Number(error)).toBeLessThan(1e-8);
  if (name === 'convection.c') expect(stdout).toMatch(/la grew from 672 to \d{4}/);
  if (name === 'ring.cpp') expect(stdout).toContain('caught as f11xsc: NE_INT:\n  n = -1');
}

it('runs every native example', () => {
  const names = [...Object.keys(SOLVES), 'direct.f90', 'saddle.c'];
  expect(readdirSync(FOLDER).sort()).toEqual(names.sort());
});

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

  it('reproduce the published direct examples in Fortran', () => {
    const options = { flags: '-static', query: '--static sparse-f11' };
    expect(outputOf(plain.compile(join(FOLDER, 'direct.f90'), options))).toBe(PUBLISHED);
  });

  it('retry f11mec after each kind of shortage, and solve by rows', () => {
    const stdout = outputOf(sanitized.compile(join(FOLDER, 'saddle.c')));
    expect([...new Set(stdout.match(/NE_\w+/g))].join(' ')).toBe(
      'NE_NZLMX_TOO_SMALL NE_NZUMX_TOO_SMALL NE_NZLUMX_TOO_SMALL NE_NOERROR',
    );
    expect(stdout).toContain('\n 3      1.0000     4.0000\n');
    expect(Number(/largest error (\S+)/.exec(stdout)[1])).toBeLessThan(1e-10);
  });

  describe.each(Object.keys(SOLVES))('%s', (name) => {
    const source = join(FOLDER, name);

    it('runs on the shared library', () => check(name, plain.compile(source)));

    it('runs on the static library', () => {
      check(name, plain.compile(source, { flags: '-static', query: '--static sparse-f11' }));
    });

    it('runs under AddressSanitizer', () => check(name, sanitized.compile(source)));
  });
});
