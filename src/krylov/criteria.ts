import type { Vector } from '../kernels/dense';
import { EPSILON, powerOfTwoNear } from '../kernels/scalar';
import type { Norm } from '../kernels/space';
import { finite, positiveForm } from './breakdown';
import { estimateOneNorm } from './norm-estimate';
import { sampleRounding } from './rounding';
import type { ScaledSystem } from './scaled-system';
import type { CriterionSettings, KrylovSettings, Steps } from './settings';

/** The two sides of a termination criterion, in the caller's units. It holds if residual ≤ bound. */
export interface Sides {
  readonly residual: number;
  readonly bound: number;
  /** With row scales, `residual` is the worse of two tests. This is that of the rows as they are. */
  readonly unscaled?: number;
}

/** What a method knows of the preconditioned system, in its own units. */
export interface Transformed {
  readonly residualNorm: number;
  /** ‖x̄ − x̄₀‖, from the Lanczos methods. */
  readonly stepNorm?: number;
}

export interface Criterion {
  /** The size of the left side at x = 0, which makes it a relative residual. */
  readonly reference: number;
  /** ‖A‖ where the criterion uses it, else 0. */
  readonly matrixNorm: number;
  /** Runs once, when the system holds the first residual. */
  prepare(scratch: readonly Vector[]): Steps;
  /** The sides, by a method's recurrence. */
  estimate(transformed?: Transformed): Sides;
  /** The preconditioned residual of a recomputed r, where the criterion needs it. */
  transform?(): Steps<Transformed>;
}

/** Where M enters a method: M⁻¹A, AM⁻¹, or E⁻¹AE⁻ᴴ with M = EEᴴ. */
export type Side = 'left' | 'right' | 'split';

type SettingsOf<Kind> = Extract<CriterionSettings, { kind: Kind }>;

/** The criteria on the residual of the original system. */
export class ResidualCriterion implements Criterion {
  readonly reference: number;
  matrixNorm: number;
  private readonly norm: (x: Vector) => number;

  constructor(
    private readonly system: ScaledSystem,
    private readonly settings: SettingsOf<'relative' | 'backward'>,
    private readonly tolerance: number,
    private readonly hermitian: boolean,
  ) {
    const { space } = system;
    const { norm, weights } = settings;
    this.norm = weights ? space.weightedNorm(weights, norm) : (x) => space.norm(x, norm);
    this.reference = this.norm(system.b);
    this.matrixNorm = settings.kind === 'backward' ? (settings.matrixNorm ?? 0) : 0;
  }

  *prepare(scratch: readonly Vector[]): Steps {
    const { settings, system } = this;
    if (settings.kind === 'relative' || settings.matrixNorm !== undefined) return;
    const adjoint = this.hermitian ? 'multiply' : 'adjoint';
    // ‖A‖∞ = ‖Aᴴ‖₁
    this.matrixNorm = yield* settings.norm === 1
      ? estimateOneNorm(system.space, scratch, 'multiply', adjoint)
      : estimateOneNorm(system.space, scratch, adjoint, 'multiply');
  }

  estimate(): Sides {
    const { system, tolerance, matrixNorm } = this;
    const allowance = matrixNorm === 0 ? 0 : tolerance * matrixNorm * this.norm(system.x);
    return {
      residual: system.residualUnit * this.norm(system.r),
      bound: tolerance * this.reference + allowance,
    };
  }
}

/** ‖r‖ ≤ τ‖b‖ and ‖Dr‖ ≤ τ‖Db‖, so that a few large rows cannot hide the others. */
export class EquilibratedCriterion implements Criterion {
  readonly reference: number;
  readonly matrixNorm = 0;
  private readonly plain: Criterion;
  private readonly scaled: Criterion;

  constructor(system: ScaledSystem, norm: Norm, rowScales: Float64Array, tolerance: number) {
    const relative = (weights?: Float64Array): Criterion =>
      new ResidualCriterion(system, { kind: 'relative', norm, weights }, tolerance, false);
    this.plain = relative();
    this.scaled = relative(rowScales);
    this.reference = this.plain.reference;
  }

  *prepare(): Steps {}

  estimate(): Sides {
    const { plain, scaled, reference } = this;
    const { residual, bound } = plain.estimate();
    const share = scaled.reference === 0 ? 0 : scaled.estimate().residual / scaled.reference;
    return { residual: Math.max(residual, share * reference), bound, unscaled: residual };
  }
}

/** How far above one sample of the rounding error a residual can be relied on to fall. */
const ATTAINABLE = 64;

