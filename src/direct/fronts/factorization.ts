// The multifrontal factorization of I. S. Duff and J. K. Reid, ACM TOMS 9 (1983), 302–325. Delayed columns
// stay in their front's block until the parent takes them, so the size of every update is known beforehand:
// J. Hogg, E. Ovtchinnikov and J. Scott, ACM TOMS 42 (2016), article 1.
import { abandon, discard, Doubles, filledIntegers, int, Integers } from '../../kernels/dual/host';
import { newDoubles, newIntegers, newTable, share, Table, tail } from '../../kernels/dual/host';
import { delayedInto } from './assembly';
import { Eliminator } from './eliminator';
import { Factor, FactorTask, Form } from './factor';
import { blockSize } from './front';
import { Schedule } from './schedule';
import { borderSize, pivotCount } from './tree';

/** Tasks run in batches, which leave updates of at most this share of the factor's size. */
const BATCH_SHARE: number = 0.1;
const MAX_BATCH: int = 256;

export function factorizeFronts(task: FactorTask): Factor {
  return new Factorization(task).run();
}

export function perform(task: int, thread: int, job: Factorization): void {
  job.perform(task, thread);
}

/** Only the leading thread can allocate, so it finds room for each task before that begins. */
export class Factorization {
  private readonly factor: Factor;
  private readonly schedule: Schedule;
  private readonly updates: Table<Doubles>;
  /** 1 where an update begins an array, which is freed with it. */
  private readonly ownsUpdate: Integers;
  private readonly eliminators: Table<Eliminator>;
  private readonly stacks: Table<Doubles>;
  /** The tasks that are running, and the room for the blocks of each. */
  private readonly batch: Integers = newIntegers(MAX_BATCH);
  private readonly rooms: Table<Doubles> = newTable<Doubles>(MAX_BATCH);
  /** Set to zero by a task that has found it too small. */
  private readonly roomSizes: Doubles = newDoubles(MAX_BATCH);
  private batchSize: int = 0;
  /** Room for blocks, over what they need if no pivot is delayed. */
  private slack: number;
  private doubles: number = 0;

  constructor(private readonly task: FactorTask) {
    this.factor = new Factor(task.tree, task.form, task.complex);
    this.schedule = new Schedule(task).plan();
    this.updates = newTable<Doubles>(task.tree.count);
    this.ownsUpdate = filledIntegers(task.tree.count, 0);
    this.eliminators = newTable<Eliminator>(task.threads);
    this.stacks = newTable<Doubles>(task.threads);
    this.slack = task.form === Form.Definite ? 1 : 1.25;
  }

  run(): Factor {
    const schedule = this.schedule;
    this.hire();
    for (let t = 0, s = 0; s < this.task.tree.count && !this.hasFailed();) {
      const end = this.runBatch(t);
      const last = end < schedule.count ? schedule.from[end] : this.task.tree.count;
      while (s < last && !this.hasFailed()) {
        if (t < end && s === schedule.from[t]) s = schedule.to[t++];
        else this.stageTrunk(s++);
      }
    }
    return this.finish();
  }

  perform(task: int, thread: int): void {
    if (this.batchSize > 0) this.runTask(task, thread);
    else this.eliminators[thread].perform(this.eliminators[0], task);
  }

  private hire(): void {
    for (let thread = 0; thread < this.task.threads; thread++) {
      this.eliminators[thread] = new Eliminator(this, this.task, this.factor, this.updates);
    }
  }

  /** Runs some tasks from `first` on, the longest first, and returns where they end. */
  private runBatch(first: int): int {
    const schedule = this.schedule;
    const batch = this.batch;
    let size = 0;
    for (let kept: number = 0; first + size < schedule.count && size < MAX_BATCH; size++) {
      if (size >= 2 * this.task.threads && kept > BATCH_SHARE * schedule.factorDoubles) break;
      const t = first + size;
      let slot = size;
      for (; slot > 0 && schedule.cycles[batch[slot - 1]] < schedule.cycles[t]; slot--)
        batch[slot] = batch[slot - 1];
      batch[slot] = t;
      this.placeRoots(t);
      kept += schedule.keptDoubles[t];
    }
    for (this.batchSize = size; this.batchSize > 0; this.keepCramped()) {
      for (let slot = 0; slot < this.batchSize; slot++) {
        this.roomSizes[slot] = Math.ceil(this.slack * schedule.blockDoubles[batch[slot]]);
        this.rooms[slot] = this.allocateBlocks(this.roomSizes[slot]);
      }
      this.shareBatch();
    }
    return first + size;
  }

