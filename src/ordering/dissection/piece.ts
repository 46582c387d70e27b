import { filledIntegers, int, Integers, newIntegers } from '../../kernels/dual/host';
import { Graph } from '../graph';
import { LEFT, Level, RIGHT, SEPARATOR } from './level';

const OUTSIDE: int = -1;
const UNSEEN: int = -2;

/** The part of a graph that is being cut, copied out and numbered breadth first. */
export class Piece {
  readonly level: Level = new Level();
  /** What each vertex is in the whole graph. */
  readonly original: Integers;
  /** The vertices from v up to reach[v] separate those before v from the rest. */
  readonly reach: Integers;
  /** Of the places where a further component begins, the nearest to the middle. 0 if there is none. */
  gap: int = 0;
  private readonly local: Integers;

  constructor(
    private readonly graph: Graph,
    private readonly weight: Integers,
  ) {
    this.original = newIntegers(graph.n);
    this.reach = newIntegers(graph.n);
    this.local = filledIntegers(graph.n, OUTSIDE);
    const edges = graph.start[graph.n];
    this.level.reserve(graph.n, edges + 1);
    for (let p = 0; p < edges; p++) this.level.edgeWeight[p] = 1;
  }

  /** The search begins at the last of the vertices, which was the farthest in the search before. */
  extract(vertices: Integers, first: int, end: int): void {
    const local = this.local;
    const level = this.level;
    for (let k = first; k < end; k++) local[vertices[k]] = UNSEEN;
    level.n = end - first;
    level.totalWeight = 0;
    level.start[0] = 0;
    this.gap = 0;
    for (let v = 0, found = 0, root = end - 1; v < level.n; v++) {
      this.reach[v] = found;
      if (v === found) {
        if (v + this.gap < level.n) this.gap = v;
        while (local[vertices[root]] !== UNSEEN) root--;
        this.original[v] = vertices[root];
        local[vertices[root]] = found++;
      }
      found = this.stageVisit(v, found);
    }
    for (let k = first; k < end; k++) local[vertices[k]] = OUTSIDE;
  }

  cutAt(cut: int): void {
    const side = this.level.side;
    const reach = this.reach[cut];
    for (let v = 0, n = this.level.n; v < n; v++)
      side[v] = v < cut ? LEFT : v < reach ? SEPARATOR : RIGHT;
  }

  private stageVisit(v: int, found: int): int {
    const local = this.local;
    const level = this.level;
    const from = this.graph.neighbours;
    const to = level.neighbours;
    const vertex = this.original[v];
    let end = level.start[v];
    for (let p = this.graph.start[vertex], last = this.graph.start[vertex + 1]; p < last; p++) {
      let u = local[from[p]];
      if (u === UNSEEN) {
        u = found++;
        this.original[u] = from[p];
        local[from[p]] = u;
      }
      to[end] = u;
      end += u === OUTSIDE ? 0 : 1;
    }
    level.start[v + 1] = end;
    level.weight[v] = this.weight[vertex];
    level.totalWeight += this.weight[vertex];
    return found;
  }
}
