// Nested dissection: A. George, SIAM J. Numer. Anal. 10 (1973), 345–363. A separator comes after the
// two sides that it parts, and these are ordered in the same way.
import { int, Integers, newIntegers } from '../../kernels/dual/host';
import { Graph, inverse, NONE, sortedByKey } from '../graph';
import { Bisector } from './bisect';
import { CompressedGraph } from './compress';
import { LeafOrderer } from './leaf';
import { LEFT, RIGHT, SEPARATOR } from './level';
import { Piece } from './piece';

/** Minimum degree does as well on a piece of this size, and sooner. */
const LEAF_SIZE: int = 200;

export function dissect(source: Graph): Integers {
  const compressed = new CompressedGraph(source);
  const n = compressed.graph.n;
  const dissection = new Dissection(compressed.graph, compressed.weight);
  dissection.stage(0, n, false);
  const position = inverse(dissection.order, n);
  const keys = compressed.image;
  for (let i = 0; i < source.n; i++) keys[i] = keys[i] === NONE ? n : position[keys[i]];
  return sortedByKey(keys, source.n, n + 1);
}

class Dissection {
  readonly order: Integers;
  private readonly largePiece: int;
  private readonly piece: Piece;
  private readonly bisector: Bisector;
  private readonly leaves: LeafOrderer;

  constructor(graph: Graph, weight: Integers) {
    this.order = newIntegers(graph.n);
    this.largePiece = (graph.n >> 4) + (graph.n >> 5);
    this.piece = new Piece(graph, weight);
    this.bisector = new Bisector(graph.n);
    this.leaves = new LeafOrderer(graph, weight);
    for (let v = 0; v < graph.n; v++) this.order[v] = v;
  }

  /**
   * Rearranges this part of the order. The largest pieces decide the work of a factorization, and are
   * cut with care. A smaller one is cut only along its search, if that served its parent best.
   */
  stage(first: int, end: int, searchWon: boolean): void {
    if (end - first <= LEAF_SIZE) return this.leaves.stage(this.order, first, end);
    const piece = this.piece;
    const large = end - first > this.largePiece;
    piece.extract(this.order, first, end);
    if (piece.gap > 0) piece.cutAt(piece.gap);
    else if (searchWon && !large) this.bisector.bySearch(piece);
    else searchWon = this.bisector.byBoth(piece, large);
    const middle = this.place(LEFT, first);
    const last = this.place(RIGHT, middle);
    this.place(SEPARATOR, last);
    if (middle === first || middle === last) return this.leaves.stage(this.order, first, end);
    this.stage(first, middle, searchWon);
    this.stage(middle, last, searchWon);
  }

  private place(which: int, next: int): int {
    const side = this.piece.level.side;
    const original = this.piece.original;
    for (let v = 0, n = this.piece.level.n; v < n; v++) {
      if (side[v] === which) this.order[next++] = original[v];
    }
    return next;
  }
}
