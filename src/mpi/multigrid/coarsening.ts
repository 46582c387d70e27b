// Smoothed aggregation across ranks. Aggregates lie within one rank, but are smoothed over the boundaries,
// so the coarse levels are as good there as elsewhere: R. S. Tuminaro and C. Tong, "Parallel smoothed
// aggregation multigrid: aggregation strategies on massively parallel machines", Supercomputing 2000.
import { aggregate } from '../../precond/multigrid/coarsening';
import type { Aggregates } from '../../precond/multigrid/coarsening';
import { NONE } from '../../precond/multigrid/kernels/aggregates';
import type { Rows } from '../../precond/multigrid/kernels/rows';
import type { Strength } from '../../precond/multigrid/kernels/strength';
import { GaussSeidel } from '../../precond/multigrid/smoother';
import type { Workshop } from '../../precond/multigrid/workshop';
import type { Halo } from '../matrix/halo';
import { diagonalScales } from './level';
import type { Level } from './level';
import type { Numbering } from './numbering';

/** P has the rank's own rows, and R its own columns. Their other indices are those of `coarse`. */
export interface Transfers {
  readonly P: Rows;
  readonly R: Rows;
  readonly coarse: Numbering;
  /** For the coarse ghosts that they reach. */
  readonly halo: Halo;
}

/** Makes one level from another. It is called for each in turn, and carries the smooth vectors down. */
export interface Coarsening {
  readonly needsAdjoint: boolean;
  smoother(level: Level): GaussSeidel;
  /** Nothing if the smoother needs no help. */
  transfers(level: Level, smoother: GaussSeidel): Transfers | undefined;
}

/** As in one process. But a row that follows only ghosts is not left out: it becomes an aggregate. */
export function aggregateOwn(
  shop: Workshop,
  strength: Strength,
  threshold: number,
  own: number,
): Aggregates {
  const { A, weights, largest, twisted } = strength;
  const { count, aggregateOf, phases } = aggregate(shop, strength, threshold);
  let next = count;
  for (let i = 0; i < own; i++) {
    if (aggregateOf[i] !== NONE || largest[i] === 0) continue;
    let p = A.start[i];
    while (p < A.end[i] && (A.columns[p] < own || weights[p] < threshold * largest[i])) p++;
    if (p === A.end[i]) continue;
    aggregateOf[i] = next++;
    if (twisted) phases.set([1, 0], 2 * i);
  }
  return { count: next, aggregateOf, phases };
}

/** So small a weight on the rank's own unknowns leaves only the ghosts to count. */
const NEGLIGIBLE = 2 ** -60;
const MARGIN = 1.1;

/**
 * Gauss–Seidel on each rank, which is Jacobi between them. For a definite A that converges if each divisor
 * exceeds its row's coupling to the ghosts: A. H. Baker, R. D. Falgout, T. V. Kolev and U. M. Yang,
 * SIAM J. Sci. Comput. 33 (2011), 2864–2887.
 */
export function hybridSmoother(shop: Workshop, level: Level): GaussSeidel {
  const smooth = diagonalScales(shop, level);
  for (let i = 0; i < level.numbering.ownership.count; i++) smooth[i] *= NEGLIGIBLE;
  const smoother = new GaussSeidel(shop, level.A, {
    relaxation: 1,
    dominance: MARGIN * NEGLIGIBLE,
    smooth,
  });
  shop.free(smooth);
  return smoother;
}

/** The first `kept` numbers of an array that is then freed, and zeros up to `length`. */
export function resized(
  shop: Workshop,
  array: Float64Array,
  kept: number,
  length: number,
): Float64Array {
  const longer = shop.doubles(length).fill(0, kept);
  longer.set(array.subarray(0, kept));
  shop.free(array);
  return longer;
}
