import type { Worker } from 'node:worker_threads';
import { host } from '../../execution';
import { program } from '../kernels.generated';
import type { Kernels } from '../kernels.generated';
import { writeRecord } from '../memory/records';
import { Governor } from './governor';
import { workersThatFit } from './limits';
import type { Task } from './schedule';
import { GUEST_ADDRESS, KERNEL_ADDRESS, RECORD_ADDRESS, WORKER_SOURCE } from './worker';
import type { Guest } from './worker';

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
  /** The guests that each worker has been sent. */
  private guests: Guest[] = [];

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
    const kernel = this.describe(name, args);
    this.lead(job, kernel, () => this.names.indexOf(name));
  }

  /**
   * Runs `perform(task.from, thread, record)` of another module on every task of a job.
   * @param own That function, as the calling thread has it.
   * @throws WorkerLost
   */
  runGuest(guest: Guest, own: Kernel, job: Job, record: number): void {
    this.header.setUint32(GUEST_ADDRESS, record, true);
    this.lead(
      job,
      (task) => own(task, 0, record),
      () => ~this.introduce(guest),
    );
  }

  /** Resolves when the workers have ended. The next job that wants some starts others. */
  async dismiss(): Promise<void> {
    const leaving = this.workers.filter(({ threadId }) => threadId >= 0);
    this.workers = [];
    this.guests = [];
    this.asked = 0;
    this.exports.dismiss(++this.intake);
    await Promise.all(leaving.map((worker) => new Promise((end) => worker.once('exit', end))));
  }

  /** @param code Gives the number by which the workers know the kernel. */
  private lead({ tasks, shared, threads }: Job, kernel: Kernel, code: () => number): void {
    if (!shared || this.broken || !this.governor.allowsThreads()) {
      for (const { from, to } of tasks) kernel(from, to, RECORD_ADDRESS);
      return;
    }

    this.recruit(threads - 1);
    this.kernel = kernel;
    this.header.setInt32(KERNEL_ADDRESS, code(), true);
    const present = Math.min(threads, this.workers.length + 1);
    const stalled = this.exports.lead(shared.byteOffset, tasks.length, present);
    if (stalled >= 0) return this.governor.account(stalled);
    this.broken = true;
    for (const worker of this.workers) void worker.terminate();
    throw new WorkerLost();
  }

  private introduce(guest: Guest): number {
    const known = this.guests.findIndex(
      (g) => g.module === guest.module && g.blas === guest.blas && g.entry === guest.entry,
    );
    if (known >= 0) return known;
    for (const worker of this.workers) worker.postMessage(guest);
    return this.guests.push(guest) - 1;
  }

  private describe(name: keyof Kernels, args: object): Kernel {
    writeRecord(this.header, RECORD_ADDRESS, program.signatures[name].takes, args);
    return this.exports[name];
  }

  /** Starts workers, which join in when they are ready. */
  recruit(workerCount: number): void {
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
        for (const guest of this.guests) worker.postMessage(guest);
        workers.push(worker);
      }
    } catch {
      // The host allows no more threads. Those that exist do the work.
    }
  }
}
