// Symbolic analysis for the multifrontal method: J. W. H. Liu, SIAM Review 34 (1992), 82–109.
import { discard, filledIntegers, int, Integers, lesser } from '../../kernels/dual/host';
import { newIntegers } from '../../kernels/dual/host';
import { Graph, inverse, NONE, sortedByKey, SquarePattern } from '../../ordering/graph';
import { findRoot, postorder } from '../../ordering/tree';
import { supernodes } from './supernodes';
import { AssemblyTree, pivotCount } from './tree';

export class AnalysisTask {
  constructor(
    /** Counts from 0. */
    public pattern: SquarePattern,
    /** Entries above the diagonal are to be ignored. */
    public symmetric: boolean,
    /** That of the pattern and its transpose. */
    public graph: Graph,
    public order: Integers,
    /** The elimination tree under that order, and the entries in each column of L. */
    public parent: Integers,
    public counts: Integers,
  ) {}
}

/** The tree's order differs from the given one, but makes the same fill. */
export function analyse(task: AnalysisTask): AssemblyTree {
  const tree = frontsOf(task.graph.n, task.order, task.parent, task.counts);
  const structure = new Structure(tree, task);
  for (let i = 0; i < tree.n; i++) structure.stageBorders(i);
  for (let i = 0; i < tree.n; i++) structure.stageCount(i);
  structure.makeRoomForEntries();
  for (let i = tree.n - 1; i >= 0; i--) structure.stageEntries(i);
  for (let s = 0; s < tree.count; s++) structure.stageLocalRows(s);
  return tree;
}

/** A tree whose fronts have their pivots, and room for their borders. */
function frontsOf(n: int, given: Integers, columnParent: Integers, counts: Integers): AssemblyTree {
  const link = supernodes(n, columnParent, counts);

  const lastColumn = newIntegers(n);
  const frontOf = newIntegers(n);
  let count = 0;
  for (let j = 0; j < n; j++) if (link[j] === NONE) lastColumn[(frontOf[j] = count++)] = j;
  const parent = newIntegers(count);
  findParents(count, lastColumn, columnParent, link, frontOf, parent);
  const post = postorder(parent, count);
  for (let s = 0; s < count; s++) frontOf[(post[s] = lastColumn[post[s]])] = s;
  findParents(count, post, columnParent, link, frontOf, parent);

  const first = filledIntegers(count + 1, 0);
  for (let j = 0; j < n; j++) first[(frontOf[j] = frontOf[findRoot(link, j)]) + 1]++;
  const order = sortedByKey(frontOf, n, count);
  for (let k = 0; k < n; k++) order[k] = given[order[k]];

  const borderStart = filledIntegers(count + 1, 0);
  const firstDescendant = filledIntegers(count, count);
  for (let s = 0; s < count; s++) {
    first[s + 1] += first[s];
    borderStart[s + 1] = borderStart[s] + counts[post[s]] - 1;
    const from = (firstDescendant[s] = lesser(firstDescendant[s], s));
    if (parent[s] !== NONE) firstDescendant[parent[s]] = lesser(firstDescendant[parent[s]], from);
  }
  discard(columnParent);
  discard(counts);
  discard(link);
  discard(lastColumn);
  discard(frontOf);
  const border = newIntegers(borderStart[count]);
  const relative = newIntegers(borderStart[count]);
  const entryStart = filledIntegers(n + 1, 0);
  // prettier-ignore
  return new AssemblyTree(
    n, count, order, first, parent, firstDescendant, borderStart, border, relative,
    entryStart, entryStart, entryStart,
  );
}

// prettier-ignore
function findParents(
  count: int, lastColumn: Integers, columnParent: Integers, link: Integers, frontOf: Integers,
  parent: Integers,
): void {
  for (let s = 0; s < count; s++) {
    const above = columnParent[lastColumn[s]];
    parent[s] = above === NONE ? NONE : frontOf[findRoot(link, above)];
  }
}

/** Fills in the lists of a tree. */
class Structure {
  private readonly stageOf: Integers;
  private readonly frontOf: Integers;
  /** Of each border, so far. */
  private readonly borderEnd: Integers;
  private readonly latestRow: Integers;
  /** The row of each stage in the front at hand. */
  private readonly localRow: Integers;

