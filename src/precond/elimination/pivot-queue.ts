import { Doubles, int, Integers, newIntegers } from '../../kernels/dual/host';
import { NONE } from './task';

/**
 * The rows that await their pivot: fewest entries first, then the largest merit, then the lowest
 * index. A tournament tree, in which rows with nearby indices share their path to the root.
 */
export class PivotQueue {
  /** Node v holds the winner of nodes 2v and 2v + 1; row i starts at node n + i. */
  private readonly winner: Integers;

  /** The arrays stay with the caller, who calls `update` after changing a row's figures. */
  constructor(
    private readonly n: int,
    private readonly count: Integers,
    private readonly merit: Doubles,
    private readonly hasMerit: boolean,
  ) {
    this.winner = newIntegers(2 * n);
    for (let i = 0; i < n; i++) this.winner[n + i] = i;
    for (let node = n - 1; node > 0; node--) this.play(node);
  }

  pop(): int {
    const row = this.winner[1];
    this.winner[this.n + row] = NONE;
    this.update(row);
    return row;
  }

  update(row: int): void {
    for (let node = (this.n + row) >> 1; node > 0; node >>= 1) {
      const before = this.winner[node];
      if (this.play(node) === before && before !== row) break;
    }
  }

  /** Quicker, for a row that has only gained. */
  promote(row: int): void {
    const winner = this.winner;
    for (let node = (this.n + row) >> 1; node > 0; node >>= 1) {
      if (winner[node] !== row && !this.precedes(row, winner[node])) break;
      winner[node] = row;
    }
  }

  private play(node: int): int {
    const a = this.winner[2 * node];
    const b = this.winner[2 * node + 1];
    const winner = b === NONE || (a !== NONE && this.precedes(a, b)) ? a : b;
    this.winner[node] = winner;
    return winner;
  }

  private precedes(a: int, b: int): boolean {
    const count = this.count;
    const merit = this.merit;
    if (count[a] !== count[b]) return count[a] < count[b];
    if (this.hasMerit && merit[a] !== merit[b]) return merit[a] > merit[b];
    return a < b;
  }
}
