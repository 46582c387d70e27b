import type { Vector } from '../kernels/dense';
import { abs, div } from '../kernels/scalar';
import type { Complex } from '../kernels/scalar';
import type { Space } from '../kernels/space';
import type { Status } from './settings';

/** Thrown where a recurrence cannot go on, before x is touched. The run turns it into a status. */
export class Breakdown extends Error {
  constructor(readonly status: Status) {
    super(status);
  }
}

export function finite(value: number): number {
  if (!Number.isFinite(value)) throw new Breakdown('non-finite');
  return value;
}

/** a / b, for a recurrence that breaks down when b vanishes. */
export function quotient(a: Complex, b: Complex): Complex {
  finite(abs(a) + abs(b));
  const result = div(a, b);
  if (!Number.isFinite(abs(result))) throw new Breakdown('breakdown');
  return result;
}

/** rᴴz for z = M⁻¹r, which a positive definite M makes positive unless r is zero. */
export function positiveForm(space: Space, r: Vector, z: Vector): number {
  const form = finite(space.realDot(r, z));
  if (form > 0 || space.norm(r) === 0) return form;
  throw new Breakdown('indefinite-preconditioner');
}
