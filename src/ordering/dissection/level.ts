import { discard, int, Integers, newIntegers } from '../../kernels/dual/host';

export const LEFT: int = 0;
export const RIGHT: int = 1;
export const SEPARATOR: int = 2;

/** A graph with weights on its vertices and edges. Its arrays serve one graph after another. */
export class Level {
  n: int = 0;
  totalWeight: int = 0;
  start: Integers = newIntegers(1);
  neighbours: Integers = newIntegers(0);
  edgeWeight: Integers = newIntegers(0);
  weight: Integers = newIntegers(0);
  /** The vertex of the next coarser level that each belongs to. */
  cluster: Integers = newIntegers(0);
  /** LEFT, RIGHT or SEPARATOR. */
  side: Integers = newIntegers(0);
  coarser: Level | null = null;
  private vertexRoom: int = 0;
  private edgeRoom: int = 0;

  /** The contents are lost. */
  reserve(vertices: int, edges: int): void {
    if (vertices > this.vertexRoom) {
      this.vertexRoom = vertices;
      this.start = replaced(this.start, vertices + 1);
      this.weight = replaced(this.weight, vertices);
      this.cluster = replaced(this.cluster, vertices);
      this.side = replaced(this.side, vertices);
    }
    if (edges > this.edgeRoom) {
      this.edgeRoom = edges;
      this.neighbours = replaced(this.neighbours, edges);
      this.edgeWeight = replaced(this.edgeWeight, edges);
    }
  }
}

function replaced(array: Integers, length: int): Integers {
  discard(array);
  return newIntegers(length);
}
