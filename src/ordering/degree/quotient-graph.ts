import { discard, filledIntegers, int, Integers, newIntegers } from '../../kernels/dual/host';

/**
 * A graph partway through elimination, in no more room than it had at first. A node is a variable, or
 * an element: a clique of variables, such as a pivot leaves behind. The list of an element has its
 * variables. That of a variable has its elements, and then the neighbours that are in none of them.
 */
export class QuotientGraph {
  readonly lists: Integers;
  /** Where the free part of `lists` begins. */
  end: int = 0;
  readonly start: Integers;
  readonly length: Integers;
  readonly elementCount: Integers;
  /** How many unknowns a variable stands for: none once it is gone, or if it is set aside. */
  readonly weight: Integers;
  /** A bound on the weight of a variable's neighbours; the weight of an element's variables. */
  readonly degree: Integers;
  private readonly capacity: int;

  constructor(
    readonly nodes: int,
    entries: int,
  ) {
    const capacity = entries + (entries >> 2) + 2 * nodes;
    this.capacity = capacity;
    this.lists = newIntegers(capacity);
    this.start = newIntegers(nodes);
    this.length = filledIntegers(nodes, 0);
    this.elementCount = filledIntegers(nodes, 0);
    this.weight = filledIntegers(nodes, 0);
    this.degree = filledIntegers(nodes, 0);
  }

  /** What was written from `end` up to `newEnd` becomes the list of a node. */
  closeList(node: int, newEnd: int): void {
    this.start[node] = this.end;
    this.length[node] = newEnd - this.end;
    this.end = newEnd;
  }

  /** Makes room for one more list. This may move the others. */
  reserve(length: int): void {
    if (this.end + length > this.capacity) this.compact();
  }

  dispose(): void {
    discard(this.lists);
    discard(this.start);
    discard(this.length);
    discard(this.elementCount);
    discard(this.weight);
    discard(this.degree);
  }

  private compact(): void {
    const lists = this.lists;
    const start = this.start;
    const length = this.length;
    // The first entry of each list changes places with a negative tag that names its node.
    for (let node = 0; node < this.nodes; node++) {
      if (length[node] === 0) continue;
      const first = start[node];
      start[node] = lists[first];
      lists[first] = ~node;
    }
    let to = 0;
    for (let from = 0, end = this.end; from < end;) {
      const node = ~lists[from++];
      if (node < 0) continue;
      lists[to] = start[node];
      start[node] = to++;
      for (const last = from + length[node] - 1; from < last;) lists[to++] = lists[from++];
    }
    this.end = to;
  }
}
