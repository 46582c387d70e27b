// Level scheduling of the triangular solves. A row's level exceeds that of every row it depends on,
// so rows of one level are independent, forwards in L and backwards in U.
//
// The rows are cut into slabs of consecutive stages and sorted by level within each. No row then
// waits for the one before it, and neighbours stay near in memory. A slab is cut into tiles. A tile
// needs only lower levels of the slab before, so each slab can follow a little behind the last, on
// another thread. The order does not depend on the number of threads, and so neither does any result.
import { accumulate } from '../storage';

/** As many as threads may be used. More would part more rows from their neighbours. */
const SLABS = 8;
const TILES_PER_SLAB = 16;
/** A small tile does not repay the handing out. */
const MIN_TILE_ROWS = 512;

/** How n rows are cut up. The last tile, and the last slab, may be short. */
export class Tiling {
  readonly tileRows: number;
  readonly slabRows: number;
  readonly count: number;

  constructor(readonly n: number) {
    this.tileRows = Math.max(MIN_TILE_ROWS, Math.ceil(n / (SLABS * TILES_PER_SLAB)));
    this.slabRows = TILES_PER_SLAB * this.tileRows;
    this.count = Math.ceil(n / this.tileRows);
  }

  rowsOf(tile: number): [from: number, to: number] {
    return [tile * this.tileRows, Math.min((tile + 1) * this.tileRows, this.n)];
  }
}

/** A range of work. In a triangular solve it is one tile. */
export interface Task {
  readonly from: number;
  readonly to: number;
  /** A thread keeps to its own slabs as far as it can. */
  readonly slab: number;
  /** The one or two earlier tasks, by number, that must finish first. They imply all others. */
  readonly needs: readonly number[];
}

export interface Plan {
  /** In an order in which one thread can do them. */
  readonly tasks: readonly Task[];
  /** Whether the dependencies leave enough to do at once. */
  readonly parallel: boolean;
}

export interface Schedule {
  readonly forward: Plan;
  readonly backward: Plan;
}

const slabOf = (tile: number): number => Math.floor(tile / TILES_PER_SLAB);

/** The range up to `size` in independent tasks of `step`. A slab is `slab` long, in the same unit. */
export function independentPlan(size: number, step: number, slab: number): Plan {
  const tasks = Array.from({ length: Math.ceil(size / step) }, (_, t) => ({
    from: t * step,
    to: Math.min((t + 1) * step, size),
    slab: Math.floor(((t + 0.5) * step) / slab),
    needs: [],
  }));
  return { tasks, parallel: tasks.length > 1 };
}

/** Replaces the level of each row by its new position. */
export function scheduleLevels(level: Int32Array): Schedule {
  const tiling = new Tiling(level.length);
  const forward = [];
  const backward = [];
  for (let first = 0, tile = 0; first < tiling.n; first += tiling.slabRows) {
    const { lowest, starts } = sortByLevel(level.subarray(first, first + tiling.slabRows), first);
    let passed = 0;
    const levelAt = (position: number): number => {
      while (starts[passed + 1] <= position) passed++;
      return lowest + passed;
    };
    for (const end = Math.min(tile + TILES_PER_SLAB, tiling.count); tile < end; tile++) {
      const [from, to] = tiling.rowsOf(tile);
      forward.push({ tile, entry: levelAt(from) });
      backward.push({ tile, entry: -levelAt(to - 1) });
    }
  }
  return { forward: pipeline(forward), backward: pipeline(backward.reverse()) };
}

/** Replaces the levels of a slab by positions. Returns where each level starts, from its lowest on. */
function sortByLevel(level: Int32Array, first: number): { lowest: number; starts: Int32Array } {
  let lowest = level[0];
  let highest = level[0];
  for (let i = 1; i < level.length; i++) {
    lowest = Math.min(lowest, level[i]);
    highest = Math.max(highest, level[i]);
  }
  const starts = new Int32Array(highest - lowest + 2);
  starts[0] = first;
  for (let i = 0; i < level.length; i++) starts[level[i] - lowest + 1]++;
  const next = accumulate(starts).slice();
  for (let i = 0; i < level.length; i++) level[i] = next[level[i] - lowest]++;
  return { lowest, starts };
}

/**
 * Takes the tiles in the order of a sweep, each with the level at which the sweep enters it. A task
 * waits until the slab before has passed the level at which its own slab goes on. That slab's tasks
 * have waited in the same way, so all earlier slabs have passed it too.
 */
function pipeline(stops: readonly { tile: number; entry: number }[]): Plan {
  const slabAt = (k: number): number => (stops[k] ? slabOf(stops[k].tile) : -1);
  // The number of tasks on the longest chain of waits that ends in each.
  const chain: number[] = [];
  let [slabStart, leader] = [0, -1];
  const tasks = stops.map(({ tile }, k) => {
    const slab = slabOf(tile);
    if (k > 0 && slabAt(k - 1) !== slab) [slabStart, leader] = [k, slabStart];
    const reach = slabAt(k + 1) === slab ? stops[k + 1].entry : Infinity;
    while (leader >= 0 && leader + 1 < slabStart && stops[leader + 1].entry < reach) leader++;
    const needs = [k > slabStart ? k - 1 : -1, leader].filter((need) => need >= 0);
    chain.push(1 + Math.max(0, ...needs.map((need) => chain[need])));
    return { from: tile, to: tile + 1, slab, needs };
  });
  return { tasks, parallel: chain[stops.length - 1] < 0.75 * stops.length };
}
