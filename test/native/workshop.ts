/** Builds the library with the real command, and compiles and runs programs against it. */
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { afterAll } from 'vitest';
import { lacks } from '../support/needs';

export const ROOT = join(__dirname, '../..');
export const COMMAND = join(ROOT, 'dist/src/cli/main.js');
export const SANITIZE = '-fsanitize=address,undefined -fno-sanitize-recover=all';

export const lacksCompilers = ['gcc', 'g++', 'gfortran', 'pkg-config'].some((tool) =>
  lacks(tool, process.platform === 'linux' && spawnSync(tool, ['--version']).status === 0),
);

const COMPILERS = {
  '.c': 'gcc -Wall -Wextra -Werror',
  '.cpp': 'g++ -Wall -Wextra -pedantic -Werror',
  '.f': 'gfortran',
  '.f90': 'gfortran',
};

export const program = (name) => join(__dirname, 'programs', name);

export function run(file, args = [], env = {}) {
  const options = { env: { ...process.env, ...env }, timeout: 50_000, maxBuffer: 2 ** 28 };
  return spawnSync(file, args, { ...options, encoding: 'utf8' });
}

/** A folder that lasts for one test file. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sparse-f11-native-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Built when first used, with warnings as errors, in a prefix with a space in its name. */
export class Library {
  prefix;
  private readonly folder = temporaryFolder();

  constructor(
    readonly options: { int64?: boolean; sanitize?: boolean; flags?: string; env?: object } = {},
  ) {
    this.prefix = join(this.folder, 'my prefix');
  }

  build() {
    if (existsSync(this.prefix)) return;
    const { int64, sanitize, flags = '-O0', env } = this.options;
    const CFLAGS = `${flags} -Wall -Wextra -Werror ${sanitize ? SANITIZE : ''}`;
    const args = [
      COMMAND,
      'native',
      'build',
      '--prefix',
      this.prefix,
      ...(int64 ? ['--int64'] : []),
    ];
    execFileSync(process.execPath, args, {
      env: { ...process.env, CFLAGS, ...env },
      stdio: 'pipe',
    });
  }

  /** Returns the program's path. It is built once, with pkg-config's flags and `flags`. */
  compile(source, { flags = '', query = 'sparse-f11' } = {}) {
    this.build();
    const output = join(
      this.folder,
      createHash('sha1')
        .update(source + flags + query)
        .digest('hex'),
    );
    if (existsSync(output)) return output;
    const { int64, sanitize } = this.options;
    const compiler = COMPILERS[extname(source)];
    const PKG_CONFIG_PATH = join(this.prefix, 'lib/pkgconfig');
    const options = { cwd: this.folder, env: { ...process.env, PKG_CONFIG_PATH } };
    const line = [
      `${compiler} "$1" -o "$2"`,
      sanitize ? SANITIZE : '',
      int64 && compiler === 'gfortran' ? '-fdefault-integer-8' : '',
      execFileSync('pkg-config', ['--cflags', '--libs', ...query.split(' ')], options),
      flags,
    ];
    const script = line.map((part) => String(part).trim()).join(' ');
    execFileSync('sh', ['-c', script, 'sh', source, output], { ...options, stdio: 'pipe' });
    return output;
  }
}
