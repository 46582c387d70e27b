import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { mtx } from '../io/support';
import { lacks } from '../support/needs';
import { hasPublicMatrices, publicPath } from '../support/public';
import { FILES, MAIN, ROOT, SAMPLE, workspace } from './support';

/** The numbers on each line after the size line, read without the code under test. */
function entries(text) {
  const lines = text.split('\n').filter((line) => line.trim() && !line.startsWith('%'));
  return lines.slice(1).map((line) => line.trim().split(/\s+/).map(Number));
}

/** ‖A·1 − Ax‖₂/‖A·1‖₂ for a general or Hermitian coordinate file. */
function residual(matrixText, solutionText) {
  const x = entries(solutionText);
  const [b, r] = [new Float64Array(2 * x.length), new Float64Array(2 * x.length)];
  const add = (i, j, re, im) => {
    const [dRe, dIm] = [1 - x[j][0], -(x[j][1] ?? 0)];
    b[2 * i] += re;
    b[2 * i + 1] += im;
    r[2 * i] += re * dRe - im * dIm;
    r[2 * i + 1] += re * dIm + im * dRe;
  };
  const hermitian = /^.*(hermitian|real symmetric)/i.test(matrixText);
  for (const [i, j, re, im = 0] of entries(matrixText)) {
    add(i - 1, j - 1, re, im);
    if (hermitian && i !== j) add(j - 1, i - 1, re, -im);
  }
  return Math.hypot(...r) / Math.hypot(...b);
}

function expectSolved({ run, read }, matrix, options = '') {
  const { status, stdout, stderr } = run(`solve ${matrix} --json --out x.mtx ${options}`.trim());
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const report = JSON.parse(stdout);
  const recomputed = residual(read(matrix), read('x.mtx'));
  expect(report.status).toBe('converged');
  expect(recomputed).toBeLessThanOrEqual(report.tolerance);
  expect(report.relativeResidual).toBeCloseTo(recomputed, 13);
  return report;
}

const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 7)));

describe('solving', () => {
  test('the sample, with no options', () => {
    const report = expectSolved(workspace(), 'H.mtx');
    expect(report).toMatchObject({ tolerance: 1e-8, matrix: { n: 400, field: 'complex' } });
    expect(report.trials.at(-1)).toMatchObject({ method: report.method, status: 'converged' });
    expect(report.nagEquivalent).toMatch(/f11/i);
  });

  describe.skipIf(lacks('the public matrices', hasPublicMatrices))('public matrices', () => {
    test.each(['young1c.mtx', 'mhd1280b.mtx'])('%s, with no options', (name) => {
      const space = workspace();
      fs.symlinkSync(publicPath(name), join(space.cwd, name));
      expect(expectSolved(space, name).tolerance).toBe(1e-8);
    });
  });

  test.each([
    ['H.mtx', '--method gmres --restart 20 --precond ilu --fill 2 --ordering rcm', /ILU\(2\)/],
    ['H.mtx', '--method bicgstab --degree 4 --precond ssor --omega 1.25', /SSOR.*1\.25/],
    ['H.mtx', '--method tfqmr --precond schwarz --blocks 3 --overlap 1 --tol 1e-11', /Schwarz/],
    ['H.mtx', '--method cgs --precond ilu --drop-tol 1e-3 --pivoting partial', /ILU.*partial/],
    ['H.mtx', '--memory-budget 64M --backend portable --threads 1', /direct/],
    ['H.mtx', '--precond direct --factor lu --pivot-threshold 1 --ordering colamd', /direct/],
    ['T.mtx', '--precond direct --factor cholesky', /direct/],
    ['H.mtx', '--precond multigrid --block-size 2', /multigrid/],
    ['T.mtx', '--method cg --precond ic --pivoting markowitz --modified', /IC/],
    ['T.mtx', '--method minres --precond jacobi --sweeps 3', /Jacobi.*3/],
    ['T.mtx', '--method symmlq --precond none', /none/],
  ])('%s %s', (matrix, options, preconditioner) => {
    const report = expectSolved(workspace(), matrix, options);
    expect(report.method).toBe(/--method (\w+)/.exec(options)?.[1] ?? report.method);
    expect(report.preconditioner).toMatch(preconditioner);
  });

  // prettier-ignore
  test.each([
    ['T.mtx', 't.mtx', [[1], [2], [3]]],
    ['T.mtx', 'it.mtx', [[0, 1], [0, 2], [0, 3]]],
    ['iT.mtx', 't.mtx', [[0, -1], [0, -2], [0, -3]]],
  ])('%s with the right-hand side %s, from a gzipped pipe to a pipe', (matrix, rhs, x) => {
    const input = gzipSync(FILES[matrix]);
    const { status, stdout, stderr } = workspace().run(`solve - --rhs ${rhs} --out -`, { input });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^%%MatrixMarket matrix array/);
    expect(entries(stdout)).toEqual(near(x));
    expect(stderr).toMatch(/Matrix +standard input: 3 by 3[^]*Result +converged/);
  });

  test('a solution given as --x0 needs no iterations, and may be replaced', () => {
    const space = workspace();
    expectSolved(space, 'H.mtx');
    expect(expectSolved(space, 'H.mtx', '--x0 x.mtx').iterations).toBe(0);
  });

  test('--plot names the file, escaped', () => {
    const { cwd, run, read } = workspace();
    fs.copyFileSync(SAMPLE, join(cwd, 'a<&>.mtx'));
    expect(run('solve a<&>.mtx --plot old.txt').status).toBe(0);
    expect(read('old.txt')).toMatch(/^<svg[^]*a&lt;&amp;&gt;\.mtx[^]*<polyline/);
  });
});

