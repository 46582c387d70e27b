import type { Task } from '../threads/schedule';
import type { Job, KernelName } from '../threads/team';
import type { Engine } from './engine';
import type { Heap } from './heap';

/** One solve's use of the engine. */
export class Session {
  readonly heap: Heap;

  constructor(
    readonly engine: Engine,
    private readonly threaded: boolean,
  ) {
    this.heap = engine.heap;
  }

  /** The range up to `size` in independent tasks of `step`. */
  evenJob(size: number, step: number): Job {
    const tasks = evenTasks(size, step);
    const serial = this.write(tasks);
    return { serial, parallel: this.threaded && tasks.length > 1 ? serial : undefined };
  }

  /** The same, for work that one thread does in order and several do by `schedule`. */
  orderedJob(size: number, step: number, schedule?: readonly Task[]): Job {
    const serial = this.write(evenTasks(size, step));
    return { serial, parallel: this.threaded && schedule ? this.write(schedule) : undefined };
  }

  run(kernel: KernelName, job: Job, ...args: number[]): void {
    this.engine.team.run(kernel, job, args);
  }

  private write(tasks: readonly Task[]): Int32Array {
    const table = this.heap.integers(4 * tasks.length);
    tasks.forEach(({ from, to, after }, t) => table.set([from, to, after], 4 * t));
    return table;
  }
}

function evenTasks(size: number, step: number): Task[] {
  return Array.from({ length: Math.ceil(size / step) }, (_, t) => ({
    from: t * step,
    to: Math.min((t + 1) * step, size),
    after: 0,
  }));
}
