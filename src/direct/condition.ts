// W. W. Hager, "Condition estimates", SIAM J. Sci. Stat. Comput. 5 (1984), 311–316, in Higham's form.
import type { Vector } from '../kernels/dense';
import { portableSpace } from '../kernels/portable/backend';
import { moduli, powerOfTwoNear } from '../kernels/scalar';
import type { Field } from '../kernels/scalar';
import { estimateOneNorm } from '../krylov/norm-estimate';

/** The inverse of a matrix, known by its action. Both methods overwrite their argument. */
export interface Inverse {
  readonly field: Field;
  readonly n: number;
  solve(x: Vector): void;
  solveAdjoint(x: Vector): void;
}

const DIRECTIONS = ['multiply', 'adjoint'] as const;

const sum = (v: Vector): number => v.reduce((total, entry) => total + entry, 0);

/** A lower bound on ‖A⁻¹‖, usually exact, from about five solves. */
export function estimateInverseNorm(inverse: Inverse, norm: 1 | 'infinity'): number {
  if (inverse.n === 0) return 0;
  const space = portableSpace(inverse.field, inverse.n);
  // ‖B‖∞ = ‖Bᴴ‖₁
  const [forward, backward] = norm === 1 ? DIRECTIONS : DIRECTIONS.toReversed();
  const measure = inverse.field === 'complex' ? (v: Vector) => sum(moduli(v)) : undefined;
  const steps = estimateOneNorm(space, space.vectors(2), forward, backward, measure);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
    if (value.kind === 'monitor') continue;
    value.output.set(value.input);
    if (value.kind === 'multiply') inverse.solve(value.output);
    else inverse.solveAdjoint(value.output);
  }
}

/** An estimate of ‖A‖‖A⁻¹‖ from below. It is infinite if a solve overflows. */
export function estimateCondition(
  inverse: Inverse,
  matrixNorm: number,
  norm: 1 | 'infinity' = 1,
): number {
  // The inverse of a matrix in very small units could overflow by itself.
  const unit = powerOfTwoNear(Math.sqrt(Math.min(matrixNorm, 1)));
  function inUnits(x: Vector): Vector {
    for (let k = 0; k < x.length; k++) x[k] *= unit;
    return x;
  }
  const scaled: Inverse = {
    field: inverse.field,
    n: inverse.n,
    solve: (x) => inverse.solve(inUnits(x)),
    solveAdjoint: (x) => inverse.solveAdjoint(inUnits(x)),
  };
  const estimate = (matrixNorm / unit) * estimateInverseNorm(scaled, norm);
  return Number.isNaN(estimate) ? Infinity : estimate;
}
