import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

const folder = new URL('test/', import.meta.url);
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.test.ts'))
  .map((file) => file.replaceAll('\\', '/'));

/** Projects start in the order of their names, so the longest files do not come last. */
function projectOf(file: string): string {
  if (/^(package|native|mpi)\//.test(file)) return 'built';
  // A file that uses mocks, or counts the heap's bytes, needs a process of its own.
  return /\bvi\.|freeBytes/.test(readFileSync(new URL(file, folder), 'utf8'))
    ? 'isolated'
    : 'shared';
}

export default defineConfig({
  test: {
    globalSetup: 'test/support/setup.mjs',
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 180_000,
    // The dense references make much short-lived garbage.
    execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=32'],
    projects: ['built', 'isolated', 'shared'].map((name) => ({
      extends: true,
      test: {
        name,
        include: files.filter((file) => projectOf(file) === name).map((file) => `test/${file}`),
        // Each worker loads and warms up the library once for all the shared files.
        isolate: name !== 'shared',
      },
    })),
  },
});
