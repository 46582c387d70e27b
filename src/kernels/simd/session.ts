import type { Plan, Task } from '../threads/schedule';
import type { Job, KernelName, Team } from '../threads/team';
import type { Engine } from './engine';
import type { Heap } from './heap';

/** One solve's use of the engine, with at most `threads` of its threads. */
export class Session {
  readonly heap: Heap;
  readonly team: Team;

  constructor(
    { heap, team }: Engine,
    private readonly threads: number,
  ) {
    this.heap = heap;
    this.team = team;
  }

  job({ serial, parallel }: Plan): Job {
    return { serial, parallel: this.threads > 1 && parallel ? this.write(parallel) : undefined };
  }

  /** The range up to `size` in independent tasks of `step`. A slab is `slab` long, in the same unit. */
  evenJob(size: number, step: number, slab: number): Job {
    const tasks = Array.from({ length: Math.ceil(size / step) }, (_, t) => ({
      from: t * step,
      to: Math.min((t + 1) * step, size),
      after: 0,
      group: Math.floor(((t + 0.5) * step) / slab),
    }));
    return this.job({ serial: tasks, parallel: tasks.length > 1 ? tasks : undefined });
  }

  /** Tasks whose range reads as share number `from` of `to` shares, a power of two. */
  sharedJob(): Job {
    const shares = 2 ** Math.floor(Math.log2(Math.min(this.threads, this.team.size)));
    const tasks = Array.from({ length: shares }, (_, k) => ({
      from: k,
      to: shares,
      after: 0,
      group: k,
    }));
    return this.job({ serial: tasks, parallel: shares > 1 ? tasks : undefined });
  }

  run(kernel: KernelName, job: Job, ...args: number[]): void {
    this.team.run(kernel, job, args, this.threads);
  }

  private write(tasks: readonly Task[]): Int32Array {
    return this.heap.copyOf(
      Int32Array.from(tasks.flatMap(({ from, to, after, group }) => [from, to, after, group])),
    );
  }
}
