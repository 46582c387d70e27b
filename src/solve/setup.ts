// What the candidates for one matrix need built, within a budget of memory.
import { FactorDoesNotFit } from '../direct/decomposition';
import type { DirectFactorization } from '../direct/factorization';
import { InputError } from '../input-error';
import type { Owner } from '../kernels/backend';
import { widthOf } from '../kernels/scalar';
import { bytesPerEntry } from '../kernels/storage';
import { vectorCount } from '../krylov/run';
import type { CriterionSettings } from '../krylov/settings';
import { SparseMatrix } from '../matrix/sparse-matrix';
import { FactorTooLarge } from '../precond/incomplete';
import type { Means } from './build';
import { DirectOperator } from './direct';
import { FloatingGroups } from './floating';
import { UnfitForMultigrid } from './multigrid';
import { checkOperator, checkOptions, criterionOf } from './options';
import type { SolveOptions } from './options';
import type { Candidate } from './plan';
import { kindOf, Planner } from './planner';
import { BuiltPreconditioner, describe } from './preconditioner';
import type { Recipe } from './recipes';
import type { Refusal } from './result';
import { System } from './system';
import type { LinearOperator, Preconditioning, Settings } from './system';

/** A candidate that is ready to run. */
export interface Ready {
  readonly M: LinearOperator | 'none';
  readonly system: System;
  /** If M is a complete factor of this very A. */
  readonly exact?: DirectFactorization;
}

/** A factor is held while it grows, by the preconditioner, and by the kernels. */
const FACTOR_COPIES = 3;

/** Only what was built last is kept, so the budget covers each candidate alone. */
export class Setup implements Owner {
  readonly criterion: CriterionSettings;
  readonly planner: Planner;
  /** Whether the caller has left only one run to make. */
  readonly single: boolean;
  /** The name of the candidate that succeeded last. */
  favourite?: string;
  private held?: Ready;
  /** By the description of each preconditioner that could not be built. */
  private readonly refusals = new Map<string, Refusal>();
  /** The last preconditioner of a matrix with the same pattern. */
  private earlier?: BuiltPreconditioner;
  private groups?: FloatingGroups;

  /**
   * @param predecessor For a matrix with the same pattern, under the same options.
   * @throws InputError
   */
  constructor(
    readonly A: SparseMatrix | LinearOperator,
    readonly options: SolveOptions,
    predecessor?: Setup,
  ) {
    if (!(A instanceof SparseMatrix)) checkOperator('A', A);
    checkOptions(options);
    this.criterion = criterionOf(A, options);
    this.planner = new Planner(A, options, (candidate) => this.meansFor(candidate));
    this.single = this.planner.candidates.length === 1;
    this.favourite = predecessor?.favourite;
    const M = predecessor?.held?.M;
    if (M instanceof BuiltPreconditioner) this.earlier = M;
  }

  settingsFor({ method, preconditioner }: Candidate): Settings {
    const { A, criterion, options, planner } = this;
    const kind = kindOf(preconditioner);
    // Multigrid leaves few eigenvalues far from 1, and a second degree would only take longer.
    const degree = kind === 'multigrid' && !options.method ? 1 : 2;
    const basisSize = method === 'gmres' ? (options.restart ?? 30) : (options.degree ?? degree);
    // A run that the caller has named in full does nothing more, unless it is with one of these two.
    const estimates =
      kind === 'direct' || kind === 'multigrid' || !(options.method && options.preconditioner);
    return {
      method,
      basisSize: Math.min(basisSize, A.n),
      criterion,
      tolerance: options.tolerance ?? 1e-8,
      maxIterations: options.maxIterations ?? 10_000,
      detectStagnation: true,
      rowScales: planner.rowScales,
      estimateError: estimates && kind !== undefined,
      keepBest: !this.single,
    };
  }

