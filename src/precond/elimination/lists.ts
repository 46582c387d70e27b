import {
  discard,
  filledIntegers,
  int,
  Integers,
  newIntegers,
  resized,
} from '../../kernels/dual/host';

/** The integers in a block. It fills from its end; the first pair is spare but for the link to the next. */
const BLOCK: int = 16;
/** The head of an empty list, which looks like that of a full block. Block 0 is never used. */
const EMPTY: int = 2;

/**
 * Lists of pairs of integers, each of which grows and is then taken whole. They are chains of cache lines,
 * which are used again, so the few in use stay in the cache.
 */
export class Lists {
  /** What `take` found, latest first: pair m is at 2m and 2m + 1. */
  taken: Integers = newIntegers(BLOCK);
  private room: int = BLOCK;
  /** The offset of the latest pair of each list. */
  private readonly heads: Integers;
  private blocks: Integers = newIntegers(BLOCK);
  private capacity: int = BLOCK;
  private used: int = BLOCK;
  /** The chain of free blocks ends at 0. */
  private free: int = 0;

  constructor(count: int) {
    this.heads = filledIntegers(count, EMPTY);
  }

  add(list: int, first: int, second: int): void {
    let head = this.heads[list];
    if ((head & (BLOCK - 1)) === EMPTY) head = this.newBlock(head) + BLOCK;
    const blocks = this.blocks;
    blocks[head - 2] = first;
    blocks[head - 1] = second;
    this.heads[list] = head - 2;
  }

  /** Moves a list to `taken`, once and for all. Returns its length. */
  take(list: int): int {
    const blocks = this.blocks;
    let size = 0;
    for (let head = this.heads[list]; head !== EMPTY;) {
      if (size + BLOCK > this.room) this.taken = resized(this.taken, size, (this.room *= 2));
      const taken = this.taken;
      const block = head & -BLOCK;
      for (; head < block + BLOCK; head += 2, size += 2) {
        taken[size] = blocks[head];
        taken[size + 1] = blocks[head + 1];
      }
      head = blocks[block];
      blocks[block] = this.free;
      this.free = block;
    }
    return size >> 1;
  }

  discard(): void {
    discard(this.heads);
    discard(this.blocks);
  }

  private newBlock(next: int): int {
    let block = this.free;
    if (block !== 0) this.free = this.blocks[block];
    else {
      block = this.used;
      if (block === this.capacity) this.blocks = resized(this.blocks, block, (this.capacity *= 2));
      this.used += BLOCK;
    }
    this.blocks[block] = next;
    return block;
  }
}
