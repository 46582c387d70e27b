// A perfect matching of greatest weight, by shortest augmenting paths: I. S. Duff and J. Koster, "On
// algorithms for permuting large entries to the diagonal of a sparse matrix", SIAM J. Matrix Anal. Appl.
// 22 (2001). Dual code: see kernels/dual/host.ts. Weights are integers, so ties are exact.
import {
  Doubles,
  filledIntegers,
  int,
  Integers,
  newDoubles,
  newIntegers,
} from '../kernels/dual/host';
import { NONE } from './graph';
import { ColumnHeap } from './matching-heap';

/** Row i is joined to the columns from start[i] up to start[i + 1]. */
export class WeightedRows {
  constructor(
    public n: int,
    public start: Integers,
    public columns: Integers,
    public weights: Integers,
  ) {}
}

/** If it is perfect, the slack u[i] + v[j] − weight is never negative, and is 0 where i is matched to j. */
export class Assignment {
  constructor(
    public rank: int,
    public columnOfRow: Integers,
    public u: Doubles,
    public v: Doubles,
  ) {}
}

/** The distance of a column that no search need look at again. */
const CLOSED: number = -Infinity;

class Matcher {
  readonly columnOfRow: Integers;
  readonly u: Doubles;
  readonly v: Doubles;
  private readonly rowOfColumn: Integers;
  /** From the root of the search, in slack; and the row before each column on that path. */
  private readonly distance: Doubles;
  private readonly via: Integers;
  private readonly heap: ColumnHeap;
  /** The columns whose distance is final, in its order; and all that have one. */
  private readonly settled: Integers;
  private readonly reached: Integers;
  private settledCount: int = 0;
  private reachedCount: int = 0;
  /** The nearest unmatched column so far, and its distance. */
  private goal: int = NONE;
  private bound: number = Infinity;

  constructor(private readonly graph: WeightedRows) {
    const n = graph.n;
    this.columnOfRow = filledIntegers(n, NONE);
    this.rowOfColumn = filledIntegers(n, NONE);
    this.u = newDoubles(n);
    this.v = newDoubles(n);
    this.distance = newDoubles(n);
    this.via = newIntegers(n);
    this.heap = new ColumnHeap(n);
    this.settled = newIntegers(n);
    this.reached = newIntegers(n);
    for (let j = 0; j < n; j++) {
      this.distance[j] = Infinity;
      this.v[j] = -Infinity;
    }
  }

  /** u[i] ← the row's greatest weight; each v[j] then rises as far as this row needs. */
  stageDuals(i: int): void {
    const columns = this.graph.columns;
    const weights = this.graph.weights;
    const v = this.v;
    const first = this.graph.start[i];
    const end = this.graph.start[i + 1];
    let greatest: number = -Infinity;
    for (let p = first; p < end; p++) if (weights[p] > greatest) greatest = weights[p];
    for (let p = first; p < end; p++) {
      const need = weights[p] - greatest;
      if (need > v[columns[p]]) v[columns[p]] = need;
    }
    this.u[i] = greatest;
  }

  /** Matches a row to an unmatched column without slack, if there is one; or only to its own. */
  stageGreedy(i: int, diagonalOnly: boolean): void {
    const columns = this.graph.columns;
    const weights = this.graph.weights;
    for (let p = this.graph.start[i], end = this.graph.start[i + 1]; p < end; p++) {
      const j = columns[p];
      if (diagonalOnly ? j !== i : this.rowOfColumn[j] !== NONE) continue;
      if (this.u[i] + this.v[j] !== weights[p]) continue;
      this.columnOfRow[i] = j;
      this.rowOfColumn[j] = i;
      return;
    }
  }

  /** Dijkstra's search from an unmatched row. False if no path leads to an unmatched column. */
  stageSearch(root: int): boolean {
    const heap = this.heap;
    this.settledCount = this.reachedCount = 0;
    this.goal = NONE;
    this.bound = Infinity;
    this.scan(root, 0, root);
    for (let next = 0; ; next++) {
      if (next === this.settledCount) {
        if (heap.size === 0 || heap.least() >= this.bound) break;
        this.settled[this.settledCount++] = heap.pop();
      }
      const j = this.settled[next];
      if (this.distance[j] >= this.bound) break;
      this.scan(this.rowOfColumn[j], this.distance[j], root);
    }
    heap.clear();
    const found = this.goal !== NONE;
    if (found) {
      this.updateDuals(root);
      this.augment();
    }
    // What a search has failed to get through, no later one will: so failures cost one pass in all.
    for (let k = 0; k < this.reachedCount; k++) {
      this.distance[this.reached[k]] = found ? Infinity : CLOSED;
    }
    return found;
  }

  /** Extends the paths through a row at distance `level`. Edges without slack bypass the heap. */
  private scan(i: int, level: number, root: int): void {
    const columns = this.graph.columns;
    const weights = this.graph.weights;
    const distance = this.distance;
    const v = this.v;
    const offset = level + this.u[i];
    for (let p = this.graph.start[i], end = this.graph.start[i + 1]; p < end; p++) {
      const j = columns[p];
      const length = offset + v[j] - weights[p];
      if (length > this.bound || length >= distance[j]) continue;
      if (this.rowOfColumn[j] === NONE) {
        // The root's own column closes a cycle, and short cycles make good pivots of order 2.
        if (length === this.bound && j !== root) continue;
        this.goal = j;
        this.bound = length;
      } else if (length === level) {
        this.heap.remove(j);
        this.settled[this.settledCount++] = j;
      } else {
        this.heap.lower(j, length);
      }
      if (distance[j] === Infinity) this.reached[this.reachedCount++] = j;
      distance[j] = length;
      this.via[j] = i;
    }
  }

  /** Takes the slack out of the path to the goal. */
  private updateDuals(root: int): void {
    this.u[root] -= this.bound;
    for (let k = 0; k < this.settledCount; k++) {
      const j = this.settled[k];
      const lead = this.bound - this.distance[j];
      this.v[j] += lead;
      this.u[this.rowOfColumn[j]] -= lead;
    }
  }

  private augment(): void {
    for (let j = this.goal; j !== NONE;) {
      const i = this.via[j];
      const released = this.columnOfRow[i];
      this.columnOfRow[i] = j;
      this.rowOfColumn[j] = i;
      j = released;
    }
  }
}

/** As many rows as can be are matched. The others have the column NONE. */
export function heaviestMatching(graph: WeightedRows): Assignment {
  const n = graph.n;
  const matcher = new Matcher(graph);
  const columnOfRow = matcher.columnOfRow;
  for (let i = 0; i < n; i++) matcher.stageDuals(i);
  for (let i = 0; i < n; i++) matcher.stageGreedy(i, true);
  for (let i = 0; i < n; i++) if (columnOfRow[i] === NONE) matcher.stageGreedy(i, false);
  let rank = 0;
  for (let i = 0; i < n; i++) if (columnOfRow[i] !== NONE || matcher.stageSearch(i)) rank++;
  return new Assignment(rank, columnOfRow, matcher.u, matcher.v);
}
