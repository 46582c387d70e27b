// What cancellation leaves is rounding error, and stands for zero. It is judged against the sizes of the
// terms that were summed, so the units of the matrix do not matter.
import { int } from '../../kernels/dual/host';

/** 2⁻⁵³ */
const EPSILON: number = 1.1102230246251565e-16;

/** An entry no larger than this times its terms is noise. */
export const ENTRY_NOISE: number = 8 * EPSILON;

/**
 * The rounding error that a pivot may hold: its own, and what it inherits from earlier pivots through its
 * multipliers. The last pivot of a singular Laplacian has the errors of all stages. Such a sum ignores
 * signs, and could grow exponentially where the errors do not, so it has a limit.
 */
export function pivotError(terms: number, inherited: number, stage: int): number {
  const sum = ENTRY_NOISE * terms + inherited;
  const limit = (1024 + 4.0 * stage) * EPSILON * terms;
  return sum < limit ? sum : limit;
}
