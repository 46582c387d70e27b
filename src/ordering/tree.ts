// Elimination trees: J. W. H. Liu, SIAM J. Matrix Anal. Appl. 11 (1990), 134–172. Column counts:
// J. R. Gilbert, E. G. Ng and B. W. Peyton, the same journal, 15 (1994), 1075–1091.
//
// Dual code. The nodes of a tree are positions in the order, and the parent of a root is NONE.
import { discard, filledIntegers, int, Integers, newIntegers } from '../kernels/dual/host';
import { Graph, inverse, NONE, SquarePattern } from './graph';

/** The parent of column k of the Cholesky factor is the row of its first entry below the diagonal. */
export function eliminationTree(graph: Graph, order: Integers): Integers {
  const n = graph.n;
  const neighbours = graph.neighbours;
  const position = inverse(order, n);
  const parent = filledIntegers(n, NONE);
  const ancestor = filledIntegers(n, NONE);
  for (let k = 0; k < n; k++) {
    for (let p = graph.start[order[k]], end = graph.start[order[k] + 1]; p < end; p++) {
      adopt(k, position[neighbours[p]], parent, ancestor);
    }
  }
  discard(position);
  discard(ancestor);
  return parent;
}

/** The elimination tree of AᵀA, for the columns of A in this order. `byColumns` is the pattern of Aᵀ. */
export function columnEliminationTree(byColumns: SquarePattern, order: Integers): Integers {
  const n = byColumns.n;
  const base = byColumns.base;
  const start = byColumns.rowStart;
  const parent = filledIntegers(n, NONE);
  const ancestor = filledIntegers(n, NONE);
  // A row is a clique in AᵀA, and a path through its columns gives the same tree.
  const latestColumn = filledIntegers(n, n);
  for (let k = 0; k < n; k++) {
    for (let p = start[order[k]] - base, end = start[order[k] + 1] - base; p < end; p++) {
      const row = byColumns.columns[p] - base;
      adopt(k, latestColumn[row], parent, ancestor);
      latestColumn[row] = k;
    }
  }
  discard(latestColumn);
  discard(ancestor);
  return parent;
}

/** If j comes before k, makes k an ancestor of j, and shortens the path that led there. */
function adopt(k: int, j: int, parent: Integers, ancestor: Integers): void {
  while (j < k) {
    const above = ancestor[j];
    ancestor[j] = k;
    if (above === NONE) {
      parent[j] = k;
      return;
    }
    j = above;
  }
}

/**
 * The nodes so that each subtree is contiguous and ends with its root. Siblings keep their order, so a
 * tree that is already postordered gives 0, 1, 2, … Every parent must come after its children.
 */
export function postorder(parent: Integers, n: int): Integers {
  const order = newIntegers(n);
  // The size of a subtree until its root is placed, and then the end of the room for its children.
  const room = filledIntegers(n, 1);
  for (let j = 0; j < n; j++) if (parent[j] !== NONE) room[parent[j]] += room[j];
  for (let j = n - 1, roomForRoots = n; j >= 0; j--) {
    const end = parent[j] === NONE ? roomForRoots : room[parent[j]];
    if (parent[j] === NONE) roomForRoots -= room[j];
    else room[parent[j]] -= room[j];
    order[end - 1] = j;
    room[j] = end - 1;
  }
  discard(room);
  return order;
}

/**
 * The entries in each column of the Cholesky factor, with the diagonal, where `parent` is the
 * elimination tree under `order`. It need not be postordered.
 *
 * Row i of the factor is a subtree. With +1 at each of its leaves, and −1 where successive leaves meet
 * and above i, the sum over the descendants of j is 1 if the row has an entry in column j, and else 0.
 */
export function columnCounts(graph: Graph, order: Integers, parent: Integers): Integers {
  const n = graph.n;
  const post = postorder(parent, n);
  const subtrees = new RowSubtrees(graph, order, parent);
  for (let k = 0; k < n; k++) subtrees.stage(post[k], k);
  discard(post);
  return subtrees.sums();
}

class RowSubtrees {
  private readonly position: Integers;
  private readonly weight: Integers;
  /** When the first descendant of each node was visited. */
  private readonly firstVisit: Integers;
  /** For each row, when its latest entry was visited, and its latest leaf. */
  private readonly latestVisit: Integers;
  private readonly latestLeaf: Integers;
  /** Leads from a visited node towards its lowest ancestor that has not been. */
  private readonly ancestor: Integers;

  constructor(
    private readonly graph: Graph,
    private readonly order: Integers,
    private readonly parent: Integers,
  ) {
    this.position = inverse(order, graph.n);
    this.weight = filledIntegers(graph.n, 0);
    this.firstVisit = filledIntegers(graph.n, NONE);
    this.latestVisit = filledIntegers(graph.n, NONE);
    this.latestLeaf = filledIntegers(graph.n, NONE);
    this.ancestor = filledIntegers(graph.n, NONE);
  }

  /** Visits column j, which is k-th in postorder. */
  stage(j: int, k: int): void {
    const weight = this.weight;
    const position = this.position;
    const latestVisit = this.latestVisit;
    const neighbours = this.graph.neighbours;
    if (this.firstVisit[j] === NONE) {
      this.firstVisit[j] = k;
      weight[j]++;
    }
    const first = this.firstVisit[j];
    const vertex = this.order[j];
    for (let p = this.graph.start[vertex], end = this.graph.start[vertex + 1]; p < end; p++) {
      const i = position[neighbours[p]];
      if (i < j) continue;
      if (latestVisit[i] < first) {
        weight[j]++;
        if (this.latestLeaf[i] !== NONE) weight[findRoot(this.ancestor, this.latestLeaf[i])]--;
        this.latestLeaf[i] = j;
      }
      latestVisit[i] = k;
    }
    const above = this.parent[j];
    if (above === NONE) return;
    this.ancestor[j] = above;
    weight[above]--;
    if (this.firstVisit[above] === NONE) this.firstVisit[above] = first;
  }

  sums(): Integers {
    const weight = this.weight;
    for (let j = 0; j < this.graph.n; j++) {
      if (this.parent[j] !== NONE) weight[this.parent[j]] += weight[j];
    }
    discard(this.position);
    discard(this.firstVisit);
    discard(this.latestVisit);
    discard(this.latestLeaf);
    discard(this.ancestor);
    return weight;
  }
}

/** The end of the path from j along `link`, to which the nodes on the way are then linked. */
export function findRoot(link: Integers, j: int): int {
  let root = j;
  while (link[root] !== NONE) root = link[root];
  while (j !== root) {
    const above = link[j];
    link[j] = root;
    j = above;
  }
  return root;
}
