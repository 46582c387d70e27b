// What cancellation leaves is rounding error, and stands for zero. It is judged against the sizes of the
// terms that were summed, so the units of a row or a column do not matter.
import { int } from '../../kernels/dual/host';

/** 2⁻⁵³ */
const EPSILON: number = 1.1102230246251565e-16;

/** An entry no larger than this times its terms is noise. */
export const ENTRY_NOISE: number = 32 * EPSILON;

/**
 * The same for a pivot, which is taken from what the stages before it have left. Small pivots among them
 * magnify their errors, and these add up: the last pivot of a singular Laplacian holds those of them all.
 * @param depth The longest chain of stages that leads to it.
 */
export function pivotNoise(depth: int): number {
  return (1024 + 4.0 * depth) * EPSILON;
}
