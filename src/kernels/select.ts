// Which back end does a piece of work, and on how many threads.
import { storedIn } from './backend';
import type { Workload } from './backend';
import { resolveExecution } from './execution';
import type { ExecutionOptions } from './execution';
import { widthOf } from './scalar';
import { entryCount } from './storage';
import { Engine } from './wasm/engine';
import { coreCount } from './wasm/threads/limits';

// In doubles of matrix and factor. `npm run bench -- --section sweep` shows the crossings.
const SIMD_FROM = 10_000;
const THREADS_FROM = 600_000;

/** The solves are bound by memory, which this many threads usually saturate. */
const DEFAULT_MAX_THREADS = 8;

/** The doubles in its matrices and factor, or else in a vector. */
export function sizeOf(workload: Workload): number {
  const entries = storedIn(workload).reduce(
    (sum, rows) => sum + entryCount(rows) * (rows.hermitian ? 2 : 1),
    0,
  );
  return Math.max(entries, workload.n) * widthOf(workload.field);
}

/** The SIMD kernels, if work of this size should use them and can. */
export function engineFor(size: number, options: ExecutionOptions = {}): Engine | undefined {
  const { backend = size >= SIMD_FROM ? 'simd' : 'portable' } = resolveExecution(options);
  return backend === 'simd' ? Engine.acquire() : undefined;
}

export function threadsFor(size: number, { threads }: ExecutionOptions): number {
  return size < THREADS_FROM ? 1 : Math.min(threads ?? DEFAULT_MAX_THREADS, coreCount());
}
