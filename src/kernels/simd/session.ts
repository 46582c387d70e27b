import { independentPlan, Tiling } from '../threads/schedule';
import type { Plan } from '../threads/schedule';
import type { Job, KernelName, Team } from '../threads/team';
import type { Engine } from './engine';
import type { Heap } from './heap';

/** Long, because memory delivers a stream at full speed only after some pages. */
const TASK_ROWS = 32_768;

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

  job({ tasks, parallel }: Plan): Job {
    if (this.threads === 1 || !parallel) return { tasks };
    const shared = this.heap.integers(5 * tasks.length).fill(-1);
    tasks.forEach(({ from, to, slab, needs }, t) => shared.set([from, to, slab, ...needs], 5 * t));
    return { tasks, shared };
  }

  /** For a kernel whose range is rows. */
  rowJob(n: number): Job {
    const { slabRows } = new Tiling(n);
    return this.job(independentPlan(n, Math.min(slabRows, TASK_ROWS), slabRows));
  }

  /** For a kernel whose range is the tiles of n rows. */
  tileJob(n: number): Job {
    const { count, tileRows, slabRows } = new Tiling(n);
    const step = Math.ceil(Math.min(slabRows, TASK_ROWS) / tileRows);
    return this.job(independentPlan(count, step, slabRows / tileRows));
  }

  run(kernel: KernelName, job: Job, ...args: number[]): void {
    this.team.run(kernel, job, args, this.threads);
  }
}
