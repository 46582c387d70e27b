// C. Ashcraft, "Compressed graphs and the minimum degree algorithm", SIAM J. Sci. Comput. 16 (1995),
// 1404–1411.
import { discard, filledIntegers, int, Integers, newIntegers } from '../../kernels/dual/host';
import { denseDegree, Graph, NONE } from '../graph';
import { scramble } from './scramble';

/**
 * A graph without its dense vertices, and with one vertex for each set of twins: neighbours that have
 * the same other neighbours, as do the unknowns at one node of a mesh. It is numbered breadth first,
 * so that what is near in the graph is near in memory.
 */
export class CompressedGraph {
  readonly graph: Graph;
  /** How many of the original vertices each stands for. */
  readonly weight: Integers;
  /** What became of each original vertex. NONE if it is dense. */
  readonly image: Integers;
  /** The first of each original vertex's twins, which speaks for them. NONE if it is dense. */
  private readonly leader: Integers;
  private readonly original: Integers;

  constructor(source: Graph) {
    const n = source.n;
    this.graph = new Graph(0, filledIntegers(n + 1, 0), newIntegers(source.start[n]));
    this.weight = filledIntegers(n, 0);
    this.image = filledIntegers(n, NONE);
    this.leader = new Twins(source).leaders();
    this.original = newIntegers(n);
    for (let root = 0, v = 0; root < n; root++) {
      if (this.leader[root] === root) this.number(root);
      while (v < this.graph.n) this.stage(source, v++);
    }
    for (let i = 0; i < n; i++) {
      if (this.leader[i] === NONE) continue;
      this.image[i] = this.image[this.leader[i]];
      this.weight[this.image[i]]++;
    }
    discard(this.leader);
    discard(this.original);
  }

  private number(i: int): int {
    if (this.image[i] === NONE) {
      this.original[this.graph.n] = i;
      this.image[i] = this.graph.n++;
    }
    return this.image[i];
  }

  private stage(source: Graph, v: int): void {
    const i = this.original[v];
    const leader = this.leader;
    const neighbours = this.graph.neighbours;
    let end = this.graph.start[v];
    for (let p = source.start[i], last = source.start[i + 1]; p < last; p++) {
      const j = source.neighbours[p];
      if (leader[j] === j) neighbours[end++] = this.number(j);
    }
    this.graph.start[v + 1] = end;
  }
}

class Twins {
  private readonly leader: Integers;
  /** Of a vertex together with its neighbours. */
  private readonly hash: Integers;
  private readonly markedBy: Integers;

  constructor(private readonly graph: Graph) {
    this.leader = newIntegers(graph.n);
    this.hash = newIntegers(graph.n);
    this.markedBy = filledIntegers(graph.n, NONE);
  }

  leaders(): Integers {
    const dense = denseDegree(this.graph.n);
    for (let i = 0; i < this.graph.n; i++) this.stage(i, dense);
    discard(this.hash);
    discard(this.markedBy);
    return this.leader;
  }

  private stage(i: int, dense: int): void {
    const neighbours = this.graph.neighbours;
    const first = this.graph.start[i];
    const end = this.graph.start[i + 1];
    let hash = scramble(i);
    for (let p = first; p < end; p++) hash = (hash + scramble(neighbours[p])) | 0;
    this.hash[i] = hash;
    this.leader[i] = end - first > dense ? NONE : i;
    for (let p = first; p < end && this.leader[i] === i; p++) {
      const j = neighbours[p];
      if (this.hash[j] === hash && j < i && this.leader[j] === j && this.areTwins(j, i))
        this.leader[i] = j;
    }
  }

  private areTwins(i: int, j: int): boolean {
    const start = this.graph.start;
    const neighbours = this.graph.neighbours;
    const markedBy = this.markedBy;
    markedBy[i] = i;
    for (let p = start[i]; p < start[i + 1]; p++) markedBy[neighbours[p]] = i;
    for (let p = start[j]; p < start[j + 1]; p++) if (markedBy[neighbours[p]] !== i) return false;
    return start[i + 1] - start[i] === start[j + 1] - start[j];
  }
}