  /** The stacks last no longer, so that the trunk can have their memory. */
  private shareBatch(): void {
    const threads = this.task.threads;
    for (let k = 0; k < threads; k++) this.stacks[k] = this.allocate(this.schedule.stackDoubles);
    share(this.batchSize, this);
    for (let k = 0; k < threads; k++) discard(this.stacks[k]);
  }

  private placeRoots(t: int): void {
    const firstDescendant = this.task.tree.firstDescendant;
    let room = this.allocate(this.schedule.keptDoubles[t]);
    this.ownsUpdate[this.schedule.to[t] - 1] = 1;
    for (let s = this.schedule.to[t] - 1; s >= this.schedule.from[t]; s = firstDescendant[s] - 1) {
      this.updates[s] = room;
      room = tail(room, this.schedule.updateOf(s) as int);
    }
  }

  /** Leaves in the batch the tasks that must start again with more room. */
  private keepCramped(): void {
    let cramped = 0;
    for (let slot = 0; slot < this.batchSize; slot++) {
      if (this.roomSizes[slot] > 0) continue;
      discard(this.rooms[slot]);
      this.doubles -= Math.ceil(this.slack * this.schedule.blockDoubles[this.batch[slot]]);
      this.batch[cramped++] = this.batch[slot];
    }
    this.batchSize = cramped;
    if (cramped > 0) this.slack *= 2;
  }

  private runTask(slot: int, thread: int): void {
    const schedule = this.schedule;
    const parent = this.task.tree.parent;
    const t = this.batch[slot];
    const end = schedule.to[t];
    let used: number = 0;
    for (let s = schedule.from[t]; s < end; s++) {
      const size = this.sizeBlock(s);
      if (used + size > this.roomSizes[slot]) {
        this.roomSizes[slot] = 0;
        return;
      }
      this.factor.blocks[s] = tail(this.rooms[slot], used as int);
      used += size;
      if (parent[s] !== parent[end - 1]) {
        const at = schedule.stackAt[s];
        this.updates[s] = tail(
          this.stacks[thread],
          (at < 0 ? schedule.stackDoubles + at : at) as int,
        );
      }
      this.eliminators[thread].stage(s, false);
    }
  }

  private stageTrunk(s: int): void {
    const firstDescendant = this.task.tree.firstDescendant;
    this.factor.blocks[s] = this.allocateBlocks(this.sizeBlock(s));
    this.updates[s] = this.allocate(this.schedule.updateOf(s));
    this.ownsUpdate[s] = 1;
    this.eliminators[0].stage(s, this.task.threads > 1);
    for (let k = s - 1; k >= firstDescendant[s]; k = firstDescendant[k] - 1) {
      if (this.ownsUpdate[k] === 1) discard(this.updates[k]);
    }
  }

  /** Settles how many columns front s sums, and returns the size of its block. */
  private sizeBlock(s: int): number {
    const task = this.task;
    const summed = pivotCount(task.tree, s) + delayedInto(this.factor, s);
    this.factor.summed[s] = summed;
    return blockSize(task.form, task.complex ? 2 : 1, summed, borderSize(task.tree, s));
  }

  private allocateBlocks(doubles: number): Doubles {
    if ((this.doubles += doubles) > this.task.maxDoubles) abandon();
    return this.allocate(doubles);
  }

  private allocate(doubles: number): Doubles {
    if (doubles > 2e9) abandon();
    return newDoubles(doubles as int);
  }

  private hasFailed(): boolean {
    for (let thread = 0; this.task.form === Form.Definite && thread < this.task.threads; thread++) {
      if (this.eliminators[thread].pivoter.indefinite) return true;
    }
    return false;
  }

  private finish(): Factor {
    const factor = this.factor;
    for (let thread = 0; thread < this.task.threads; thread++) {
      const eliminator = this.eliminators[thread];
      factor.smallestPivot = Math.min(factor.smallestPivot, eliminator.pivoter.smallest);
      factor.indefinite = factor.indefinite || eliminator.pivoter.indefinite;
      eliminator.release();
    }
    this.schedule.release();
    discard(this.task.values);
    discard(factor.tree.source);
    discard(factor.tree.place);
    discard(factor.tree.relative);
    return factor;
  }
}
