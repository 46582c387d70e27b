import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';

const root = join(__dirname, '../..');
const requireBuilt = createRequire(join(root, 'package.json'));
const AsyncFunction = (async () => {}).constructor;

describe.each([
  'README.md',
  'docs/api.md',
  'docs/direct.md',
  'docs/direct-routines.md',
  'docs/hosts.md',
  'docs/multigrid.md',
])('%s', (page) => {
  const snippets = [...readFileSync(join(root, page), 'utf8').matchAll(/```ts\n(.*?)```/gs)].map(
    ([, source]) => source,
  );

  it.each(snippets)('snippet %# prints what its arrows say', async (source) => {
    const printed = [];
    // CommonJS has no `await` at the top level, so a snippet becomes the body of a function.
    const { code } = transformSync(source, { loader: 'ts' });
    const body = code.replace(/^import (\{.*?\}) from (.*?);/gms, 'const $1 = require($2);');
    await new AsyncFunction('require', 'console', body)(requireBuilt, {
      log: (...words) => printed.push(words.join(' ')),
    });
    expect(printed).not.toEqual([]);
    expect(printed).toEqual([...source.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line));
  });
});
