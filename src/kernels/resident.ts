// Data that stays where the kernels are from one call to the next.
import type { Backend, Owner, Refine, Workload } from './backend';
import { blasKernels } from './blas/dense';
import { loadBlas } from './blas/library';
import { resolveExecution } from './execution';
import type { ExecutionOptions } from './execution';
import { portableBackend } from './portable/backend';
import { widthOf } from './scalar';
import type { Field } from './scalar';
import { engineFor, sizeOf, threadsFor } from './select';
import type { Space } from './space';
import { simdBackend } from './wasm/backend';
import { stayAwake } from './wasm/engine';
import { HEAP_BYTES, HeapExhausted } from './wasm/memory/heap';
import { WorkerLost } from './wasm/threads/team';

/** Runs a task during which the dense kernels may be called. */
type Guard = <Result>(task: () => Result) => Result;

function denseKernelsFor({ blas: name }: ExecutionOptions): { refine: Refine; guard: Guard } {
  const blas = name === undefined ? undefined : loadBlas(name);
  if (!blas) return { refine: (own) => own, guard: (task) => task() };
  // BLAS threads would compete with ours, and make results depend on their number.
  return { refine: (own) => blasKernels(blas, own), guard: blas.serially };
}

/** A workload on the back end that suits it. Its arrays must not change. */
export class Resident implements Owner {
  private settings: ExecutionOptions;
  private backend?: Backend;

  constructor(
    private readonly workload: Workload,
    options: ExecutionOptions,
  ) {
    this.settings = resolveExecution(options);
  }

  /**
   * Runs `task` with a space of its own, whose vectors are void afterwards. The task must be
   * repeatable: it starts again on one thread if a worker dies under it, and on the portable kernels
   * if WebAssembly memory runs out.
   * @param vectorCount The most vectors that it makes.
   */
  use<Result>(vectorCount: number, task: (backend: Backend, space: Space) => Result): Result {
    const { refine, guard } = denseKernelsFor(this.settings);
    let opened: (Owner & { space: Space }) | undefined;
    try {
      const backend = (this.backend ??= this.load(vectorCount));
      if (backend.name === 'simd') stayAwake();
      const { space } = (opened = backend.open(refine));
      return guard(() => task(backend, space));
    } catch (error) {
      if (error instanceof WorkerLost) this.settings = { ...this.settings, threads: 1 };
      else if (error instanceof HeapExhausted)
        this.settings = { ...this.settings, backend: 'portable' };
      else throw error;
      this.dispose();
    } finally {
      opened?.dispose();
    }
    return this.use(vectorCount, task);
  }

  /** It is loaded again if it is used again. */
  dispose(): void {
    this.backend?.dispose();
    this.backend = undefined;
  }

  private load(vectorCount: number): Backend {
    const { workload, settings } = this;
    const size = sizeOf(workload);
    const engine = engineFor(size, settings);
    const leastBytes = 8 * (size + vectorCount * workload.n * widthOf(workload.field));
    return engine && leastBytes < engine.heap.freeBytes
      ? simdBackend(workload, engine, threadsFor(size, settings))
      : portableBackend(workload);
  }
}

/** The vectors of a solve that pauses while its caller works. */
export interface LastingSpace extends Owner {
  readonly space: Space;
  /** Every use of the space must be made through this. */
  readonly guard: Guard;
}

/** It uses one thread, so that it can lose no worker, and leaves the other cores to the caller. */
export function lastingSpace(field: Field, n: number, vectorCount: number): LastingSpace {
  const settings = resolveExecution({});
  const { refine, guard } = denseKernelsFor(settings);
  const workload = { field, n, matrices: [] };
  const doubles = vectorCount * n * widthOf(field);
  const engine = engineFor(doubles, settings);
  // Such solves may be abandoned, and must not crowd out the others.
  const fits = engine && engine.heap.freeBytes - 8 * doubles > HEAP_BYTES / 2;
  const backend = fits ? simdBackend(workload, engine, 1) : portableBackend(workload);
  const opened = backend.open(refine);
  return { space: opened.space, guard, dispose: () => (opened.dispose(), backend.dispose()) };
}
