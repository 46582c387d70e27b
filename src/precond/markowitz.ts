// Diagonal pivoting for sparsity: H. M. Markowitz, Management Science 3 (1957), 255–269.
import type { CompressedRows } from '../kernels/storage';
import { findEntry } from '../matrix/pattern';
import { PairSet } from './pair-set';
import { PivotQueue } from './queues';
import type { WorkingRow } from './working-row';

/**
 * Takes the row with the fewest remaining entries, and among those the largest current diagonal.
 * The factorization forms fill only when it reaches its column, so fill is counted here, as soon as
 * one update that the fill rule would keep falls on its position.
 */
export class MarkowitzOrder {
  private readonly count: Int32Array;
  private readonly queue: PivotQueue;
  private readonly fill = new PairSet();

  /** @param diagonal Kept current by the factorization. */
  constructor(
    private readonly matrix: CompressedRows,
    diagonal: Float64Array,
  ) {
    const { n, rowStart, columns, base } = matrix;
    this.count = new Int32Array(n);
    for (let i = 0; i < n; i++) {
      for (let p = rowStart[i] - base; p < rowStart[i + 1] - base; p++) {
        if (columns[p] - base === i) continue;
        this.count[i]++;
        this.count[columns[p] - base]++;
      }
    }
    this.queue = new PivotQueue(this.count, diagonal);
  }

  next(): number {
    return this.queue.pop();
  }

  /** Notes an update of position (i, j) that would be kept. */
  countFill(i: number, j: number): void {
    if (this.fill.has(i, j) || findEntry(this.matrix, Math.max(i, j), Math.min(i, j)) >= 0) return;
    this.fill.add(i, j);
    this.count[i]++;
    this.count[j]++;
  }

  /** Ends the stage that eliminated `pivot`. Only the rows of its column have changed. */
  eliminated(pivot: number, column: WorkingRow): void {
    for (let m = 0; m < column.size; m++) {
      const i = column.members[m];
      if (column.level[i] === 0 || this.fill.has(i, pivot)) this.count[i]--;
      this.queue.update(i);
    }
  }
}
