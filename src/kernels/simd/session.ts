import { slabRowsOf } from '../threads/schedule';
import type { Plan, Task, Tile } from '../threads/schedule';
import type { Job, KernelName, Team } from '../threads/team';
import type { Engine } from './engine';
import type { Heap } from './heap';

const SOURCE_TASK_ROWS = 8192;

/** One solve's use of the engine, with at most `threads` of its threads. */
export class Session {
  /** For what lasts as long as the solve. */
  readonly heap: Heap;
  /** For what is needed while matrices are packed, and then for the vectors. */
  readonly scratch: Heap;
  readonly team: Team;

  constructor(
    { heap, team }: Engine,
    private readonly threads: number,
    scratchBytes: number,
  ) {
    this.heap = heap;
    this.scratch = heap.nest(scratchBytes);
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

  /** The n rows of a source, in independent tasks. */
  rowJob(n: number): Job {
    return this.evenJob(n, SOURCE_TASK_ROWS, slabRowsOf(n));
  }

  /** An independent task for each tile, whose range is its number. */
  tileJob(tiles: readonly Tile[]): Job {
    const tasks = tiles.map(({ slab }, t) => ({ from: t, to: t + 1, after: 0, group: slab }));
    return this.job({ serial: tasks, parallel: tasks.length > 1 ? tasks : undefined });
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
