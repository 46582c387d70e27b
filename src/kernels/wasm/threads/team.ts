import type { Worker } from 'node:worker_threads';
import { host } from '../../execution';
import { program } from '../kernels.generated';
import type { Kernels } from '../kernels.generated';
import { writeRecord } from '../memory/records';
import { Governor } from './governor';
import { workersThatFit } from './limits';
import type { Task } from './schedule';

type Kernel = (...args: number[]) => number;

export interface Job {
  readonly tasks: readonly Task[];
  /** The same in shared memory, as scheduler.as.ts reads it. Absent if the tasks are not to be shared. */
  readonly shared?: Int32Array;
  /** The most threads that take part. */
  readonly threads: number;
}

/** A worker began a task and never finished it. It may yet write to the vectors of that solve. */
export class WorkerLost extends Error {}

/** The smallest tasks of a large job cover 64 kB of a vector, so no job that fits in 4 GiB has more. */
const MAX_TASKS = 2 ** 16;

/** The start of the memory is the team's: 4 kB of words, then the state of each task. */
export const TEAM_BYTES = 4096 + 16 * MAX_TASKS;

/** Where the leader describes the current call: the index of its kernel, and that kernel's record. */
const KERNEL_ADDRESS = 256;
const RECORD_ADDRESS = 264;

/** Source text, so that it is the same under any loader or bundler. */
const WORKER_SOURCE = `
const { module: kernelModule, memory, thread, intake } = require('node:worker_threads').workerData;
const current = new Int32Array(memory.buffer, ${KERNEL_ADDRESS}, 1);
const perform = (from, to) => kernels[current[0]](from, to, ${RECORD_ADDRESS});
const scheduler = { perform, now: () => 0 };
const { exports: api } = new WebAssembly.Instance(kernelModule, { env: { memory }, 'scheduler.as': scheduler });
const kernels = Object.values(api);
api.serve(thread, intake);`;

/** The calling thread and its workers. Any number of them, none included, give the same bits. */
export class Team {
  /** Once a worker is lost, the memory is fit only for what it already holds. */
  broken = false;
  private readonly exports: Record<string, Kernel>;
  private readonly names: string[];
  private readonly header: DataView;
  private readonly governor = new Governor();
  private workers: Worker[] = [];
  /** The most workers that a job has wanted. */
  private asked = 0;
  private intake = 0;
  private kernel?: Kernel;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly memory: WebAssembly.Memory,
  ) {
    const scheduler = {
      perform: (from: number, to: number) => this.kernel!(from, to, RECORD_ADDRESS),
      now: () => performance.now(),
    };
    this.exports = new WebAssembly.Instance(module, { env: { memory }, 'scheduler.as': scheduler })
      .exports as never;
    this.names = Object.keys(this.exports);
    this.header = new DataView(memory.buffer);
  }

  /** One call of a kernel, on this thread. */
  call<Name extends keyof Kernels>(
    name: Name,
    from: number,
    to: number,
    args: Kernels[Name],
  ): number {
    return this.describe(name, args)(from, to, RECORD_ADDRESS);
  }

  /**
   * Runs a kernel on every task of a job.
   * @throws WorkerLost
   */
  run<Name extends keyof Kernels>(name: Name, job: Job, args: Kernels[Name]): void {
    const { tasks, shared, threads } = job;
    const kernel = this.describe(name, args);
    if (!shared || this.broken || !this.governor.allowsThreads()) {
      for (const { from, to } of tasks) kernel(from, to, RECORD_ADDRESS);
      return;
    }

    this.recruit(threads - 1);
    this.kernel = kernel;
    this.header.setInt32(KERNEL_ADDRESS, this.names.indexOf(name), true);
    const present = Math.min(threads, this.workers.length + 1);
    const stalled = this.exports.lead(shared.byteOffset, tasks.length, present);
    if (stalled >= 0) return this.governor.account(stalled);
    this.broken = true;
    for (const worker of this.workers) void worker.terminate();
    throw new WorkerLost();
  }

  /** Resolves when the workers have ended. The next job that wants some starts others. */
  async dismiss(): Promise<void> {
    const leaving = this.workers.filter(({ threadId }) => threadId >= 0);
    this.workers = [];
    this.asked = 0;
    this.exports.dismiss(++this.intake);
    await Promise.all(leaving.map((worker) => new Promise((end) => worker.once('exit', end))));
  }

  private describe(name: keyof Kernels, args: object): Kernel {
    writeRecord(this.header, RECORD_ADDRESS, program.signatures[name].takes, args);
    return this.exports[name];
  }

  /** Starts workers, which join in when they are ready. */
  private recruit(workerCount: number): void {
    if (workerCount <= this.asked) return;
    this.asked = workerCount;
    const wanted = Math.min(workerCount, workersThatFit());
    const threads = host.getBuiltinModule?.('node:worker_threads');
    const { module, memory, workers, intake } = this;
    try {
      while (threads && workers.length < wanted) {
        const workerData = { module, memory, thread: workers.length + 1, intake };
        const options = { eval: true, workerData, execArgv: [], env: {} };
        const worker = new threads.Worker(WORKER_SOURCE, options);
        // A worker that fails is not replaced: the others take its tasks.
        worker.on('error', () => {}).unref();
        workers.push(worker);
      }
    } catch {
      // The host allows no more threads. Those that exist do the work.
    }
  }
}