describe('a solve that does not converge', () => {
  const FAILING = 'solve H.mtx --method gmres --precond none --max-iterations 3';

  test('exits with 1, says why, draws a new plot and writes no solution', () => {
    const { run, created } = workspace();
    const { status, stdout } = run(`${FAILING} --out x.mtx --plot new.svg`);
    expect(status).toBe(1);
    expect(stdout).toMatch(/not converged after 3 iterations[^]*iteration limit[^]*Not written +x/);
    expect(created()).toEqual(['new.svg']);
  });

  test.each(['--out', '--plot'])('keeps the file that %s names', (flag) => {
    const { run, read } = workspace();
    const report = JSON.parse(run(`${FAILING} --json ${flag} old.txt`).stdout);
    expect(report).toMatchObject({ status: 'iteration-limit', iterations: 3, written: [] });
    expect(read('old.txt')).toBe('kept');
  });

  test('writes its iterate on request', () => {
    const { run, read } = workspace();
    const { status, stdout } = run(`${FAILING} --json --out old.txt --write-unconverged`);
    const recomputed = residual(read('H.mtx'), read('old.txt'));
    expect(status).toBe(1);
    expect(read('old.txt')).toContain('not converged');
    expect(JSON.parse(stdout).relativeResidual).toBeCloseTo(recomputed, 13);
  });
});

describe('bad input exits with 2, in one line and one object, and touches no file', () => {
  test.each([
    ['bad.mtx --out old.txt --plot new.svg', 'bad.mtx, line 3: "1,5"'],
    ['absent.mtx', 'absent.mtx: cannot read'],
    ['H.mtx --rhs t.mtx', 't.mtx, line 2: expected a vector of length 400'],
    ['H.mtx --rhs two.csv', 'two.csv, line 6: expected 400 rows of numbers, but there are 3'],
    ['T.mtx --rhs doubtful.txt', /doubtful.txt, line 1: .* ambiguous/],
    ['T.mtx --rhs t.mtx --x0 two.csv', '--x0 has 2 columns for 1 right-hand side'],
    ['T.mtx --out-format csv', '--out-format needs --out'],
    ['- --rhs -', 'cannot share standard input'],
    ['T.mtx --tol 1e-8x', "'--tol <t>' argument '1e-8x' is invalid"],
    ['T.mtx --metod cg', 'Did you mean --method?'],
    ['absent.mtx --method bicgstab --degree 11', '--degree is 11'],
    ['T.mtx --precond schwarz --blocks 4', '--blocks is 4'],
    ['T.mtx --memory-budget 0.01K', '--memory-budget is 11 bytes'],
    ['gap.mtx --precond jacobi', 'row 1 is zero or missing'],
    ['gap.mtx --precond ssor --ordering rcm', 'row 1 is zero or missing'],
    ['gap.mtx --precond multigrid', 'zero in row 1'],
    ['gap.mtx --precond direct --factor cholesky', 'which --factor cholesky requires'],
    ['T.mtx --factor lu', '--factor needs --precond direct'],
    ['T.mtx --restart 5', '--restart needs --method gmres'],
    ['T.mtx --precond ilu --omega 1', '--omega needs --precond ssor, not ilu'],
    ['T.mtx --precond ilu --pivoting markowitz', '--pivoting markowitz needs --precond ic'],
    ['T.mtx --precond ilu --fill 1 --drop-tol 0', 'cannot be used with'],
    ['T.mtx --precond none --ordering rcm', '--ordering rcm needs'],
    ['H.mtx --method cg --out old.txt', /hermitian/i],
    ['absent.mtx --out no/x.mtx', 'no/x.mtx: cannot write'],
    ['T.mtx --out ./T.mtx', 'would overwrite the matrix'],
    ['T.mtx --out x --plot ./x', 'name the same file'],
    ['T.mtx --out', 'Expected a file name'],
    ['T.mtx --out -', 'cannot share standard output'],
  ])('%s', (line, message) => {
    const { run, read, created } = workspace();
    const { status, stdout, stderr } = run(`solve ${line} --json`);
    const report = JSON.parse(stdout);
    expect(status).toBe(2);
    expect(report.status).toBe('bad-input');
    expect(report.error).toMatch(message);
    expect(stderr).toBe(`sparse-f11: ${report.error}\n`);
    expect([created(), read('old.txt'), read('T.mtx')]).toEqual([[], 'kept', FILES['T.mtx']]);
  });
});

