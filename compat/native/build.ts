/** `sparse-f11 native build`. Everything is made in a temporary folder, and installed only if whole. */
import * as fs from 'node:fs';
import { endianness, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../src/input-error';
import { fortranModule } from './generate/fortran-module';
import { headers } from './generate/headers';
import { type Library, pkgConfig } from './generate/pkg-config';
import { settings, stubs } from './generate/stubs';
import { Toolchain } from './toolchain';

/** This file runs as dist/compat/native/build.js. */
const DIST = join(__dirname, '../..');
const PACKAGE = dirname(DIST);
const SOURCES = join(PACKAGE, 'compat/native');
/** Where the prefix's lib/ keeps its own copy of the JavaScript. */
const SERVER = 'sparsef11-server';

const LOOP_UNITS = ['real-loops', 'complex-loops', 'column-product', 'indices', 'local'];
const CLIENT_UNITS = ['slots', 'call', 'connection', 'launch', 'surroundings'];
const FL_UNITS = ['fl-stubs', 'fl-report', 'write-line', ...LOOP_UNITS, ...CLIENT_UNITS];
const HELPER_UNITS = ['fl-helpers', 'names', 'complex', 'printer-stubs', 'print'];
const ALL_UNITS = [...FL_UNITS, 'cl-stubs', 'cl-report', ...HELPER_UNITS];

const LIBRARIES: (Library & { units: string[] })[] = [
  {
    name: 'sparsef11',
    module: 'sparse-f11',
    description: 'The routines of NAG chapter F11, independent of NAG',
    withHeaders: true,
    units: ALL_UNITS,
  },
  {
    name: 'sparsef11fl',
    module: 'sparse-f11-fl',
    description: "Only the Fortran routines of sparse-f11, to link ahead of NAG's library",
    withHeaders: false,
    units: FL_UNITS,
  },
];

export interface BuildOptions {
  readonly prefix: string;
  readonly int64?: boolean;
}

export interface Built {
  /** Absolute. */
  readonly prefix: string;
  readonly hasFortran: boolean;
}

function writeFiles(folder: string, files: Record<string, string>): void {
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(folder, name), text);
}

function makeInclude(stage: string, tools: Toolchain, int64: boolean): void {
  const include = join(stage, 'include');
  fs.cpSync(join(SOURCES, 'include'), include, { recursive: true });
  writeFiles(include, { ...headers(int64), 'nag_library.f90': fortranModule(int64) });
  if (tools.hasFortran) tools.fortran('-fsyntax-only', '-Jinclude', 'include/nag_library.f90');
}

function makeLibraries(stage: string, tools: Toolchain, prefix: string): void {
  fs.cpSync(join(SOURCES, 'runtime'), stage, { recursive: true });
  writeFiles(stage, {
    'settings.h': settings(
      process.execPath,
      join(prefix, 'lib'),
      `${SERVER}/compat/native/server/main.js`,
    ),
    ...stubs(),
  });
  tools.c('-c', '-Iinclude', ...ALL_UNITS.map((unit) => `${unit}.c`));
  if (tools.hasFortran) tools.fortran('-c', 'write-line.f90');

  const { version } = JSON.parse(fs.readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
  const privateLibraries = [...tools.fortranRuntime(), '-lm', '-ldl'];
  for (const library of LIBRARIES) {
    const text = pkgConfig(library, { version, privateLibraries });
    writeFiles(join(stage, 'lib/pkgconfig'), { [`${library.module}.pc`]: text });
    const file = `lib${library.name}`;
    const objects = library.units.map((unit) => `${unit}.o`);
    tools.archive(`lib/${file}.a`, objects);
    // Unloading the library would lose its server, so it stays.
    const linking = `-Wl,-soname,${file}.so,-z,nodelete,--as-needed`;
    tools.c('-shared', linking, '-o', `lib/${file}.so`, ...objects, ...privateLibraries);
  }
}

/** The prefix must outlive the package, which may be in npx's cache. Only BLAS still needs that. */
function makeServer(stage: string): void {
  const server = join(stage, 'lib', SERVER);
  fs.cpSync(DIST, server, {
    recursive: true,
    filter: (path) => !/\.(d\.ts|tsbuildinfo)$/.test(path),
  });
  writeFiles(server, { 'package.json': '{ "type": "commonjs" }\n' });
  const koffi = module.paths.map((folder) => join(folder, 'koffi')).find(fs.existsSync);
  if (!koffi) return;
  fs.mkdirSync(join(server, 'node_modules'));
  fs.symlinkSync(koffi, join(server, 'node_modules/koffi'));
}

function install(stage: string, prefix: string): void {
  try {
    fs.rmSync(join(prefix, 'lib', SERVER), { recursive: true, force: true });
    for (const part of ['include', 'lib']) {
      fs.mkdirSync(join(prefix, part), { recursive: true });
      fs.cpSync(join(stage, part), fs.realpathSync(join(prefix, part)), { recursive: true });
    }
  } catch (cause) {
    throw new InputError(`--prefix cannot be written: ${(cause as Error).message}`, { cause });
  }
}

function checkedPrefix(given: string): string {
  if (given === '') throw new InputError('--prefix is empty, but must name a folder');
  const prefix = resolve(given);
  const awkward = /[,:$#"'\\\p{Cc}]/u.exec(prefix);
  if (!awkward) return prefix;
  const character = JSON.stringify(awkward[0]);
  throw new InputError(`--prefix holds ${character}, which pkg-config's link flags cannot carry`);
}

export function buildNative({ prefix: given, int64 = false }: BuildOptions): Built {
  if (process.platform !== 'linux' || endianness() !== 'LE' || !process.arch.endsWith('64')) {
    throw new InputError('the native library needs 64-bit little-endian Linux');
  }
  const prefix = checkedPrefix(given);
  const stage = fs.mkdtempSync(join(tmpdir(), 'sparse-f11-build-'));
  try {
    const tools = new Toolchain(stage);
    makeInclude(stage, tools, int64);
    makeLibraries(stage, tools, prefix);
    makeServer(stage);
    install(stage, prefix);
    return { prefix, hasFortran: tools.hasFortran };
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}
