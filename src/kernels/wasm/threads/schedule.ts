// Level scheduling of the triangular solves. A row's level exceeds that of every row it depends on,
// so rows of one level are independent, forwards in L and backwards in U.
//
// The rows are cut into slabs of consecutive stages and sorted by level within each. No row then
// waits for the one before it, and neighbours stay near in memory. A slab is cut into tiles. A tile
// needs only lower levels of the slab before, so each slab can follow a little behind the last, on
// another thread. The order does not depend on the number of threads, and so neither does any result.

/** As many as threads may be used. More would narrow the levels, and part more rows from their neighbours. */
export const SLABS = 8;
const TILES_PER_SLAB = 16;
/** A small tile does not repay the handing out. */
const MIN_TILE_ROWS = 512;

/** How n rows are cut up. The last tile, and the last slab, may be short. */
export class Tiling {
  readonly tileRows: number;
  readonly slabRows: number;
  readonly count: number;

  constructor(readonly n: number) {
    this.tileRows = Math.max(MIN_TILE_ROWS, 4 * Math.ceil(n / (4 * SLABS * TILES_PER_SLAB)));
    this.slabRows = TILES_PER_SLAB * this.tileRows;
    this.count = Math.ceil(n / this.tileRows);
  }

  rowsOf(tile: number): [from: number, to: number] {
    const start = (t: number): number => Math.min(t * this.tileRows, this.n);
    return [start(tile), start(tile + 1)];
  }

  /** Each slab is one task. Unless `independent`, it waits for the last but one. */
  bySlab(independent = true): Task[] {
    const tasks = independentTasks(this.count, TILES_PER_SLAB, TILES_PER_SLAB);
    return tasks.map((task, slab) => ({
      ...task,
      needs: independent || slab < 2 ? [] : [slab - 2],
    }));
  }
}

export const slabOf = (tile: number): number => Math.floor(tile / TILES_PER_SLAB);

/** A range of work. */
export interface Task {
  readonly from: number;
  readonly to: number;
  /** A thread keeps to its own slabs as far as it can. */
  readonly slab: number;
  /** The one or two earlier tasks, by number, that must finish first. They imply all others. */
  readonly needs: readonly number[];
}

/** The range up to `size` in tasks of `step`. A slab is `slab` long, in the same unit. */
export function independentTasks(size: number, step: number, slab: number): Task[] {
  return Array.from({ length: Math.ceil(size / step) }, (_, t) => ({
    from: t * step,
    to: Math.min((t + 1) * step, size),
    slab: Math.floor(((t + 0.5) * step) / slab),
    needs: [],
  }));
}

/** A tile, and the level at which a sweep enters it. Backwards the levels are negated. */
interface Stop {
  readonly tile: number;
  readonly entry: number;
}

/** The tasks of the two sweeps, each in an order in which one thread can do them. */
export class Schedule {
  /**
   * Whether slabs can be at work at once. Those of a mesh that is numbered breadth first cannot: each
   * needs nearly all levels of the last.
   */
  readonly overlaps: boolean;
  private readonly down: Stop[];
  private readonly up: Stop[];

  /** @param levels Of the row at each position. */
  constructor(tiling: Tiling, levels: Int32Array) {
    const tiles = Array.from({ length: tiling.count }, (_, tile) => tile);
    this.down = tiles.map((tile) => ({ tile, entry: levels[tiling.rowsOf(tile)[0]] }));
    this.up = tiles.map((tile) => ({ tile, entry: -levels[tiling.rowsOf(tile)[1] - 1] })).reverse();
    this.overlaps = longestChain(this.forward()) < 0.75 * tiling.count;
  }

  forward(): Task[] {
    return pipeline(this.down, true);
  }

  /** Unless `independent`, a slab also waits for the end of the last but one. */
  backward(independent: boolean): Task[] {
    return pipeline(this.up, independent);
  }
}

/**
 * A task for each tile, which waits until the slab before has passed the level at which its own slab goes
 * on. That slab's tasks have waited in the same way, so all earlier slabs have passed it too.
 */
function pipeline(stops: readonly Stop[], independent: boolean): Task[] {
  const slabAt = (k: number): number => (stops[k] ? slabOf(stops[k].tile) : -1);
  let [slabStart, leader, lastButOne] = [0, -1, -1];
  return stops.map(({ tile }, k) => {
    const slab = slabOf(tile);
    if (k > 0 && slabAt(k - 1) !== slab)
      [slabStart, leader, lastButOne] = [k, slabStart, slabStart - 1];
    const reach = slabAt(k + 1) === slab ? stops[k + 1].entry : Infinity;
    while (leader >= 0 && leader + 1 < slabStart && stops[leader + 1].entry < reach) leader++;
    const before = k > slabStart ? k - 1 : independent ? -1 : lastButOne;
    return { from: tile, to: tile + 1, slab, needs: [before, leader].filter((need) => need >= 0) };
  });
}

/** The most tasks that wait for one another in turn. */
function longestChain(tasks: readonly Task[]): number {
  const chain: number[] = [];
  for (const { needs } of tasks) chain.push(1 + Math.max(0, ...needs.map((need) => chain[need])));
  return Math.max(...chain);
}
