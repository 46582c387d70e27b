import { execFile, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { readVector } from '../../src/io';
import { gridSystem, residualOf } from './programs/grid.cjs';

export const ROOT = join(__dirname, '../..');
export const PROGRAMS = join(__dirname, 'programs');

/** Sides of grids that suit the portable kernels, SIMD, and SIMD with threads. */
export const SMALL = 5;
export const MEDIUM = 60;
export const LARGE = 300;

/** A user's environment, with neither our settings nor the checkout's tools. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(SPARSE_F11_|NODE_PATH$|GIT_)/.test(name)),
);
const folders = env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
env.PATH = folders.join(delimiter);

export const onPath = (name) => folders.map((folder) => join(folder, name)).find(fs.existsSync);

/** A folder outside the checkout, which lasts as long as the test file. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'sparse-f11-package-')));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Resolves to the standard output. A failure has `code`, `stdout` and `stderr`. */
export function run(cwd, program, ...args) {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      reject(Object.assign(error, { message: error.message + stdout, stdout, stderr }));
    });
  });
}

/** Asks through an empty cache, since npm answers from a full one when offline. */
export function registryAnswers(emptyCache) {
  const flags = ['--cache', emptyCache, '--fetch-retries=0', '--fetch-timeout=20000'];
  return spawnSync('npm', ['view', 'commander', 'version', ...flags], { env }).status === 0;
}

/** Checks the outcomes of programs/grid.cjs, which recomputes their residuals. */
export function expectSolved(outcomes) {
  expect(outcomes).not.toEqual([]);
  for (const { succeeded, residual } of outcomes) {
    expect(succeeded).toBe(true);
    expect(residual).toBeLessThanOrEqual(1e-8);
  }
}

/** Solves the large grid through files in `folder`. `command` runs sparse-f11 there. */
export async function solveByCommand(folder, command) {
  const system = gridSystem(LARGE);
  const { n, rows, columns, values, b } = system;
  const entries = values.map((value, k) => `${rows[k] + 1} ${columns[k] + 1} ${value}`);
  const write = (name, format, size, lines) =>
    fs.writeFileSync(
      join(folder, name),
      `%%MatrixMarket matrix ${format} real general\n${size}\n${lines.join('\n')}\n`,
    );
  write('A.mtx', 'coordinate', `${n} ${n} ${values.length}`, entries);
  write('b.mtx', 'array', `${n} 1`, b);

  const report = await command('solve', 'A.mtx', '--rhs', 'b.mtx', '--out', 'x.mtx', '--json');
  const { status, backend } = JSON.parse(report);
  const x = await readVector(join(folder, 'x.mtx'));
  return { succeeded: status === 'converged', backend, residual: residualOf(system, x.values) };
}
