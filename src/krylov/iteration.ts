import type { Vector } from '../kernels/dense';
import { EPSILON } from '../kernels/scalar';
import type { Space } from '../kernels/space';
import { finite } from './breakdown';
import { EquilibratedCriterion, PreconditionedCriterion, ResidualCriterion } from './criteria';
import type { Criterion, Side, Sides, Transformed } from './criteria';
import { ErrorGauge } from './error-gauge';
import { ScaledSystem } from './scaled-system';
import type { KrylovSettings, Outcome, Status, Steps } from './settings';
import { Spectrum } from './spectrum';

export interface MethodSpec {
  readonly side: Side;
  /** The vectors that it needs besides b, x and r: two or more. */
  vectorCount(basisSize: number): number;
  /** Improves x from the residual r, until the iteration says to end or the recurrence fails. */
  iterate(iteration: Iteration): Steps<Outcome>;
}

/** The sides while the residual has no figure, which must not pass for convergence. */
export const UNJUDGED: Sides = { residual: Infinity, bound: 0 };

/** All that a method works with: the system, its vectors, and the counting, judging and monitoring. */
export class Iteration extends ScaledSystem {
  readonly vectors: readonly Vector[];
  readonly spectrum?: Spectrum;
  readonly criterion: Criterion;
  readonly errorGauge?: ErrorGauge;
  count = 0;
  sides = UNJUDGED;
  /** Whether r and the sides come from b − Ax at the current x. */
  verified = false;
  /** Whether r has been a residual yet. Until then it is b. */
  begun = false;
  /** Whether the last iteration's recurrence met the criterion, and b − Ax did not. */
  refuted = false;
  stopRequested = false;
  private readonly side: Side;
  private checkpoints = 0;
  /** The first and the largest size of the recurrence's own residual since the method started. */
  private course?: { readonly first: number; peak: number };
  private readonly best?: { readonly x: Vector; residual: number };

  constructor(
    space: Space,
    readonly settings: KrylovSettings,
    method: MethodSpec,
    b: Float64Array,
    x0: Float64Array | undefined,
  ) {
    super(space, settings.preconditioned, b, x0);
    const { criterion, sigmaEstimate } = settings;
    this.side = method.side;
    this.vectors = space.vectors(method.vectorCount(settings.basisSize));
    this.criterion = this.chooseCriterion();
    const needsSigma = criterion.kind === 'preconditioned' && criterion.sigmaMax === undefined;
    if (sigmaEstimate || needsSigma)
      this.spectrum = new Spectrum(sigmaEstimate ?? { kind: 'norm' });
    if (settings.keepBest) this.best = { x: space.vector(), residual: Infinity };
    if (settings.estimateError) this.errorGauge = new ErrorGauge(this);
  }

  /** The largest singular value of the preconditioned matrix: given, estimated, or 0. */
  get sigmaMax(): number {
    const { criterion } = this.settings;
    const given = criterion.kind === 'preconditioned' ? criterion.sigmaMax : undefined;
    return given ?? (this.spectrum?.sigma ?? 0) * (this.matrixUnit * this.preconditionerUnit);
  }

  get remaining(): number {
    return this.settings.maxIterations - this.count;
  }

  /** Why to end now, if there is a reason. */
  get verdict(): Status | undefined {
    if (this.verified && this.sides.residual <= this.sides.bound) return 'converged';
    if (this.stopRequested) return 'stopped';
    return this.remaining <= 0 ? 'iteration-limit' : undefined;
  }

  /** Forms the first residual and judges it. */
  *begin(): Steps {
    const { space, b, x } = this;
    if (finite(space.norm(b, 'infinity')) === 0) space.zero(x);
    if (finite(space.norm(x, 'infinity')) > 0) yield* this.recomputeResidual();
    this.begun = true;
    this.restart();
    yield* this.criterion.prepare(this.vectors);
    yield* this.judgeExactly();
    this.announce(this.sides.residual);
  }