  constructor(
    private readonly tree: AssemblyTree,
    private readonly task: AnalysisTask,
  ) {
    const frontOf = newIntegers(tree.n);
    const borderEnd = newIntegers(tree.count);
    for (let s = 0; s < tree.count; s++) {
      for (let k = tree.first[s]; k < tree.first[s + 1]; k++) frontOf[k] = s;
      borderEnd[s] = tree.borderStart[s];
    }
    this.frontOf = frontOf;
    this.borderEnd = borderEnd;
    this.stageOf = inverse(tree.order, tree.n);
    this.latestRow = filledIntegers(tree.count, NONE);
    this.localRow = newIntegers(tree.n);
  }

  /** Row i of the factor is in the fronts on the paths from its entries in A up to its own. */
  stageBorders(i: int): void {
    const tree = this.tree;
    const graph = this.task.graph;
    const latestRow = this.latestRow;
    const own = this.frontOf[i];
    for (let p = graph.start[tree.order[i]], end = graph.start[tree.order[i] + 1]; p < end; p++) {
      const k = this.stageOf[graph.neighbours[p]];
      if (k > i) continue;
      for (let s = this.frontOf[k]; s !== own && latestRow[s] !== i; s = tree.parent[s]) {
        latestRow[s] = i;
        tree.border[this.borderEnd[s]++] = i;
      }
    }
  }

  /** Counts the entries of row i of A towards their stages. */
  stageCount(i: int): void {
    const pattern = this.task.pattern;
    const entryStart = this.tree.entryStart;
    const stageOf = this.stageOf;
    for (let p = pattern.rowStart[i], end = this.endOfRow(i); p < end; p++) {
      entryStart[lesser(stageOf[i], stageOf[pattern.columns[p]])]++;
    }
  }

  /** Leaves each start at the end of its list, which is filled backwards. */
  makeRoomForEntries(): void {
    const tree = this.tree;
    for (let k = 0; k < tree.n; k++) tree.entryStart[k + 1] += tree.entryStart[k];
    tree.source = newIntegers(tree.entryStart[tree.n]);
    tree.place = newIntegers(tree.entryStart[tree.n]);
  }

  /** Lists them, with their places still as stages. */
  stageEntries(i: int): void {
    const pattern = this.task.pattern;
    const tree = this.tree;
    const row = this.stageOf[i];
    for (let p = pattern.rowStart[i], end = this.endOfRow(i); p < end; p++) {
      const column = this.stageOf[pattern.columns[p]];
      const slot = --tree.entryStart[lesser(row, column)];
      tree.source[slot] = p;
      tree.place[slot] = row < column ? ~column : row;
    }
  }

  /** Turns stages into rows of front s, for its entries and for its children's borders. */
  stageLocalRows(s: int): void {
    const tree = this.tree;
    const localRow = this.localRow;
    const border = tree.border;
    const place = tree.place;
    let row = 0;
    for (; row < pivotCount(tree, s); row++) localRow[tree.first[s] + row] = row;
    for (let p = tree.borderStart[s]; p < tree.borderStart[s + 1]; p++) localRow[border[p]] = row++;

    const end = tree.entryStart[tree.first[s + 1]];
    for (let p = tree.entryStart[tree.first[s]]; p < end; p++) {
      place[p] = place[p] < 0 ? ~localRow[~place[p]] : localRow[place[p]];
    }
    for (
      let child = s - 1;
      child >= tree.firstDescendant[s];
      child = tree.firstDescendant[child] - 1
    ) {
      for (let p = tree.borderStart[child]; p < tree.borderStart[child + 1]; p++) {
        tree.relative[p] = localRow[border[p]];
      }
    }
  }

  private endOfRow(i: int): int {
    const pattern = this.task.pattern;
    let end = pattern.rowStart[i + 1];
    if (this.task.symmetric)
      while (end > pattern.rowStart[i] && pattern.columns[end - 1] > i) end--;
    return end;
  }
}
