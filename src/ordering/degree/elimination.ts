// P. R. Amestoy, T. A. Davis and I. S. Duff, "An approximate minimum degree ordering algorithm",
// SIAM J. Matrix Anal. Appl. 17 (1996), 886–905. Lp is the set of variables in the pivot's element.
import {
  discard,
  filledIntegers,
  greater,
  int,
  Integers,
  lesser,
  newIntegers,
} from '../../kernels/dual/host';
import { NONE, sortedByKey } from '../graph';
import { findRoot } from '../tree';
import { BucketQueue } from '../bucket-queue';
import { QuotientGraph } from './quotient-graph';

/** The mark of an element that has become part of another. */
const ABSORBED: int = 0;
const MAX_STAMP: int = 1 << 30;

/** The order of `stagesByDegree`. Variables that go in the same stage keep their own. */
export function eliminateByDegree(graph: QuotientGraph, n: int): Integers {
  const stageOf = stagesByDegree(graph, n, false);
  const order = sortedByKey(stageOf, n, n + 1);
  discard(stageOf);
  return order;
}

/**
 * The stage at which each of the first n nodes is eliminated, or n for one without weight. Any other
 * variables count towards degrees, but stay. The graph is used up.
 * @param lowestFirst Of variables that tie from the start, the first is taken rather than the last.
 */
export function stagesByDegree(graph: QuotientGraph, n: int, lowestFirst: boolean): Integers {
  const elimination = new Elimination(graph, n, lowestFirst);
  while (elimination.weightToGo > 0) elimination.stage();
  return elimination.finish();
}

class Elimination {
  /** Of the variables that are yet to be eliminated, and of those that stay. */
  weightToGo: int = 0;
  private weightToStay: int = 0;
  private readonly queue: BucketQueue;
  private stages: int = 0;
  private readonly stageOf: Integers;
  /** The variable that each was merged into, or eliminated with. */
  private readonly leader: Integers;
  /** Marks below the stamp are stale, so none has to be cleared. */
  private readonly mark: Integers;
  private stamp: int = 2;
  private heaviestElement: int = 0;
  /** A hash table of the variables of Lp, which are known by their places in it. */
  private readonly hashes: Integers;
  private readonly buckets: Integers;
  private readonly nextInBucket: Integers;

  constructor(
    private readonly graph: QuotientGraph,
    private readonly n: int,
    lowestFirst: boolean,
  ) {
    let total = 0;
    for (let i = 0; i < graph.nodes; i++) total += graph.weight[i];
    this.queue = new BucketQueue(graph.nodes, total);
    this.stageOf = filledIntegers(n, n);
    this.leader = filledIntegers(graph.nodes, NONE);
    this.mark = filledIntegers(graph.nodes, 1);
    this.hashes = newIntegers(graph.nodes);
    this.buckets = newIntegers(4 * graph.nodes);
    this.nextInBucket = newIntegers(graph.nodes);
    for (let k = 0; k < n; k++) {
      const i = lowestFirst ? n - 1 - k : k;
      if (graph.weight[i] === 0) continue;
      graph.degree[i] = lesser(graph.degree[i], total - graph.weight[i]);
      this.queue.add(i, graph.degree[i]);
      this.weightToGo += graph.weight[i];
    }
    this.weightToStay = total - this.weightToGo;
    for (let e = n; e < graph.nodes; e++) {
      this.heaviestElement = greater(this.heaviestElement, graph.degree[e]);
    }
  }

  stage(): void {
    const pivot = this.queue.takeLeast();
    this.stageOf[pivot] = this.stages++;
    this.formElement(pivot);
    this.findSetDifferences(pivot);
    this.updateVariables(pivot);
    this.mergeIndistinguishable(pivot);
    this.requeue(pivot);
  }

  finish(): Integers {
    const stageOf = this.stageOf;
    for (let i = 0; i < this.n; i++) stageOf[i] = stageOf[findRoot(this.leader, i)];
    this.graph.dispose();
    this.queue.dispose();
    discard(this.leader);
    discard(this.mark);
    discard(this.hashes);
    discard(this.buckets);
    discard(this.nextInBucket);
    return stageOf;
  }

  /** Lp is the union of the pivot's elements and neighbours. Its weights are negated for the stage. */
  private formElement(pivot: int): void {
    const graph = this.graph;
    const lists = graph.lists;
    const weight = graph.weight;
    const queue = this.queue;
    graph.reserve(lesser(graph.degree[pivot], graph.nodes));
    this.weightToGo -= weight[pivot];
    weight[pivot] = 0;
    const neighbours = graph.start[pivot] + graph.elementCount[pivot];
    let end = graph.end;
    let total = 0;
    for (let p = graph.start[pivot]; p <= neighbours; p++) {
      const source = p < neighbours ? lists[p] : pivot;
      const last = graph.start[source] + graph.length[source];
      for (let q = p < neighbours ? graph.start[source] : p; q < last; q++) {
        const i = lists[q];
        const w = weight[i];
        if (w <= 0) continue;
        total += w;
        weight[i] = -w;
        lists[end++] = i;
        queue.remove(i);
      }
      if (p < neighbours) this.absorb(source);
    }
    graph.closeList(pivot, end);
    graph.degree[pivot] = total;
    this.heaviestElement = greater(this.heaviestElement, total);
  }

  private absorb(element: int): void {
    this.mark[element] = ABSORBED;
    this.graph.length[element] = 0;
  }

