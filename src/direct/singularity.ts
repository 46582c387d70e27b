// Rounding seldom leaves a pivot of a singular matrix exactly zero. It need not even leave one small, and a
// small pivot may be sound.
import { powerOfTwoNear } from '../kernels/scalar';
import { largest } from '../matrix/norms';
import type { Decomposition } from './decomposition';

/** In an equilibrated matrix, a pivot below this prompts the test, and so does a solution above the next. */
const SMALL = 2 ** -20;
const LARGE = 2 ** 26;
/** With sound pivots, this comes from a chain whose units no scaling could even out. */
const OVERFLOWING = 2 ** 1000;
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
  const solved = (count: number): Float64Array[] => {
    const vectors = Array.from({ length: count }, (_, seed) => noise(length, seed));
    decomposition.solve(vectors, false);
    return vectors;
  };
  if (decomposition.smallestPivot > SMALL) {
    const size = largest(solved(1)[0]);
    if (!(size > LARGE && size < OVERFLOWING)) return false;
  }
  const probes = solved(PROBES).map(normalized);
  const back = probes.map(multiply);
  decomposition.solve(back, false);
  return probes.some(
    (z, k) => !(largest(z.map((zi, i) => zi - back[k][i])) < HOPELESS * largest(z)),
  );
}

/** From −1 to 1, and the same in every run. */
function noise(length: number, seed: number): Float64Array {
  const v = new Float64Array(length);
  for (let i = 0, state = seed; i < length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    v[i] = state / 2 ** 31;
  }
  return v;
}

/** Only roughly, as probes that are equal would meet the same rounding errors. */
function normalized(v: Float64Array): Float64Array {
  const size = powerOfTwoNear(largest(v));
  return v.map((entry) => entry / size);
}