  /** Readies the residual for a method to start from. */
  restart(): void {
    this.rescaleResidual();
    this.course = undefined;
  }

  /** Replaces r by b − Ax, and judges that. A `next` iterate replaces x together with r. */
  *verify(next?: Vector): Steps {
    yield* this.recomputeResidual(next);
    yield* this.judgeExactly();
  }

  /** Brings the sides up to date in mid-iteration, where that takes no request. */
  judgeAsItStands(): void {
    if (!this.criterion.transform || this.side === 'right') this.sides = this.criterion.estimate();
  }

  /** Counts an iteration that reduced the residual last judged by about this factor. */
  tally(reduction: number): void {
    this.count++;
    this.announce(reduction * this.sides.residual);
  }

  /** Ends an iteration that has updated x and r. Returns nothing if the method should go on. */
  *completed(transformed?: Transformed): Steps<Outcome | undefined> {
    this.verified = false;
    this.sides = this.criterion.estimate(transformed);
    const claimed = this.sides.residual <= this.sides.bound;
    if (claimed) yield* this.verify();
    this.refuted = claimed && this.verdict !== 'converged';
    this.tally(1);
    this.record();
    const trouble = claimed
      ? 'drifted'
      : this.watch(transformed?.residualNorm ?? this.sides.residual);
    return (yield* this.checkpoint()) ?? trouble;
  }

  /** The end of an iteration or cycle, where x and r may be shown. */
  *checkpoint(): Steps<Status | undefined> {
    const { monitorEvery } = this.settings;
    const due = monitorEvery !== undefined && ++this.checkpoints % monitorEvery === 0;
    if (due && this.verdict !== 'converged') yield { kind: 'monitor' };
    return this.verdict;
  }

  /** After NaN or infinity, r no longer says anything about x. */
  forgetResidual(): void {
    this.verified = false;
    this.sides = { residual: NaN, bound: this.sides.bound };
  }

  /** Goes back to the best iterate, if one was kept and the last is worse. */
  *restoreBest(): Steps {
    const { best } = this;
    if (!best || best.residual === Infinity || this.sides.residual <= best.residual) return;
    this.space.copy(best.x, this.x);
    yield* this.verify();
  }

  private chooseCriterion(): Criterion {
    const { settings, side } = this;
    const { criterion, tolerance, rowScales } = settings;
    if (criterion.kind === 'preconditioned')
      return new PreconditionedCriterion(this, settings, side, () => this.sigmaMax);
    return rowScales
      ? new EquilibratedCriterion(this, criterion.norm, rowScales, tolerance)
      : new ResidualCriterion(this, criterion, tolerance, side === 'split');
  }

  private *judgeExactly(): Steps {
    const { criterion } = this;
    this.sides = { ...UNJUDGED, bound: this.sides.bound };
    this.sides = criterion.estimate(criterion.transform && (yield* criterion.transform()));
    this.record();
    this.verified = true;
  }

  private record(): void {
    const { best, sides } = this;
    finite(sides.residual + sides.bound);
    this.errorGauge?.note(sides);
    if (!best || sides.residual >= best.residual) return;
    best.residual = sides.residual;
    this.space.copy(this.x, best.x);
  }

  private announce(residual: number): void {
    const relative = residual === 0 ? 0 : residual / this.criterion.reference;
    if (this.settings.observe?.(this.count, relative) === 'stop') this.stopRequested = true;
  }

  /** Rounding errors of size ε·peak stay in the true residual, however small the recurrence gets. */
  private watch(size: number): Outcome | undefined {
    const course = (this.course ??= { first: size, peak: size });
    course.peak = Math.max(course.peak, size);
    if (EPSILON * size > course.first) return 'breakdown';
    if (size > EPSILON * course.peak) return undefined;
    return Math.sqrt(EPSILON) * course.peak > course.first ? 'breakdown' : 'drifted';
  }
}
