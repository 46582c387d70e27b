// What the pattern of a source says about its rows `from` to `to`.
import { at, columnOf, endOf, firstOf, Part, put, Source } from './layout';

/** The first position in each row that is not left of the diagonal. */
export function findDiagonals(from: u32, to: u32, A: Source, diagonals: usize): void {
  const columns = A.columns;
  for (let i = from; i < to; i++) {
    let p = at(A.rowStart, i);
    for (const end = at(A.rowStart, i + 1), own = i + A.base; p < end && at(columns, p) < own;) p++;
    put(diagonals, i, p);
  }
}

/** Running sums of the integers `from` to `to`, in place. */
export function accumulate(from: u32, to: u32, counts: usize): void {
  for (let i = from, sum = at(counts, from - 1); i < to; i++)
    put(counts, i, (sum += at(counts, i)));
}

/**
 * Transposes a lower triangle, in two passes with `accumulate` between them. Row j is counted in
 * ends[j + 1], so that filling it moves ends[j] from its start to its end.
 */
export function reflect(from: u32, to: u32, lower: Part, image: Part, counting: bool): void {
  const cursors = image.ends + (counting ? 4 : 0);
  for (let i = from; i < to; i++) {
    for (let p = firstOf(lower, i), end = endOf(lower, i); p < end; p++) {
      const j = columnOf(lower, p),
        q = at(cursors, j);
      put(cursors, j, q + 1);
      if (counting) continue;
      put(image.columns, q, i);
      put(image.originals, q, p);
    }
  }
}

/**
 * Raises the mark of each row to at least `rise` above those of the earlier rows that it is coupled to.
 * Returns the highest mark so far.
 */
export function raise(
  from: u32,
  to: u32,
  lower: Part,
  upper: Part | null,
  marks: usize,
  rise: i32,
  highest: i32,
): i32 {
  for (let i = from; i < to; i++) {
    let own = <i32>at(marks, i);
    for (let p = firstOf(lower, i), end = endOf(lower, i); p < end; p++)
      own = max<i32>(own, at(marks, columnOf(lower, p)) + rise);
    put(marks, i, own);
    highest = max(highest, own);
    if (!upper) continue;
    for (let p = firstOf(upper, i), end = endOf(upper, i); p < end; p++)
      put(marks, columnOf(upper, p), max<i32>(at(marks, columnOf(upper, p)), own + rise));
  }
  return highest;
}

/** Splits each level into `classes`, a power of two, by the lengths of its rows in L and U. */
export function splitLevels(
  from: u32,
  to: u32,
  lower: Part,
  upper: Part,
  level: usize,
  classes: u32,
): void {
  for (let i = from; i < to; i++) {
    const hash = 10 * (endOf(lower, i) - firstOf(lower, i)) + endOf(upper, i) - firstOf(upper, i);
    put(level, i, classes * at(level, i) + (hash & (classes - 1)));
  }
}

/** A breadth-first search. It begins as zeros, but for the addresses. */
@unmanaged
class Search {
  /** The rows in the order of their discovery, and room for one more. */
  queue: usize;
  /** A byte for each row. */
  seen: usize;
  length: u32;
  /** Every row before this one has been seen. */
  seed: u32;
}

function discover(search: Search, part: Part, i: u32): void {
  const queue = search.queue,
    seen = search.seen;
  let length = search.length;
  // Without a branch, which would be wrong half the time.
  for (let p = firstOf(part, i), end = endOf(part, i); p < end; p++) {
    const j = columnOf(part, p);
    put(queue, length, j);
    length += 1 - load<u8>(seen + j);
    store<u8>(seen + j, 1);
  }
  search.length = length;
}

/** Visits the rows `from` to `to` of the queue, and gives each that number as its rank. */
export function visit(
  from: u32,
  to: u32,
  first: Part,
  second: Part | null,
  search: Search,
  ranks: usize,
): void {
  for (let rank = from; rank < to; rank++) {
    if (rank == search.length) {
      while (load<u8>(search.seen + search.seed)) search.seed++;
      store<u8>(search.seen + search.seed, 1);
      put(search.queue, search.length++, search.seed);
    }
    const i = at(search.queue, rank);
    put(ranks, i, rank);
    discover(search, first, i);
    if (second) discover(search, second, i);
  }
}
