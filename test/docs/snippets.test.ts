import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, it } from 'vitest';

const root = join(__dirname, '../..');
const requireBuilt = createRequire(join(root, 'package.json'));

describe.each(['README.md', 'docs/api.md'])('%s', (page) => {
  const snippets = [...readFileSync(join(root, page), 'utf8').matchAll(/```ts\n(.*?)```/gs)].map(
    ([, source]) => source,
  );

  it.each(snippets)('snippet %# prints what its arrows say', (source) => {
    const printed = [];
    const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
    new Function('require', 'console', code)(requireBuilt, {
      log: (...words) => printed.push(words.join(' ')),
    });
    expect(printed).not.toEqual([]);
    expect(printed).toEqual([...source.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line));
  });
});
