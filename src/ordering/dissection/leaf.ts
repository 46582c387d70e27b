// F. Pellegrini, J. Roman and P. Amestoy, "Hybridizing nested dissection and halo approximate minimum
// degree for efficient sparse matrix ordering", Concurrency: Pract. Exper. 12 (2000), 69–84.
import { discard, filledIntegers, int, Integers, newIntegers } from '../../kernels/dual/host';
import { eliminateByDegree } from '../degree/elimination';
import { QuotientGraph } from '../degree/quotient-graph';
import { Graph, NONE } from '../graph';

/** Orders a piece that is cut no further. Its halo, in the separators around it, counts in the degrees. */
export class LeafOrderer {
  /** The vertices of the leaf and then of its halo, and the place of each among them. */
  private readonly vertices: Integers;
  private count: int = 0;
  private readonly local: Integers;
  /** How many neighbours each has in the leaf. */
  private readonly contacts: Integers;

  constructor(
    private readonly graph: Graph,
    private readonly weight: Integers,
  ) {
    this.vertices = newIntegers(graph.n);
    this.local = filledIntegers(graph.n, NONE);
    this.contacts = newIntegers(graph.n);
  }

  stage(order: Integers, first: int, end: int): void {
    const n = end - first;
    if (n < 2) return;
    this.count = 0;
    for (let k = first; k < end; k++) this.list(order[k]);
    const entries = this.listHalo(n);
    const inner = eliminateByDegree(this.quotientGraph(n, entries), n);
    for (let k = 0; k < n; k++) order[first + k] = this.vertices[inner[k]];
    for (let i = 0; i < this.count; i++) this.local[this.vertices[i]] = NONE;
    discard(inner);
  }

  private list(v: int): void {
    this.vertices[this.count] = v;
    this.contacts[this.count] = 0;
    this.local[v] = this.count++;
  }

  /** Returns the entries in the lists of leaf and halo, which leave out the edges within the halo. */
  private listHalo(n: int): int {
    const start = this.graph.start;
    const neighbours = this.graph.neighbours;
    const local = this.local;
    let entries = 0;
    for (let i = 0; i < n; i++) {
      for (let p = start[this.vertices[i]], end = start[this.vertices[i] + 1]; p < end; p++) {
        const u = neighbours[p];
        if (local[u] === NONE) this.list(u);
        this.contacts[local[u]]++;
        entries += local[u] < n ? 1 : 2;
      }
    }
    return entries;
  }

  private quotientGraph(n: int, entries: int): QuotientGraph {
    const start = this.graph.start;
    const neighbours = this.graph.neighbours;
    const quotient = new QuotientGraph(this.count, entries);
    const lists = quotient.lists;
    for (let i = 0; i < this.count; i++) quotient.weight[i] = this.weight[this.vertices[i]];
    for (let i = n; i < this.count; i++) {
      quotient.start[i] = quotient.end;
      quotient.end += this.contacts[i];
    }
    for (let i = 0; i < n; i++) {
      let to = quotient.end;
      for (let p = start[this.vertices[i]], end = start[this.vertices[i] + 1]; p < end; p++) {
        const j = this.local[neighbours[p]];
        lists[to++] = j;
        quotient.degree[i] += quotient.weight[j];
        if (j >= n) lists[quotient.start[j] + quotient.length[j]++] = i;
      }
      quotient.closeList(i, to);
    }
    return quotient;
  }
}
