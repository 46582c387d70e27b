import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** What is slow to make and does not depend on the library. Safe to delete between runs. */
export const CACHE = join(
  process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
  'sparse-f11-bench',
);

/** The place of a file that depends on `inputs` alone, so that a stale one is never found. */
export function cachePath(name: string, inputs: unknown[]): string {
  mkdirSync(CACHE, { recursive: true });
  const digest = createHash('sha256').update(JSON.stringify(inputs)).digest('hex');
  return join(CACHE, `${name}-${digest.slice(0, 12)}`);
}

/** The path of a file or folder that `make` writes, unless an earlier run has. */
export function cached(name: string, inputs: unknown[], make: (path: string) => void): string {
  const path = cachePath(name, inputs);
  if (existsSync(path)) return path;
  // An interrupted run must not leave half a file under the final name.
  const draft = `${path}.${process.pid}`;
  try {
    make(draft);
    if (!existsSync(path)) renameSync(draft, path);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return path;
}
