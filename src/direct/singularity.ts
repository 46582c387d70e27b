// Rounding seldom leaves a pivot of a singular matrix exactly zero, and a small pivot may be sound.
import type { Decomposition } from './decomposition';

/** In an equilibrated matrix, no pivot above this is made of rounding errors alone. */
const SUSPECT = 2 ** -20;
/** A solve with this relative error has no correct digit to speak of. */
const HOPELESS = 1 / 32;
const PROBES = 3;

/**
 * Whether A is singular to working precision. A solve brings out the direction z that A shrinks most. The
 * factor gives z back from Az with an error of about ε·cond(A), but cannot if z is a null vector.
 * @param multiply By the matrix that was decomposed.
 */
export function isSingular(
  decomposition: Decomposition,
  length: number,
  multiply: (x: Float64Array) => Float64Array,
): boolean {
  if (decomposition.replacedPivots > 0) return true;
  if (decomposition.smallestPivot > SUSPECT) return false;
  const probes = Array.from({ length: PROBES }, (_, k) =>
    new Float64Array(length).map((_, i) => Math.sin((k * length + i + 1) ** 1.5)),
  );
  decomposition.solve(probes, false);
  const back = probes.map(multiply);
  decomposition.solve(back, false);
  return probes.some(
    (z, k) => !(largest(z.map((zi, i) => zi - back[k][i])) < HOPELESS * largest(z)),
  );
}

const largest = (v: Float64Array): number =>
  v.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
