// What a module is compiled from. Its generated file ends with a stamp of that, so that it is compiled
// again only after a change. npm builds twice for a git URL, and again for every test run.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export const ROOT = new URL('../../', import.meta.url);

/** Where a file has a twin `name.as.ts`, WebAssembly takes that. */
export function readSource(path) {
  const found = [path.replace(/\.ts$/, '.as.ts'), path]
    .map((candidate) => new URL(candidate, ROOT))
    .find((url) => existsSync(url));
  return found ? readFileSync(found, 'utf8') : null;
}

const COMPILER = createRequire(import.meta.url)('assemblyscript/package.json').version;
const SCRIPTS = [
  'scripts/build-kernels.mjs',
  ...readdirSync(new URL('./', import.meta.url)).map((name) => `scripts/kernels/${name}`),
];

/** The last line of a file that was compiled from these paths, as they are now. */
export function stampOf(paths) {
  const inputs = JSON.stringify([COMPILER, ...[...SCRIPTS, ...paths].map(readSource)]);
  return `// Sources ${createHash('sha256').update(inputs).digest('hex')}: ${paths.join(' ')}\n`;
}

export function isCurrent(output) {
  const [stamp, paths] = /^\/\/ Sources \w+: (.*)\n/m.exec(readSource(output) ?? '') ?? [];
  return stamp !== undefined && stamp === stampOf(paths.split(' '));
}
