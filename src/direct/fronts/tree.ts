// The result of the symbolic analysis. A stage is a position in the order of elimination.
import { int, Integers } from '../../kernels/dual/host';

/**
 * Front s has the pivots from stage first[s] up to first[s + 1], and a border of later stages that they
 * touch. Its rows and columns are numbered from 0, the pivots first. Fronts are in postorder.
 */
export class AssemblyTree {
  constructor(
    public n: int,
    /** The number of fronts. */
    public count: int,
    /** The unknown of each stage. */
    public order: Integers,
    public first: Integers,
    /** NONE for a root. */
    public parent: Integers,
    /** The children of s are s − 1, and each firstDescendant[child] − 1, down to firstDescendant[s]. */
    public firstDescendant: Integers,
    public borderStart: Integers,
    /** Ascending stages. */
    public border: Integers,
    /** The same, as rows of the parent. */
    public relative: Integers,
    /** The entries of A, by the first stage that needs them. */
    public entryStart: Integers,
    /** Their offsets in A. */
    public source: Integers,
    /** The row of the front, for one in the pivot's column; for one in its row, ~column. */
    public place: Integers,
  ) {}
}

export function pivotCount(tree: AssemblyTree, s: int): int {
  return tree.first[s + 1] - tree.first[s];
}

export function borderSize(tree: AssemblyTree, s: int): int {
  return tree.borderStart[s + 1] - tree.borderStart[s];
}
