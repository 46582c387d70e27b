import type { Engine } from './engine';
import { Arena } from './memory/arena';
import { independentTasks, SLABS } from './threads/schedule';
import type { Task } from './threads/schedule';
import type { Job, Team } from './threads/team';

/** Long, because memory delivers a stream at full speed only after some pages. */
const TASK_LENGTH = 65_536;

/** One back end's use of the engine, with at most `threads` of its threads. */
export class Session {
  /** For what lasts as long as the back end. */
  readonly arena: Arena;
  readonly team: Team;
  /**
   * Slabs that work at once belong to the threads in turn. Otherwise each thread has its slabs in a row,
   * and reads less from the caches of the others.
   */
  takesTurns = false;

  constructor(
    /** Held so that an idle engine is not collected, and replaced, while this back end lives. */
    readonly engine: Engine,
    private readonly threads: number,
  ) {
    this.arena = Arena.lasting(engine.heap);
    this.team = engine.team;
  }

  job(tasks: readonly Task[], parallel = tasks.length > 1): Job {
    const { threads } = this;
    if (threads === 1 || !parallel) return { tasks, threads };
    const slabs = 1 + tasks.reduce((last, { slab }) => Math.max(last, slab), 0);
    const homeOf = (slab: number): number =>
      this.takesTurns ? slab : Math.floor((slab * threads) / slabs);
    const shared = this.arena.integers(5 * tasks.length).fill(-1);
    tasks.forEach(({ from, to, slab, needs }, t) =>
      shared.set([from, to, homeOf(slab), ...needs], 5 * t),
    );
    return { tasks, threads, shared };
  }

  /** For a kernel whose range is anything that takes equally long. */
  evenJob(length: number): Job {
    return this.job(independentTasks(length, TASK_LENGTH, length / SLABS));
  }
}
