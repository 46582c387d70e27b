// One front: assemble, eliminate in blocks, and form the update. Its tiles depend on nothing but its
// shape, so the bits are the same whoever works on them.
import { discard, Doubles, int, lesser, share, Table } from '../../kernels/dual/host';
import { Assembler } from './assembly';
import { Factor, FactorTask } from './factor';
import { Factorization } from './factorization';
import { Front, stripShift } from './front';
import { Pivoter } from './pivots';
import { swapColumns } from './swaps';
import { Updater } from './updates';

/** The work on a front that comes in tiles. */
enum Step {
  SumColumns,
  SolveRows,
  UpdatePanel,
  FormUpdate,
}

/** Pivots are sought among so many columns at a time. Each wider block holds four of the next. */
const NARROWEST: int = 8;
const TILE_COLUMNS: int = 128;
const TILE_ROWS: int = 384;

/** Fewer multiplications than this are done before another thread would have the data. */
const SHARE_FROM: number = 300_000;
/** Summing an entry takes as long as applying this many pivots to it. */
const SUM_COST: int = 8;

/** Each thread has one. */
export class Eliminator {
  readonly pivoter: Pivoter;
  private readonly front: Front;
  private readonly assembler: Assembler;
  private readonly updater: Updater;
  /** Whether the other threads are free to help. */
  private shares: boolean = false;
  // The current step applies the pivots from `first` up to `end` to the columns from `from` up to `to`.
  private step: Step = Step.SumColumns;
  private first: int = 0;
  private end: int = 0;
  private from: int = 0;
  private to: int = 0;
  private tileWidth: int = 0;
  private rowTiles: int = 0;

  constructor(
    private readonly job: Factorization,
    task: FactorTask,
    factor: Factor,
    private readonly updates: Table<Doubles>,
  ) {
    const front = new Front(factor, task.values);
    const updater = new Updater(factor);
    this.front = front;
    this.updater = updater;
    this.assembler = new Assembler(factor, task.values, updates);
    this.pivoter = new Pivoter(front, updater, task.threshold);
  }

  /** Front s, whose block and update have their room. */
  stage(s: int, shares: boolean): void {
    const front = this.front;
    front.open(s);
    front.update = this.updates[s];
    front.factor.replaced[s] = 0;
    this.shares = shares;

    this.inTiles(Step.SumColumns, 0, SUM_COST, 0, front.general ? front.size : front.summed);
    this.assembler.addEntries(front);
    this.assembler.addDelayed(front);
    const eliminated = this.eliminatePanel();
    front.factor.eliminated[s] = eliminated;
    this.inTiles(Step.FormUpdate, 0, eliminated, 0, front.border);
  }

  /** One tile of the current step of `leader`, which may be this. */
  perform(leader: Eliminator, tile: int): void {
    const front = leader.front;
    const step = leader.step;
    const from = leader.from + ((tile / leader.rowTiles) | 0) * leader.tileWidth;
    const to = lesser(from + leader.tileWidth, leader.to);
    const updater = this.updater.withPivots(leader.first, leader.end);
    if (step === Step.SumColumns) this.assembler.sumColumns(front, from, to);
    else if (step === Step.SolveRows) updater.solveRows(front, from, to);
    else if (step === Step.FormUpdate) {
      updater.formUpdate(front, from, to);
      this.assembler.addToUpdate(front, from, to);
    } else {
      const top = (front.general ? leader.end : from) + (tile % leader.rowTiles) * TILE_ROWS;
      const bottom = lesser(top + TILE_ROWS, front.size);
      if (top < bottom) updater.updatePanel(front, top, bottom, from, to);
    }
  }

  release(): void {
    this.updater.release();
    discard(this.pivoter.spare);
  }

  /** Returns the number of pivots. */
  private eliminatePanel(): int {
    const summed = this.front.summed;
    let done = 0;
    for (let before = -1; done > before && summed - done > NARROWEST;) {
      before = done;
      done = this.eliminateBlocks(done, summed);
    }
    // Only now may any column be the partner of any other.
    while ((done = this.pivoter.eliminate(done, summed)) < summed && this.front.border === 0) {
      this.pivoter.force(done++, summed);
    }
    return done;
  }

  /** Tries each column of a window once. Those that fail go to its end. Returns where the pivots end. */
  private eliminateBlocks(from: int, to: int): int {
    if (to - from <= NARROWEST) return this.pivoter.eliminate(from, to);
    let width = NARROWEST;
    while (4 * width < to - from) width *= 4;
    let done = from;
    for (let untried = to; done < untried;) {
      const blockEnd = lesser(done + width, untried);
      const end = this.eliminateBlocks(done, blockEnd);
      if (end > done && this.front.general) this.inTiles(Step.SolveRows, done, end, blockEnd, to);
      if (end > done) this.inTiles(Step.UpdatePanel, done, end, blockEnd, to);
      for (let j = blockEnd - 1; j >= end; j--)
        if (--untried > j) swapColumns(this.front, j, untried);
      done = end;
    }
    return done;
  }

  private inTiles(step: Step, first: int, end: int, from: int, to: int): void {
    const front = this.front;
    const rows =
      step === Step.SolveRows ? end - first : front.size - (step === Step.SumColumns ? 0 : end);
    this.step = step;
    this.first = first;
    this.end = end;
    this.from = from;
    this.to = to;
    this.tileWidth =
      step === Step.FormUpdate
        ? 1 << stripShift(front.border)
        : step === Step.UpdatePanel
          ? TILE_COLUMNS
          : 32;
    this.rowTiles = step === Step.UpdatePanel ? countTiles(rows, TILE_ROWS) : 1;
    const tiles = countTiles(to - from, this.tileWidth) * this.rowTiles;
    const work = (rows as number) * (to - from) * (end - first + 4) * front.width * front.width;
    if (this.shares && tiles > 1 && work >= SHARE_FROM) share(tiles, this.job);
    else for (let tile = 0; tile < tiles; tile++) this.perform(this, tile);
  }
}

function countTiles(length: int, tile: int): int {
  return ((length + tile - 1) / tile) | 0;
}
