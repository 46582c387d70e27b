// N. J. Higham, "FORTRAN codes for estimating the one-norm of a real or complex matrix, with
// applications to condition estimation", ACM TOMS 14 (1988), 381–396.
import type { Vector } from '../kernels/dense';
import { hypot, widthOf } from '../kernels/scalar';
import type { Space } from '../kernels/space';
import type { Steps } from './settings';

type Product = 'multiply' | 'adjoint';

const MAX_COLUMNS = 4;

/**
 * A lower bound, usually exact, on the 1-norm of the operator that `forward` requests; `backward`
 * requests its adjoint. An entry's size is |re| + |im|, unless `measure` takes the 1-norm otherwise.
 */
export function* estimateOneNorm(
  space: Space,
  [input, output]: readonly Vector[],
  forward: Product,
  backward: Product,
  measure: (v: Vector) => number = (v) => space.norm(v, 1),
): Steps<number> {
  const { n } = space;
  const width = widthOf(space.field);
  const v = new Float64Array(space.length);
  const imaginary = (i: number): number => (width === 2 ? v[2 * i + 1] : 0);
  const size = (i: number): number => Math.abs(v[width * i]) + Math.abs(imaginary(i));

  /** Replaces v by its image, and returns the 1-norm of that. */
  function* apply(kind: Product): Steps<number> {
    yield { kind, input: space.load(v, input), output };
    space.store(output, v);
    return measure(output);
  }

  function setReal(entry: (i: number) => number): void {
    v.fill(0);
    for (let i = 0; i < n; i++) v[width * i] = entry(i);
  }

  function takeSigns(): void {
    for (let i = 0; i < n; i++) {
      const modulus = hypot(v[width * i], imaginary(i));
      if (modulus === 0) v[width * i] = 1;
      else for (let k = width * i; k < width * (i + 1); k++) v[k] /= modulus;
    }
  }

  setReal(() => 1 / n);
  let estimate = yield* apply(forward);
  for (let tried = 0, column = -1; n > 1 && tried < MAX_COLUMNS; tried++) {
    if (!Number.isFinite(estimate)) return estimate;
    takeSigns();
    if (Number.isNaN(yield* apply(backward))) return NaN;
    let steepest = 0;
    for (let i = 1; i < n; i++) if (size(i) > size(steepest)) steepest = i;
    if (column >= 0 && size(column) === size(steepest)) break;

    column = steepest;
    setReal((i) => (i === column ? 1 : 0));
    const sum = yield* apply(forward);
    if (sum <= estimate) break;
    estimate = sum;
  }
  if (n === 1 || !Number.isFinite(estimate)) return estimate;

  // A last probe, for the matrices that mislead the ascent.
  setReal((i) => (i % 2 === 0 ? 1 : -1) * (1 + i / (n - 1)));
  return Math.max(estimate, (2 * (yield* apply(forward))) / (3 * n));
}
