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

/** A range of rows, and how many of the tasks listed before it must finish first. */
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

interface Tile {
  readonly slab: number;
  readonly band: number;
  readonly from: number;
  readonly to: number;
}

/** No row moves further than this. */
export function slabRowsOf(n: number): number {
  return Math.max(MIN_SLAB_ROWS, Math.min(Math.ceil(n / SLABS), MAX_SLAB_ROWS));
}

/** Replaces the level of each row by its new position. Backward tasks count rows from the end. */
export function scheduleLevels(level: Int32Array): { forward: Plan; backward: Plan } {
  const n = level.length;
  const slabRows = slabRowsOf(n);
  const slabs = [];
  for (let first = 0; first < n; first += slabRows) {
    slabs.push(sortByLevel(level.subarray(first, first + slabRows), first));
  }

  const spanned = slabs.reduce((sum, { starts }) => sum + starts.length - 1, 0);
  const bands = Math.min(TILES_PER_SLAB, slabRows / MIN_TILE_ROWS);
  const bandLevels = Math.ceil(spanned / slabs.length / bands);
  const tiles: Tile[] = [];
  slabs.forEach(({ lowest, starts }, slab) => {
    const startOf = (band: number): number =>
      starts[Math.max(0, Math.min(band * bandLevels - lowest, starts.length - 1))];
    for (let band = Math.floor(lowest / bandLevels); startOf(band) < starts.at(-1)!; band++) {
      const [from, to] = [startOf(band), startOf(band + 1)];
      if (from < to) tiles.push({ slab, band, from, to });
    }
  });

  const mirrored = tiles.map(({ slab, band, from, to }) => ({
    slab: -slab,
    band: -band,
    from: n - to,
    to: n - from,
  }));
  return { forward: planOf(tiles, n), backward: planOf(mirrored.reverse(), n) };
}

function planOf(tiles: readonly Tile[], n: number): Plan {
  const serial = tiles.map(({ from, to, slab }, after) => ({
    from,
    to,
    after,
    group: Math.abs(slab),
  }));
  return { serial, parallel: wavefronts(tiles, n) };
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
function wavefronts(tiles: readonly Tile[], n: number): Task[] | undefined {
  const compare = (a: Tile, b: Tile): number =>
    a.slab + a.band - (b.slab + b.band) || a.slab - b.slab;
  const sorted = [...tiles].sort(compare);
  // The rows on the longest chain of waits through the first k tasks.
  const longestChain = [0];
  let after = 0;
  const tasks = sorted.map((tile, k) => {
    while (compare(sorted[after], { ...tile, band: tile.band - 1 }) <= 0) after++;
    longestChain.push(Math.max(longestChain[k], longestChain[after] + tile.to - tile.from));
    return { from: tile.from, to: tile.to, after, group: Math.abs(tile.slab) };
  });
  return longestChain[tasks.length] < 0.75 * n ? tasks : undefined;
}