  /** Marks each element e that meets Lp with stamp + |Le \ Lp|. */
  private findSetDifferences(pivot: int): void {
    const graph = this.graph;
    const lists = graph.lists;
    const degree = graph.degree;
    const mark = this.mark;
    const stamp = this.stamp;
    for (let p = graph.start[pivot], end = graph.end; p < end; p++) {
      const i = lists[p];
      const negatedWeight = graph.weight[i];
      for (let q = graph.start[i], last = q + graph.elementCount[i]; q < last; q++) {
        const e = lists[q];
        const known = mark[e];
        if (known >= stamp) mark[e] = known + negatedWeight;
        else if (known !== ABSORBED) mark[e] = stamp + degree[e] + negatedWeight;
      }
    }
  }

  /** Prunes and hashes the list of each variable in Lp, and bounds its degree outside Lp. */
  private updateVariables(pivot: int): void {
    const graph = this.graph;
    const lists = graph.lists;
    const weight = graph.weight;
    const mark = this.mark;
    const stamp = this.stamp;
    const members = graph.start[pivot];
    for (let k = 0, count = graph.length[pivot]; k < count; k++) {
      const i = lists[members + k];
      const first = graph.start[i];
      let from = first;
      let to = first;
      let outside = 0;
      let hash = 0;
      for (const last = first + graph.elementCount[i]; from < last; from++) {
        const e = lists[from];
        const difference = mark[e] - stamp;
        if (difference > 0) {
          outside = lesser(outside + difference, MAX_STAMP);
          hash = (hash + e) | 0;
          lists[to++] = e;
        } else if (difference === 0) this.absorb(e); // Aggressive absorption: Le ⊆ Lp.
      }
      const neighbours = to;
      for (const last = first + graph.length[i]; from < last; from++) {
        const j = lists[from];
        if (weight[j] <= 0) continue;
        outside += weight[j];
        hash = (hash + j) | 0;
        lists[to++] = j;
      }
      if (to === first && i < this.n) {
        // Mass elimination: with no neighbour outside Lp, it causes no fill.
        this.weightToGo += weight[i];
        graph.degree[pivot] += weight[i];
        this.follow(i, pivot);
        continue;
      }
      // The new element goes first. The pivot or one of its elements has left room for it.
      lists[to] = lists[neighbours];
      lists[neighbours] = lists[first];
      lists[first] = pivot;
      graph.elementCount[i] = neighbours - first + 1;
      graph.length[i] = to - first + 1;
      graph.degree[i] = lesser(graph.degree[i], outside);
      this.hashes[k] = hash;
    }
    this.advanceStamp(this.heaviestElement + 1);
  }

  private follow(i: int, leader: int): void {
    this.leader[i] = leader;
    this.graph.weight[i] = 0;
    this.graph.length[i] = 0;
  }

  private advanceStamp(step: int): void {
    this.stamp += step;
    if (this.stamp < MAX_STAMP) return;
    for (let node = 0; node < this.graph.nodes; node++)
      this.mark[node] = lesser(this.mark[node], 1);
    this.stamp = 2;
  }

  /** Variables of Lp that have the same list become one supervariable. */
  private mergeIndistinguishable(pivot: int): void {
    const lists = this.graph.lists;
    const weight = this.graph.weight;
    const hashes = this.hashes;
    const buckets = this.buckets;
    const next = this.nextInBucket;
    const members = this.graph.start[pivot];
    const count = this.graph.length[pivot];
    let size = 1;
    while (size < 2 * count) size *= 2;
    for (let b = 0; b < size; b++) buckets[b] = NONE;
    for (let k = count - 1; k >= 0; k--) {
      const i = lists[members + k];
      if (weight[i] === 0 || i >= this.n) continue;
      const hash = hashes[k];
      const bucket = (hash ^ (hash >> 7)) & (size - 1);
      let twin = buckets[bucket];
      while (twin !== NONE && !(hashes[twin] === hash && this.sameList(i, lists[members + twin]))) {
        twin = next[twin];
      }
      if (twin === NONE) {
        next[k] = buckets[bucket];
        buckets[bucket] = k;
      } else {
        weight[lists[members + twin]] += weight[i];
        this.follow(i, lists[members + twin]);
      }
    }
  }

  private sameList(i: int, j: int): boolean {
    const graph = this.graph;
    const lists = graph.lists;
    const mark = this.mark;
    const length = graph.length[i];
    if (graph.length[j] !== length) return false;
    const stamp = this.stamp;
    for (let p = graph.start[i] + 1, end = p + length - 1; p < end; p++) mark[lists[p]] = stamp;
    let p = graph.start[j] + 1;
    const end = p + length - 1;
    while (p < end && mark[lists[p]] === stamp) p++;
    this.advanceStamp(1);
    return p === end;
  }

  /** Adds Lp's own share to the degrees, and drops from it the variables that have gone. */
  private requeue(pivot: int): void {
    const graph = this.graph;
    const lists = graph.lists;
    const weight = graph.weight;
    const degree = graph.degree;
    const inside = degree[pivot];
    const remaining = this.weightToGo + this.weightToStay;
    let to = graph.start[pivot];
    for (let from = to, end = graph.end; from < end; from++) {
      const i = lists[from];
      const w = -weight[i];
      if (w === 0) continue;
      weight[i] = w;
      degree[i] = lesser(degree[i] + inside, remaining) - w;
      if (i < this.n) this.queue.add(i, degree[i]);
      lists[to++] = i;
    }
    graph.length[pivot] = to - graph.start[pivot];
    graph.end = to;
  }
}