/** The criterion on the preconditioned system. */
export class PreconditionedCriterion implements Criterion {
  reference = 0;
  readonly matrixNorm = 0;
  /** ‖r̄₀‖ */
  private initial = 0;
  private largestStep = 0;
  /** For a start that is better than zero: ‖b̄‖, ‖x̄₀‖ or else 0, and the least ‖r̄‖ to be had. */
  private warmStart?: { readonly rhs: number; readonly guess: number; readonly least: number };
  private readonly x0: Vector;
  private readonly scratch: Vector;

  constructor(
    private readonly system: ScaledSystem,
    private readonly settings: KrylovSettings,
    private readonly side: Side,
    private readonly sigmaMax: () => number,
  ) {
    const { space } = system;
    [this.x0, this.scratch] = space.vectors(2);
    if (side === 'right') space.zero((system.rightStep = this.x0));
    else space.copy(system.x, this.x0);
  }

  *prepare([scratch, noise]: readonly Vector[]): Steps {
    const { system } = this;
    const { space, b, x, r, residualUnit } = system;
    this.initial = this.estimate(yield* this.transform()).residual;
    if (!(this.initial > 0)) return;
    const headStart = space.norm(b) / residualUnit / space.norm(r);
    this.reference = this.initial * headStart;
    if (!(headStart > 1)) return;

    const rhs = yield* this.measure(b, scratch);
    yield* sampleRounding(system, scratch, noise);
    const least = ATTAINABLE * (EPSILON * rhs + (yield* this.measure(noise, scratch)));
    // Otherwise x̄ involves M, of which only the inverse is at hand.
    const guess = this.side === 'left' || !this.settings.preconditioned ? space.norm(x) : 0;
    this.warmStart = { rhs, guess, least };
  }

  *transform(r = this.system.r): Steps<Transformed> {
    const { system, scratch, side } = this;
    const { space } = system;
    if (side === 'right') return { residualNorm: space.norm(r) };
    yield* system.precondition(r, scratch);
    return {
      residualNorm:
        side === 'left' ? space.norm(scratch) : Math.sqrt(positiveForm(space, r, scratch)),
    };
  }

  estimate(transformed?: Transformed): Sides {
    const { system, initial, reference } = this;
    const { method, tolerance } = this.settings;
    const residualNorm = transformed?.residualNorm ?? system.space.norm(system.r);
    const growth = this.sigmaMax() * this.stepNorm(transformed);

    let scale = initial + growth;
    // SYMMLQ allows for a starting point that is already good: ‖b‖ > ‖r₀‖.
    if (method === 'symmlq' && reference > initial) scale *= reference / initial;
    // MINRES asks for σ‖x̄‖, which the step from a distant start would overstate.
    if (method === 'minres') {
      scale = Math.max(initial > reference ? growth * (reference / initial) : growth, reference);
    }
    return {
      residual: system.residualUnit * this.gain * residualNorm,
      bound: Math.max(tolerance * scale, this.floor),
    };
  }

  /**
   * From a start near the solution, τ‖r̄₀‖ is lost in rounding. The bound stays above that level,
   * but never exceeds what a start from zero would be held to.
   */
  private get floor(): number {
    if (!this.warmStart) return 0;
    const { rhs, guess, least } = this.warmStart;
    const { method, tolerance } = this.settings;
    // σ‖x̄‖ is at least ‖b̄‖ at the solution.
    const growth = Math.max(this.sigmaMax() * guess, rhs);
    return Math.min(least, tolerance * (method === 'minres' ? growth : rhs + growth));
  }

  private get gain(): number {
    return this.system.preconditionerUnit ** { left: 1, split: 0.5, right: 0 }[this.side];
  }

  /** What the left side would be for this residual, in the caller's units. */
  private *measure(residual: Vector, scaled: Vector): Steps<number> {
    const { space } = this.system;
    const size = space.norm(residual, 'infinity');
    if (finite(size) === 0) return 0;
    const unit = powerOfTwoNear(size);
    space.scale(1 / unit, residual, scaled);
    return unit * this.gain * (yield* this.transform(scaled)).residualNorm;
  }

  /** ‖x̄ − x̄₀‖ */
  private stepNorm(transformed?: Transformed): number {
    const { system, scratch } = this;
    const { space } = system;
    if (system.rightStep) return space.norm(system.rightStep);
    if (this.side === 'left') {
      space.copy(system.x, scratch);
      space.axpy(-1, this.x0, scratch);
      return space.norm(scratch);
    }
    // After a restart the recurrence measures only the correction.
    const unit = system.stepUnit / Math.sqrt(system.preconditionerUnit);
    return (this.largestStep = Math.max(this.largestStep, unit * (transformed?.stepNorm ?? 0)));
  }
}
