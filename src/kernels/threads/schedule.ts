// Level scheduling of the triangular solves. A row's level exceeds that of every row it depends on,
// so rows of one level are independent, forwards in L and backwards in U.
//
// The rows are cut into slabs of consecutive stages and sorted by level within each. No row then
// waits for the one before it, and neighbours stay near in memory. A tile is a band of levels in one
// slab: tile (s, b) needs only tiles (≤ s, ≤ b), so those with equal s + b can run together. The
// order does not depend on the number of threads, and so neither does any result.
import { accumulate } from '../storage';

/** Few slabs keep neighbours on one thread; a small one stays in cache while it is packed. */
const SLABS = 8;
const MIN_SLAB_ROWS = 2048;
const MAX_SLAB_ROWS = 32_768;
/** More tiles let more run at once, but a small one does not repay the handing out. */
const TILES_PER_SLAB = 16;
const MIN_TILE_ROWS = 256;
const EVEN_TILE_ROWS = 2048;

/** A range of work, and how many of the tasks listed before it must finish first. */
export interface Task {
  readonly from: number;
  readonly to: number;
  readonly after: number;
  /** The slab that it lies in. A thread keeps to its own slabs as far as it can. */
  readonly group: number;
}

/** The same tasks in two orders. */
export interface Plan {
  readonly serial: readonly Task[];
  /** Absent if the dependencies leave too little to do at once. */
  readonly parallel?: readonly Task[];
}

/** A range of positions in the vectors. */
export interface Tile {
  readonly slab: number;
  readonly from: number;
  readonly to: number;
}

/** The range of each task is the number of a tile. */
export interface Schedule {
  readonly tiles: readonly Tile[];
  readonly forward: Plan;
  readonly backward: Plan;
}

/** A tile as one sweep meets it. Going backward, slabs and bands count down from 0. */
interface Stop {
  readonly tile: number;
  readonly slab: number;
  readonly band: number;
  readonly rows: number;
}

/** No row moves further than this. */
export function slabRowsOf(n: number): number {
  return Math.max(MIN_SLAB_ROWS, Math.min(Math.ceil(n / SLABS), MAX_SLAB_ROWS));
}

/** Tiles for rows that do not depend on one another. */
export function evenTiles(n: number): Tile[] {
  return Array.from({ length: Math.ceil(n / EVEN_TILE_ROWS) }, (_, t) => ({
    slab: Math.floor(((t + 0.5) * EVEN_TILE_ROWS) / slabRowsOf(n)),
    from: t * EVEN_TILE_ROWS,
    to: Math.min((t + 1) * EVEN_TILE_ROWS, n),
  }));
}

/** Replaces the level of each row by its new position. */
export function scheduleLevels(level: Int32Array): Schedule {
  const n = level.length;
  const slabRows = slabRowsOf(n);
  const slabs = [];
  for (let first = 0; first < n; first += slabRows) {
    slabs.push(sortByLevel(level.subarray(first, first + slabRows), first));
  }

  const spanned = slabs.reduce((sum, { starts }) => sum + starts.length - 1, 0);
  const bands = Math.min(TILES_PER_SLAB, slabRows / MIN_TILE_ROWS);
  const bandLevels = Math.ceil(spanned / slabs.length / bands);
  const tiles: (Tile & { band: number })[] = [];
  slabs.forEach(({ lowest, starts }, slab) => {
    const startOf = (band: number): number =>
      starts[Math.max(0, Math.min(band * bandLevels - lowest, starts.length - 1))];
    for (let band = Math.floor(lowest / bandLevels); startOf(band) < starts.at(-1)!; band++) {
      const [from, to] = [startOf(band), startOf(band + 1)];
      if (from < to) tiles.push({ slab, band, from, to });
    }
  });

  const stops = (sign: number): Stop[] =>
    tiles.map(({ slab, band, from, to }, tile) => ({
      tile,
      slab: sign * slab,
      band: sign * band,
      rows: to - from,
    }));
  return { tiles, forward: planOf(stops(1), n), backward: planOf(stops(-1).reverse(), n) };
}

function planOf(stops: readonly Stop[], n: number): Plan {
  return { serial: stops.map(taskOf), parallel: wavefronts(stops, n) };
}

function taskOf({ tile, slab }: Stop, after: number): Task {
  return { from: tile, to: tile + 1, after, group: Math.abs(slab) };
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

/** Lists the tiles by wavefront. The last one listed that (s, b) can need is (s, b − 1). */
function wavefronts(stops: readonly Stop[], n: number): Task[] | undefined {
  const compare = (a: Stop, b: Stop): number =>
    a.slab + a.band - (b.slab + b.band) || a.slab - b.slab;
  const sorted = [...stops].sort(compare);
  // The rows on the longest chain of waits through the first k tasks.
  const longestChain = [0];
  let after = 0;
  const tasks = sorted.map((stop, k) => {
    while (compare(sorted[after], { ...stop, band: stop.band - 1 }) <= 0) after++;
    longestChain.push(Math.max(longestChain[k], longestChain[after] + stop.rows));
    return taskOf(stop, after);
  });
  return longestChain[tasks.length] < 0.75 * n ? tasks : undefined;
}
