import { storedIn } from './backend';
import type { Backend, Workload } from './backend';
import { blasKernels } from './blas/dense';
import { loadBlas } from './blas/library';
import type { DenseKernels } from './dense';
import { resolveExecution } from './execution';
import type { ExecutionOptions } from './execution';
import { portableBackend } from './portable/backend';
import { portableKernels } from './portable/dense';
import { widthOf } from './scalar';
import { bytesFor, simdBackend } from './simd/backend';
import { Engine } from './simd/engine';
import { entryCount } from './storage';
import type { CompressedRows } from './storage';
import { coreCount } from './threads/limits';
import { WorkerLost } from './threads/team';

// In doubles of matrix and factor. `npm run bench -- --section sweep` shows the crossings.
const SIMD_FROM = 10_000;
const THREADS_FROM = 600_000;

/** The solves are bound by memory, which this many threads usually saturate. */
const DEFAULT_MAX_THREADS = 8;

/**
 * Runs `task` on the back end that suits the workload. Its vectors are void afterwards. The task
 * must be repeatable: it starts again, on one thread, if a worker dies under it.
 */
export function withBackend<Result>(
  workload: Workload,
  options: ExecutionOptions,
  task: (backend: Backend) => Result,
): Result {
  const settings = resolveExecution(options);
  const blas = settings.blas === undefined ? undefined : loadBlas(settings.blas);
  const refine = (kernels: DenseKernels): DenseKernels =>
    blas ? blasKernels(blas, kernels) : kernels;

  const size = Math.max(sizeOf(storedIn(workload)), workload.n * widthOf(workload.field));
  const threads =
    size < THREADS_FROM ? 1 : Math.min(settings.threads ?? DEFAULT_MAX_THREADS, coreCount());

  function attempt(threadCount: number): Result {
    const engine = wantsSimd(size, settings) ? Engine.acquire() : undefined;
    engine?.team.recruit(threadCount - 1);
    if (!engine?.heap.reserve(bytesFor(workload)))
      return task(portableBackend(workload, refine(portableKernels)));
    try {
      return engine.heap.scope(() => task(simdBackend(workload, engine, threadCount, refine)));
    } catch (error) {
      if (error instanceof WorkerLost) return attempt(1);
      throw error;
    }
  }

  // BLAS threads would compete with ours, and make results depend on their number.
  return blas ? blas.serially(() => attempt(threads)) : attempt(threads);
}

/** The SIMD kernels, if work on this many entries outside a solve should use them and can. */
export function engineFor(entries: number, options: ExecutionOptions = {}): Engine | undefined {
  return wantsSimd(entries, resolveExecution(options)) ? Engine.acquire() : undefined;
}

function wantsSimd(size: number, { backend }: ExecutionOptions): boolean {
  return backend ? backend === 'simd' : size >= SIMD_FROM;
}

function sizeOf(stored: readonly CompressedRows[]): number {
  return stored.reduce(
    (sum, rows) => sum + entryCount(rows) * (rows.hermitian ? 2 : 1) * widthOf(rows.field),
    0,
  );
}
