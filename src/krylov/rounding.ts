// How small rounding lets the true residual be. The level is measured on the operator itself, so it
// needs no norm of A, has no units, and holds for products in a lower precision too.
import type { Vector } from '../kernels/dense';
import { EPSILON } from '../kernels/scalar';
import type { ScaledSystem } from './scaled-system';
import type { Steps } from './settings';

/** Any factor with a full mantissa changes every rounding. One below 1 cannot overflow. */
const FACTOR = Math.PI / 4;

/** A residual within this factor of the rounding error is as small as can be expected. */
export const NEAR = 2 ** 10;

/** A huge x makes any residual look like rounding, so it must also be this small beside b. */
const REASONABLE = 2 ** -10;

/** noise ← A(cx)/c − Ax, a sample of the rounding error in b − Ax. r must be the true residual. */
export function* sampleRounding(system: ScaledSystem, scratch: Vector, noise: Vector): Steps {
  const { space, b, x, r, residualUnit } = system;
  space.scale(FACTOR, x, scratch);
  yield { kind: 'multiply', input: scratch, output: noise };
  space.axpby(-1, b, 1 / FACTOR, noise);
  space.axpy(residualUnit, r, noise);
}

/** Whether the true residual r is near the level of rounding. `matrixNorm` is 0 if unknown. */
export function* isRoundingError(
  system: ScaledSystem,
  matrixNorm: number,
  [scratch, noise]: readonly Vector[],
): Steps<boolean> {
  const { space, b, x, r, residualUnit } = system;
  const size = (vector: Vector): number => space.norm(vector, 'infinity');
  const residual = residualUnit * size(r);
  if (!(residual <= REASONABLE * size(b))) return false;
  if (residual <= NEAR * EPSILON * size(b) + NEAR * EPSILON * matrixNorm * size(x)) return true;
  yield* sampleRounding(system, scratch, noise);
  return residual <= NEAR * size(noise);
}
