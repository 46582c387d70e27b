// The rows that await their pivot, in the order of PivotQueue (precond/queues.ts): fewest entries,
// largest merit, lowest index.
//
// There is a bucket for each count. Counts only fall, so a row whose figures change is simply added
// to a lower bucket, and what it left behind is discarded when met. A bucket is made into a heap only
// when it is the lowest, and most never are.

export const MAX_COUNT: u32 = 256;
const RETIRED = u32.MAX_VALUE;

/** The current figures of a row, or a copy of them in a bucket. */
@unmanaged
export class Rank {
  merit: f64;
  count: u32;
  row: u32;
}

@unmanaged
class Bucket {
  first: usize;
  /** The bytes in use, and how many of them are in heap order. */
  size: usize;
  ordered: usize;
  /** How many rows began here. */
  entered: u32;
}

/** Zeroed memory: this header, the buckets, then a rank for each row. The copies lie elsewhere. */
@unmanaged
export class Queue {
  lowest: u32;
}

function bucket(queue: Queue, count: u32): Bucket {
  return changetype<Bucket>(changetype<usize>(queue) + 16 * (1 + count));
}

export function rankOf(queue: Queue, row: u32): Rank {
  return changetype<Rank>(changetype<usize>(queue) + 16 * (2 + MAX_COUNT + row));
}

export function enter(queue: Queue, row: u32, count: u32, merit: f64): void {
  const rank = rankOf(queue, row);
  rank.merit = merit;
  rank.count = count;
  rank.row = row;
  bucket(queue, count).entered++;
}

/** Once all n rows have entered. `copies` has 16 bytes for each row and each unit of its count. */
export function open(queue: Queue, n: u32, copies: usize): void {
  for (let count = <i32>MAX_COUNT, visitors: u32 = 0; count >= 0; count--) {
    bucket(queue, count).first = copies;
    copies += 16 * (visitors += bucket(queue, count).entered);
  }
  for (let row: u32 = 0; row < n; row++) file(queue, rankOf(queue, row));
}

/** Takes one from the count of a row, whose merit the caller has brought up to date. */
export function promote(queue: Queue, rank: Rank): void {
  if (rank.count == RETIRED) return;
  rank.count--;
  file(queue, rank);
}

function file(queue: Queue, rank: Rank): void {
  const target = bucket(queue, rank.count);
  v128.store(target.first + target.size, v128.load(changetype<usize>(rank)));
  target.size += 16;
  queue.lowest = min(queue.lowest, rank.count);
}

export function pop(queue: Queue): Rank {
  while (true) {
    const from = bucket(queue, queue.lowest),
      heap = from.first;
    let size = from.ordered;
    for (let next = size; next < from.size; next += 16) {
      if (!isCurrent(queue, heap + next)) continue;
      rise(heap, size, v128.load(heap + next));
      size += 16;
    }
    if (size == 0) {
      from.size = 0;
      queue.lowest++;
      continue;
    }

    const rank = rankOf(queue, changetype<Rank>(heap).row),
      current = isCurrent(queue, heap);
    from.size = from.ordered = size -= 16;
    let hole: usize = 0;
    for (let child: usize = 16; child < size; hole = child, child = 2 * child + 16) {
      child +=
        16 *
        (u32(child + 16 < size) & precedes(v128.load(heap + child, 16), v128.load(heap + child)));
      v128.store(heap + hole, v128.load(heap + child));
    }
    rise(heap, hole, v128.load(heap + size));
    if (!current) continue;
    rank.count = RETIRED;
    return rank;
  }
}

function isCurrent(queue: Queue, copy: usize): bool {
  return rankOf(queue, changetype<Rank>(copy).row).count == changetype<Rank>(copy).count;
}

function precedes(a: v128, b: v128): u32 {
  const first = f64x2.extract_lane(a, 0),
    second = f64x2.extract_lane(b, 0);
  return (
    u32(first > second) |
    (u32(first == second) & u32(i32x4.extract_lane(a, 3) < i32x4.extract_lane(b, 3)))
  );
}

function rise(heap: usize, hole: usize, copy: v128): void {
  while (hole > 0) {
    const parent = ((hole - 16) >> 5) << 4;
    if (!precedes(copy, v128.load(heap + parent))) break;
    v128.store(heap + hole, v128.load(heap + parent));
    hole = parent;
  }
  v128.store(heap + hole, copy);
}
