/** The system's compilers, as the usual variables name them. */
import { spawnSync } from 'node:child_process';
import { isAbsolute } from 'node:path';
import { InputError } from '../../src/input-error';

const words = (variable: string, fallback = ''): string[] =>
  (process.env[variable]?.trim() || fallback).split(/\s+/).filter(Boolean);

const exists = ([program, ...args]: string[]): boolean =>
  spawnSync(program, [...args, '--version']).status === 0;

/**
 * The loops must round as TypeScript does, so these overrule CFLAGS. GCC 12's vectorizer fuses
 * complex products even when told not to contract.
 */
const EXACT_ARITHMETIC = ['-fno-fast-math', '-ffp-contract=off', '-fno-tree-vectorize'];

export class Toolchain {
  readonly hasFortran: boolean;
  private readonly cc = words('CC', 'gcc');
  private readonly fc = words('FC', 'gfortran');

  /** @param folder Where the tools run. */
  constructor(private readonly folder: string) {
    if (!exists(this.cc)) {
      throw new InputError(`the C compiler ${this.cc[0]} was not found: install it, or set CC`);
    }
    this.hasFortran = exists(this.fc);
    if (!this.hasFortran && words('FC').length > 0) {
      throw new InputError(`FC names the Fortran compiler ${this.fc[0]}, which was not found`);
    }
  }

  c(...args: string[]): void {
    // -fexceptions lets a C++ error handler throw through the library.
    const flags = ['-std=gnu11', '-D_GNU_SOURCE', '-O2', '-fPIC', '-fexceptions', '-pthread'];
    this.run([...this.cc, ...flags, ...words('CFLAGS'), ...EXACT_ARITHMETIC, ...args]);
  }

  fortran(...args: string[]): string {
    return this.run([...this.fc, '-O1', '-fPIC', ...args]);
  }

  archive(name: string, objects: string[]): void {
    this.run([...words('AR', 'ar'), 'rcs', name, ...objects]);
  }

  /** The flags with which a C compiler links the Fortran runtime. Not every platform has quadmath. */
  fortranRuntime(): string[] {
    if (!this.hasFortran) return [];
    return ['gfortran', 'quadmath']
      .filter((name) => isAbsolute(this.fortran(`-print-file-name=lib${name}.so`)))
      .map((name) => `-l${name}`);
  }

  private run([program, ...args]: string[]): string {
    const { status, stdout, error } = spawnSync(program, args, {
      cwd: this.folder,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    if (status === 0) return stdout.trim();
    throw new Error(`${program} failed${error ? `: ${error.message}` : ''}`);
  }
}
