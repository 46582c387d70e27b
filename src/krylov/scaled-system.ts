import type { Vector } from '../kernels/dense';
import { mul, powerOfTwoNear, toComplex } from '../kernels/scalar';
import type { Scalar } from '../kernels/scalar';
import type { Space } from '../kernels/space';
import type { Steps } from './settings';

/**
 * Ax = b as the methods see it: the residual, A and M⁻¹ are each divided by a power of two that
 * brings them near 1. That changes no digit, and inner products can neither overflow nor underflow
 * whatever the caller's units. b and x stay in those units.
 */
export class ScaledSystem {
  readonly b: Vector;
  readonly x: Vector;
  /** (b − Ax) / residualUnit, by recurrence unless it has just been recomputed. */
  readonly r: Vector;
  residualUnit = 1;
  /** MΔx, the step in a system preconditioned on the right. Kept only if a criterion sets it up. */
  rightStep?: Vector;
  private readonly gains: { multiply?: number; precondition?: number } = {};

  constructor(
    readonly space: Space,
    private readonly preconditioned: boolean,
    b: Float64Array,
    x0: Float64Array | undefined,
  ) {
    [this.b, this.x, this.r] = space.vectors(3);
    space.load(b, this.b);
    if (x0) space.load(x0, this.x);
    else space.zero(this.x);
    space.copy(this.b, this.r);
  }

  get matrixUnit(): number {
    return this.gains.multiply ?? 1;
  }

  get preconditionerUnit(): number {
    return this.gains.precondition ?? 1;
  }

  /** The length in x of a method's unit step. */
  get stepUnit(): number {
    return this.residualUnit / this.matrixUnit;
  }

  /** output ← A·input */
  multiply(input: Vector, output: Vector): Steps {
    return this.request('multiply', input, output);
  }

  /** output ← M⁻¹·input */
  *precondition(input: Vector, output: Vector): Steps {
    if (this.preconditioned) yield* this.request('precondition', input, output);
    else this.space.copy(input, output);
  }

  /** z ← M⁻¹·input, then output ← A·z */
  *multiplyRight(input: Vector, z: Vector, output: Vector): Steps {
    const { multiply = NaN, precondition = NaN } = this.gains;
    const gain = multiply * precondition;
    // Unless both gains are known, and cannot overflow together, z is scaled before it is multiplied.
    if (!(Math.abs(Math.log2(gain)) < 256)) {
      yield* this.precondition(input, z);
      return yield* this.multiply(z, output);
    }
    yield { kind: 'precondition', input, output: z, product: output };
    yield { kind: 'multiply', input: z, output };
    this.divide(z, precondition);
    this.divide(output, gain);
  }

  /** x ← x + αp. With preconditioning on the right, p = M⁻¹·preimage. */
  advance(alpha: Scalar, p: Vector, preimage?: Vector): void {
    const step = mul(this.stepUnit, toComplex(alpha));
    this.space.axpy(step, p, this.x);
    if (this.rightStep && preimage) {
      this.space.axpy(mul(1 / this.preconditionerUnit, step), preimage, this.rightStep);
    }
  }

  /** x becomes `next` only once the product is in, so that x and r agree at every request. */
  *recomputeResidual(next = this.x): Steps {
    yield { kind: 'multiply', input: next, output: this.r };
    if (next !== this.x) this.space.copy(next, this.x);
    this.space.axpby(1 / this.residualUnit, this.b, -1 / this.residualUnit, this.r);
  }

  /** Brings r near 1. Whatever a method derived from it is void afterwards. */
  rescaleResidual(): void {
    const size = this.space.norm(this.r, 'infinity');
    if (size === 0 || !Number.isFinite(size)) return;
    const unit = powerOfTwoNear(size * this.residualUnit);
    this.space.scale(this.residualUnit / unit, this.r);
    this.residualUnit = unit;
  }

  private *request(kind: 'multiply' | 'precondition', input: Vector, output: Vector): Steps {
    yield { kind, input, output };
    this.divide(output, (this.gains[kind] ??= this.gainOf(input, output)));
  }

  private divide(output: Vector, gain: number): void {
    if (gain !== 1) this.space.scale(1 / gain, output);
  }

  /** Read off an operator's first use. A moderate gain is harmless, and not worth a pass. */
  private gainOf(input: Vector, output: Vector): number {
    const gain = this.space.norm(output, 'infinity') / this.space.norm(input, 'infinity');
    const octaves = Math.abs(Math.log2(gain));
    if (octaves <= 16 || !Number.isFinite(octaves)) return 1;
    // A power of four, because the Lanczos methods take its square root.
    return Math.min(powerOfTwoNear(Math.sqrt(gain)) ** 2, 2 ** 1022);
  }
}
