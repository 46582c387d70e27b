import type { Worker } from 'node:worker_threads';
import { host } from '../execution';
import type { Field } from '../scalar';
import { Governor } from './governor';
import { workersThatFit } from './limits';
import type { Task } from './schedule';

type FieldKernel =
  ('Axpby' | 'Dot' | 'Project' | 'Combine') | `${'' | 'Pivoted'}${'Lu' | 'Cholesky'}`;

/** The exports of ../simd/assembly. */
export type KernelName =
  | `${Field}${FieldKernel}`
  | ('scale' | 'sizes')
  | ('product' | 'upperProduct' | 'addLowerProduct' | 'forward' | 'backward')
  | `${'scaled' | 'shifted'}${'Forward' | 'Backward'}`
  | 'backwardAndProduct'
  | ('findDiagonals' | 'accumulate' | 'reflect' | 'raise' | 'splitLevels' | 'visit')
  | ('scanSorted' | 'rowSums' | 'isScaled')
  | (
      | 'boundRecords'
      | 'layOut'
      | 'assignPlaces'
      | 'placeDiagonal'
      | 'deliver'
      | 'deliverDiagonal'
      | 'deliverImage'
    )
  | ('indexColumns' | 'enterRows' | 'sortUpper');
type Kernel = (...args: number[]) => number;

export interface Job {
  readonly tasks: readonly Task[];
  /** The same in shared memory, as ../simd/assembly/scheduler.ts reads it. Absent for one thread. */
  readonly shared?: Int32Array;
}

/** A worker began a task and never finished it. The vectors of the solve are spoilt. */
export class WorkerLost extends Error {}

/** Where the leader describes the current job: the index of its kernel, then the arguments. */
const CALL_ADDRESS = 256;
const CALL_LENGTH = 8;

/** Source text, so that it is the same under any loader or bundler. */
const WORKER_SOURCE = `
const { module: kernelModule, memory, thread } = require('node:worker_threads').workerData;
const c = new Float64Array(memory.buffer, ${CALL_ADDRESS}, ${CALL_LENGTH});
const perform = (from, to) => kernels[c[0]](from, to, c[1], c[2], c[3], c[4], c[5], c[6], c[7]);
const scheduler = { perform, now: () => 0 };
const { exports: api } = new WebAssembly.Instance(kernelModule, { env: { memory }, scheduler });
const kernels = Object.values(api);
api.serve(thread);`;

/** The calling thread and its workers. Any number of them, none included, give the same bits. */
export class Team {
  disbanded = false;
  private readonly exports: Record<string, unknown>;
  private readonly indices: Map<string, number>;
  private readonly description: Float64Array;
  private readonly governor = new Governor();
  private readonly workers: Worker[] = [];
  private perform: (from: number, to: number) => void = () => {};

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly memory: WebAssembly.Memory,
  ) {
    const scheduler = {
      perform: (from: number, to: number) => this.perform(from, to),
      now: () => performance.now(),
    };
    this.exports = new WebAssembly.Instance(module, { env: { memory }, scheduler }).exports;
    this.indices = new Map(Object.keys(this.exports).map((name, index) => [name, index]));
    this.description = new Float64Array(memory.buffer, CALL_ADDRESS, CALL_LENGTH);
  }

  /** A constant that the kernels export. */
  constant(name: 'TASK_BYTES' | 'MAX_BASIS'): number {
    return (this.exports[name] as WebAssembly.Global).value;
  }

  /** Starts workers, which join in when they are ready. Until `disband` their number only grows. */
  recruit(workerCount: number): void {
    if (workerCount <= this.workers.length) return;
    const wanted = Math.min(workerCount, workersThatFit());
    const threads = host.getBuiltinModule?.('node:worker_threads');
    const { module, memory } = this;
    try {
      while (threads && this.workers.length < wanted) {
        const options = {
          eval: true,
          workerData: { module, memory, thread: this.size },
          execArgv: [],
          env: {},
        };
        const worker = new threads.Worker(WORKER_SOURCE, options);
        // A worker that fails is not replaced: the others take its tasks.
        worker.on('error', () => {}).unref();
        this.workers.push(worker);
      }
    } catch {
      // The host allows no more threads. Those that exist do the work.
    }
  }

  /** The number of threads, this one included. */
  get size(): number {
    return this.workers.length + 1;
  }

  /** One call of a kernel, on this thread. */
  call(name: KernelName, ...args: number[]): number {
    return (this.exports[name] as Kernel)(...args);
  }

  /**
   * Runs a kernel on every task of a job, with at most that many threads.
   * @throws WorkerLost
   */
  run(name: KernelName, { tasks, shared }: Job, args: readonly number[], threads: number): void {
    if (this.disbanded) throw new WorkerLost();
    const kernel = this.exports[name] as Kernel;
    const [a, b, c, d, e, f, g] = args;
    if (!shared || !this.governor.allowsThreads()) {
      for (const { from, to } of tasks) kernel(from, to, a, b, c, d, e, f, g);
      return;
    }

    this.description[0] = this.indices.get(name)!;
    this.description.set(args, 1);
    this.perform = (from, to) => kernel(from, to, a, b, c, d, e, f, g);
    const stalled = (this.exports.lead as Kernel)(
      shared.byteOffset,
      tasks.length,
      Math.min(threads, this.size),
    );
    if (stalled >= 0) return this.governor.account(stalled);
    this.disband();
    throw new WorkerLost();
  }

  disband(): void {
    this.disbanded = true;
    for (const worker of this.workers) void worker.terminate();
  }
}
