export interface Mesh {
  /** x, y and z of each point. */
  points: Float64Array;
  /** Four points each. */
  tetrahedra: Int32Array;
  /** The points at which the solution is zero. They are not unknowns. */
  boundary: Set<number>;
}

/** For each point, those that share a tetrahedron with it, itself included. */
export function neighbours({ points, tetrahedra }: Mesh): number[][] {
  const lists = Array.from({ length: points.length / 3 }, (): number[] => []);
  tetrahedra.forEach((point, k) => {
    const first = k - (k % 4);
    for (let other = first; other < first + 4; other++) {
      if (!lists[point].includes(tetrahedra[other])) lists[point].push(tetrahedra[other]);
    }
  });
  return lists;
}

/** The points of a connected mesh, in the order that a search from point 0 reaches them. */
export function breadthFirst(adjacent: number[][]): number[] {
  const reached = new Set([0]);
  for (const point of reached) for (const other of adjacent[point]) reached.add(other);
  return [...reached];
}
