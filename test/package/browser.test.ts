import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { lacks } from '../support/needs';
import { expectSolved, LARGE, onPath, PROGRAMS, SMALL } from './support';

const ISOLATING_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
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
        ...(url === '/isolated' && ISOLATING_HEADERS),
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

  it.each([
    ['plain', SMALL, 'portable'],
    ['plain', LARGE, 'simd'],
    ['isolated', SMALL, 'portable'],
    ['isolated', LARGE, 'simd'],
  ])('the %s page solves a grid of side %i on the %s kernels', async (kind, side, backend) => {
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(`http://127.0.0.1:${server.address().port}/${kind}`);
    expect(errors).toEqual([]);
    expect(await page.evaluate('crossOriginIsolated')).toBe(kind === 'isolated');

    const outcomes = await page.evaluate(`solveGrid(${side})`);
    expectSolved(outcomes);
    const usedWebAssembly = backend === 'simd';
    expect(outcomes).toMatchObject([{ backend, usedWebAssembly }, { usedWebAssembly }]);
  });
});
