import { identityOrder } from '../kernels/storage';

/** A binary heap of distinct integers below n, smallest first. */
export class StageQueue {
  size = 0;
  private readonly heap: Int32Array;

  constructor(n: number) {
    this.heap = new Int32Array(n);
  }

  push(stage: number): void {
    const { heap } = this;
    let slot = this.size++;
    for (let parent; slot > 0 && heap[(parent = (slot - 1) >> 1)] > stage; slot = parent) {
      heap[slot] = heap[parent];
    }
    heap[slot] = stage;
  }

  pop(): number {
    const { heap } = this;
    const first = heap[0];
    const size = --this.size;
    const last = heap[size];
    let slot = 0;
    for (let child = 1; child < size; slot = child, child = 2 * child + 1) {
      if (child + 1 < size && heap[child + 1] < heap[child]) child++;
      if (heap[child] >= last) break;
      heap[slot] = heap[child];
    }
    heap[slot] = last;
    return first;
  }
}

const NOBODY = -1;

/**
 * The rows that await their pivot: fewest entries first, then the largest `merit`, then the lowest
 * index. A tournament tree, in which rows with nearby indices share their path to the root.
 */
export class PivotQueue {
  /** Node v holds the winner of nodes 2v and 2v + 1; row i starts at node n + i. */
  private readonly winner: Int32Array;

  /** The arrays stay with the caller, who calls `update` after changing a row's figures. */
  constructor(
    private readonly count: Int32Array,
    private readonly merit?: Float64Array,
  ) {
    const n = count.length;
    this.winner = new Int32Array(2 * n);
    this.winner.set(identityOrder(n), n);
    for (let node = n - 1; node > 0; node--) this.play(node);
  }

  pop(): number {
    const row = this.winner[1];
    this.winner[this.count.length + row] = NOBODY;
    this.update(row);
    return row;
  }

  update(row: number): void {
    for (let node = (this.count.length + row) >> 1; node > 0; node >>= 1) {
      const before = this.winner[node];
      if (this.play(node) === before && before !== row) break;
    }
  }

  private play(node: number): number {
    const a = this.winner[2 * node];
    const b = this.winner[2 * node + 1];
    return (this.winner[node] = b === NOBODY || (a !== NOBODY && this.precedes(a, b)) ? a : b);
  }

  private precedes(a: number, b: number): boolean {
    const { count, merit } = this;
    if (count[a] !== count[b]) return count[a] < count[b];
    if (merit && merit[a] !== merit[b]) return merit[a] > merit[b];
    return a < b;
  }
}