  ready(candidate: Candidate): Ready | Refusal {
    const { A, options } = this;
    const { preconditioner } = candidate;
    const name = describe(preconditioner);
    if (this.roomFor(candidate) < 0) return 'over-budget';
    if (!this.held || describe(this.held.M) !== name) {
      const isRecipe = preconditioner !== 'none' && !('apply' in preconditioner);
      const M = isRecipe
        ? (this.refusals.get(name) ?? this.build(candidate, preconditioner))
        : preconditioner;
      if (typeof M === 'string' && M !== 'none') return this.refusals.set(name, M).get(name)!;
      const form = formOf(M);
      const isExact = isRecipe && form?.kind === 'owned' && form.operator instanceof DirectOperator;
      const exact = isExact ? form.operator.factorization : undefined;
      this.hold({ M, system: new System(A, form, options), exact });
    }
    return this.held!;
  }

  /** Found when they are first needed. A must be stored. */
  get floatingGroups(): FloatingGroups {
    return (this.groups ??= new FloatingGroups(this.A as SparseMatrix));
  }

  /** For when no candidate fits. */
  tooLittleMemory(): InputError {
    return new InputError(
      `memoryBudget is ${this.budget} bytes, which is too little for this solve`,
    );
  }

  /** Frees what the kernels hold. They would load it again for another solve. */
  dispose(): void {
    const { system, M } = this.held ?? {};
    system?.dispose();
    if (M instanceof BuiltPreconditioner && M !== this.options.preconditioner) M.release();
  }

  private hold(held: Ready | undefined): void {
    this.dispose();
    this.held = held;
  }

  private get budget(): number {
    const unlimited = this.single || !(this.A instanceof SparseMatrix);
    return this.options.memoryBudget ?? (unlimited ? Infinity : 2 ** 30 + 20 * this.matrixBytes);
  }

  private get matrixBytes(): number {
    const { A } = this;
    return A instanceof SparseMatrix ? (A.hermitian ? 2 : 1) * A.nnz * bytesPerEntry(A.field) : 0;
  }

  /** The bytes that its preconditioner may take. A complete factor has a default budget of its own. */
  private roomFor(candidate: Candidate): number {
    const { A, options } = this;
    if (kindOf(candidate.preconditioner) === 'direct' && options.memoryBudget === undefined)
      return Infinity;
    const vectorBytes = 8 * widthOf(A.field) * A.n * vectorCount(this.settingsFor(candidate));
    return this.budget - this.matrixBytes - vectorBytes;
  }

  private meansFor(candidate: Candidate): Means {
    const { maxEntries = Infinity, maxUpdates } = candidate.limits ?? {};
    const room = this.roomFor(candidate);
    const fitting = room / (FACTOR_COPIES * bytesPerEntry(this.A.field));
    return {
      ...this.options,
      maxEntries: Math.floor(Math.min(maxEntries, fitting)),
      maxUpdates,
      hermitian: this.planner.hermitian,
      maxBytes: room === Infinity ? undefined : room,
    };
  }

  private build(candidate: Candidate, recipe: Recipe): BuiltPreconditioner | Refusal {
    const { A, options, earlier, planner } = this;
    const chosen = options.preconditioner === undefined;
    this.hold((this.earlier = undefined));
    try {
      const model = earlier?.description === describe(recipe) ? earlier : undefined;
      const means = { ...this.meansFor(candidate), analysed: planner.analysis };
      const M = new BuiltPreconditioner(A as SparseMatrix, recipe, means, model);
      // Each replaced pivot costs an iteration or more, and many are a sign of worse.
      const poor = recipe.kind !== 'direct' && M.replacedPivots > 10 + A.n / 100;
      return poor && chosen ? 'too-many-replaced-pivots' : M;
    } catch (error) {
      if (error instanceof FactorTooLarge) return 'over-budget';
      if (chosen && error instanceof FactorDoesNotFit) return 'over-budget';
      if (!chosen || !(error instanceof UnfitForMultigrid)) throw error;
      return error.obstacle === 'memory' ? 'over-budget' : 'unsuitable';
    }
  }
}

function formOf(M: LinearOperator | 'none'): Preconditioning | undefined {
  if (M === 'none') return undefined;
  return M instanceof BuiltPreconditioner
    ? M.form
    : { kind: 'function', apply: (r, z) => M.apply(r, z) };
}
