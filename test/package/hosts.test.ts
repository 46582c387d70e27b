// The built package in processes that differ from the usual one.
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { loadBlas } from '../../src/kernels/blas/library';
import { lacks } from '../support/needs';
import { expectSolved, onPath, PROGRAMS, ROOT, run, scratchFolder } from './support';

const OPENBLAS = 'libopenblas.so.0';

const folder = scratchFolder();
const node = (...args) => run(folder, process.execPath, ...args);
const scenario = async (...args) => JSON.parse(await node(join(PROGRAMS, 'hosted.mjs'), ...args));

function loads(name) {
  try {
    return loadBlas(name) !== undefined;
  } catch {
    return false;
  }
}

it('a signal ends a factorization, and the process can then exit', async () => {
  expect(await scenario('abortsFactorization')).toEqual(['TimeoutError', 'TimeoutError']);
});

it.each(['esm', 'cjs', 'iife'])('solveAsync runs from a lone %s bundle', async (format) => {
  const outfile = join(folder, format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
  const contents = `import * as core from 'sparse-f11';
    import { solveInWorker } from './grid.cjs';
    solveInWorker(core, 60).then((outcome) => console.log(JSON.stringify(outcome)));`;
  const stdin = { contents, resolveDir: PROGRAMS };
  await build({ stdin, outfile, format, bundle: true, minify: true, platform: 'node' });
  const outcome = JSON.parse(await node(outfile));
  expectSolved([outcome]);
  expect(outcome.backend).toBe('simd');
});

it('settings that the host forbids reading count as unset', async () => {
  const { outcome, direct } = await scenario('forbiddenSettings');
  expectSolved([outcome]);
  expect(direct).toBe('converged');
});

it("Node's errors are recognized from another realm, as under Jest", async () => {
  const contents = `module.exports = { ...require('sparse-f11'), ...require('sparse-f11/io') };`;
  const options = { bundle: true, platform: 'node', write: false } as const;
  const [{ text }] = (await build({ stdin: { contents, resolveDir: ROOT }, ...options }))
    .outputFiles;
  const module = { exports: {} };
  const globals = { process, Buffer, TextDecoder, TextEncoder, setTimeout, clearTimeout };
  runInNewContext(text, { ...globals, module, require: createRequire(__filename) });
  const { InputError, readMatrix } = module.exports;
  const error = await readMatrix(join(folder, 'absent.mtx')).catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain('absent.mtx: cannot read: no such file');
});

describe.skipIf(lacks('OpenBLAS', loads(OPENBLAS)))('BLAS', () => {
  it("stays on one thread in a worker when another thread's solve ends", async () => {
    expect(await scenario('overlapsInBlas', OPENBLAS)).toBe(1);
  });

  it('gives the reason for which koffi fails to load', async () => {
    expect(await scenario('brokenKoffi')).toMatch(/^InputError: .*koffi is installed, but failed/);
  });

  // The library stands in for that of a wheel: it has nothing but the prefixed names.
  it.skipIf(lacks('gcc', onPath('gcc')))(
    "loads under SciPy's names, here and in a worker",
    async () => {
      const names = 'ddot dasum daxpy dscal dgemv dgemm zdotc_sub zaxpy zgemv zgemm'.split(' ');
      const source = names.map(
        (name) => `static void *find_${name}(void) { return find("cblas_${name}"); }
        void scipy_cblas_${name}(void) __attribute__((ifunc("find_${name}")));`,
      );
      const find = `#include <dlfcn.h>
      static void *find(const char *name) { return dlsym(dlopen("${OPENBLAS}", RTLD_NOW), name); }`;
      fs.writeFileSync(join(folder, 'wheel.c'), [find, ...source].join('\n'));
      await run(folder, 'gcc', '-shared', '-fPIC', 'wheel.c', '-o', 'wheel.so', '-ldl');
      expect(loadBlas(join(folder, 'wheel.so')).products).toBeDefined();
      expect(await scenario('namedBlas', join(folder, 'wheel.so'))).toEqual([
        'converged',
        'converged',
      ]);
    },
  );
});
