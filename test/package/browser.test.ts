import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { lacks } from '../support/needs';
import { expectSolved, LARGE, MEDIUM, onPath, PROGRAMS, SMALL } from './support';

/** The headers of each kind of page. */
const HEADERS = {
  isolated: {
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Embedder-Policy': 'require-corp',
  },
  'no-WebAssembly': { 'Content-Security-Policy': "script-src 'self'; worker-src blob:" },
  'no-workers': { 'Content-Security-Policy': "script-src 'self' 'wasm-unsafe-eval'" },
};

// The package finds itself by name, so this takes dist/ through `exports`, as a user's bundler does.
const bundle = () =>
  build({
    entryPoints: [join(PROGRAMS, 'page.mjs')],
    bundle: true,
    minify: true,
    platform: 'browser',
    write: false,
    metafile: true,
  });

it('the core and the NAG layer bundle for a browser, whole and without warnings', async () => {
  const { warnings, metafile } = await bundle();
  expect(warnings).toEqual([]);
  expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).toEqual([]);
});

const executablePath = onPath('chromium') ?? onPath('chromium-browser');

describe.skipIf(lacks('Chromium', executablePath))('in Chromium', () => {
  let browser, server;

  beforeAll(async () => {
    const [script] = (await bundle()).outputFiles;
    server = createServer(({ url }, response) => {
      const isScript = url === '/page.js';
      response.writeHead(200, {
        'Content-Type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
        ...HEADERS[url.slice(1)],
      });
      response.end(isScript ? script.text : '<!doctype html><script src="/page.js"></script>');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  });

  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  const pages = {};

  async function open(kind) {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(`http://127.0.0.1:${server.address().port}/${kind}`);
    expect(errors).toEqual([]);
    expect(await page.evaluate(() => globalThis.crossOriginIsolated)).toBe(kind === 'isolated');
    return page;
  }

  /** Calls a function of programs/page.mjs. */
  async function call(kind, name, argument?) {
    const page = await (pages[kind] ??= open(kind));
    return page.evaluate(([name, argument]) => globalThis[name](argument), [name, argument]);
  }

  it.each([
    ['plain', SMALL, 'portable'],
    ['plain', LARGE, 'simd'],
    ['isolated', SMALL, 'portable'],
    ['isolated', LARGE, 'simd'],
    ['no-WebAssembly', MEDIUM, 'portable'],
  ])('the %s page solves a grid of side %i on the %s kernels', async (kind, side, backend) => {
    const outcomes = await call(kind, 'solveGrid', side);
    outcomes.push(await call(kind, 'solveInWorker', side));
    expectSolved(outcomes);
    const usedWebAssembly = backend === 'simd';
    const expected = [{ backend, usedWebAssembly }, { usedWebAssembly }, { backend }];
    expect(outcomes).toMatchObject(expected);
  });

  describe.each(['plain', 'isolated'])('on the %s page, solveAsync', (kind) => {
    it.each([
      ['converged', -1],
      ['stopped', 3],
    ])('reports what solve does, and has %s with the same x', async (status, last) => {
      const [expected, actual] = await call(kind, 'monitorBoth', last);
      expect(expected.status).toBe(status);
      expect(actual).toEqual(expected);
    });

    it('is aborted by a timer, and solves again afterwards', async () => {
      expect(await call(kind, 'abortSolve')).toBe('AbortError');
      expectSolved([await call(kind, 'solveInWorker', SMALL)]);
    });

    it('rejects with an InputError from the worker', async () => {
      expect(await call(kind, 'refuseOption')).toBe(true);
    });
  });

  it('a policy that forbids the worker is named', async () => {
    await expect(call('no-workers', 'solveInWorker', SMALL)).rejects.toThrow('worker-src blob:');
  });
});
