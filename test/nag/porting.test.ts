import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { distance, library } from './program';

const guide = readFileSync(join(__dirname, '../../docs/porting.md'), 'utf8');
const snippets = [...guide.matchAll(/```ts\n(.*?)```/gs)].map(([, source]) => source);

it('finds its three snippets', () => expect(snippets).toHaveLength(3));

it.each(snippets)('snippet %# prints what its last comment says', (source) => {
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
  const printed: Float64Array[] = [];
  new Function('require', 'console', code)(() => library, { log: printed.push.bind(printed) });
  const promised = source.split('// ').at(-1)!.split(',').map(Number);
  expect(printed).toHaveLength(1);
  expect(distance(promised, printed[0])).toBeLessThan(1e-9);
});