describe('as a shell tool', () => {
  test('help and version succeed, and no command is a usage error', () => {
    const { run } = workspace();
    const { version } = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(run('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(spawnSync(process.execPath, [MAIN]).status).toBe(2);

    const { status, stdout } = run('solve --help');
    const manual = fs.readFileSync(join(ROOT, 'docs/command.md'), 'utf8');
    expect(status).toBe(0);
    for (const flag of stdout.match(/(?<=^ {2})--[\w-]+/gm)) expect(manual).toContain(`\`${flag}`);
  });

  test('/dev/stdout appends to the file that standard output has open', () => {
    const { cwd, run, read } = workspace();
    const fd = fs.openSync(join(cwd, 'old.txt'), 'a');
    expect(run('solve T.mtx --out /dev/stdout', { stdio: ['ignore', fd, 'ignore'] }).status).toBe(
      0,
    );
    fs.closeSync(fd);
    expect(read('old.txt')).toMatch(/^kept%%MatrixMarket/);
  });

  test.each(['--json', '--out=-'])('a closed pipe is no error with %s', async (flag) => {
    const child = spawn(process.execPath, [MAIN, 'solve', SAMPLE, flag]);
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect(stderr.join('')).not.toContain('EPIPE');
    expect(status).toBe(0);
  });
});

test('a Harwell-Boeing file gives its own right-hand sides and guesses, unless options do', () => {
  const { run, read } = workspace();
  const own = run('solve T.rsa --out x.mtx').stdout;
  expect(own).toMatch(/Right side +the 2 in T.rsa\nGuess +the 2 in T.rsa/);
  expect(own).toContain('1: converged in 0 iterations');
  expect(entries(read('x.mtx'))).toEqual(near([2, 4, 6, 2 / 9, 1 / 9, 4 / 9].map((x) => [x])));
  expect(run('solve T.rsa --rhs t.mtx --x0 t.mtx --out x.mtx').stdout).toMatch(/Guess +t.mtx/);
  expect(entries(read('x.mtx'))).toEqual(near([[1], [2], [3]]));
});

describe('several right-hand sides', () => {
  const cells = (text) =>
    text
      .trim()
      .split('\n')
      .map((line) => line.split(','));

  test('are solved, reported and written as columns', () => {
    const { run, read } = workspace();
    const report = JSON.parse(
      run('solve T.mtx --rhs two.csv --out x.csv --out-format csv --json').stdout,
    );
    const converged = (name) => ({ name, status: 'converged' });
    expect(report).toMatchObject({ status: 'converged', columns: ['wind', 'snow'].map(converged) });
    // prettier-ignore
    expect(cells(read('x.csv')).map((row) => row.map(Number))).toEqual(near([[1, 0.5], [2, 0], [3, 0]]));

    const { stdout } = run('solve T.mtx --rhs two.csv --x0 x.csv --out x.mtx');
    expect(stdout).toMatch(/1 \(wind\): converged in 0 .*\n.*2 \(snow\): converged in 0 /);
    expect(read('x.mtx')).toContain('\n3 2\n');
    expect(entries(read('x.mtx'))).toEqual(near([[1], [2], [3], [0.5], [0], [0]]));
  });

  test('become complex together', () => {
    const input = ' (0+6j) 4\n (0+10j) 1\n (0+8j) 0\n';
    const { stdout } = workspace().run('solve T.mtx --rhs - --out -', { input });
    // prettier-ignore
    expect(entries(stdout)).toEqual(near([[0, 1], [0, 2], [0, 3], [1, 0], [0, 0], [0, 0]]));
  });

  test('are not written if one fails', () => {
    const { run, created } = workspace();
    const line = 'solve T.mtx --rhs - --method cg --precond none --max-iterations 1 --out x.mtx';
    const { status, stdout } = run(line, { input: '0 6\n0 10\n0 8\n' });
    expect([status, created()]).toEqual([1, []]);
    expect(stdout).toMatch(/not converged in 1 of 2 columns[^]*\(iteration-limit\) in column 2/);
  });

  test('a bare column that counts the rows brings a warning', () => {
    const { stdout } = workspace().run('solve T.mtx --rhs -', { input: '1 6\n2 10\n3 8\n' });
    expect(stdout).toMatch(/Warning +column 1 of standard input was read as a vector/);
  });

  test('two bare columns for a complex matrix bring a warning', () => {
    const { stdout } = workspace().run('solve iT.mtx --rhs doubtful.txt --decimal point');
    expect(stdout).toMatch(/Warning +doubtful.txt was read as two real vectors/);
  });
});

describe('the report of a solver that was chosen', () => {
  test('says why, and estimates the error', () => {
    const space = workspace();
    const { reason, errorEstimate, trueError } = expectSolved(space, 'H.mtx');
    expect(errorEstimate).toBeGreaterThan(trueError / 10);
    expect(errorEstimate).toBeLessThan(1e-8);
    const { stdout } = space.run('solve H.mtx');
    expect(stdout).toContain(`\nWhy          ${reason}\n`);
    expect(stdout).toContain(`estimated error ${errorEstimate.toExponential(2)}`);
  });

  test('lists the trials, with those that were not run', () => {
    const { stdout } = workspace().run('solve H.mtx --memory-budget 200K');
    expect(stdout).toMatch(/Trials +gmres with direct: over-budget, not run\n[^]*: converged, /);
    expect(stdout).not.toContain('NaN');
  });

  test("warns of an x that is less accurate than its residual, as with Hilbert's matrix", () => {
    const values = Array.from({ length: 144 }, (_, k) => 1 / (1 + (k % 12) + Math.floor(k / 12)));
    const input = mtx('array real general', `12 12|${values.join('|')}`);
    const { run } = workspace();
    const { warnings, trueError } = JSON.parse(run('solve - --json', { input }).stdout);
    expect(trueError).toBeGreaterThan(1e-4);
    expect(run('solve -', { input }).stdout).toContain(`Warning      ${warnings[0]}`);
  });
});

describe('with no right-hand side', () => {
  test('the true error is shown', () => {
    const space = workspace();
    const { trueError, warnings, columns } = expectSolved(
      space,
      'H.mtx',
      '--precond jacobi --tol 1e-3',
    );
    const errors = entries(space.read('x.mtx')).map(([re, im]) => Math.hypot(re - 1, im));
    expect({ trueError, columns }).toEqual({ trueError: Math.max(...errors), columns: undefined });
    expect(warnings.join()).not.toContain('vanishes');
    expect(space.run('solve T.mtx').stdout).toMatch(
      /Error +true error \S+ against the vector of ones/,
    );
  });

  test('a b that vanishes, if only to rounding, is said to', () => {
    expect(workspace().run('solve free.mtx').stdout).toMatch(/Warning +b = A·1 vanishes/);
  });

  test('an empty matrix has an empty solution', () => {
    const { run, read } = workspace();
    expect(run('solve empty.mtx --out x.mtx --plot x.svg')).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(read('x.mtx')).toMatch(/\n0 1\n$/);
  });
});
