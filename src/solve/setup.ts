// What the candidates for one matrix need built, within a budget of memory.
import { FactorDoesNotFit } from '../direct/decomposition';
import { InputError } from '../input-error';
import type { Owner } from '../kernels/backend';
import { widthOf } from '../kernels/scalar';
import { bytesPerEntry } from '../kernels/storage';
import { vectorCount } from '../krylov/run';
import type { CriterionSettings } from '../krylov/settings';
import { SparseMatrix } from '../matrix/sparse-matrix';
import { FactorTooLarge } from '../precond/incomplete';
import { checkOperator, checkOptions, criterionOf } from './options';
import type { SolveOptions } from './options';
import { plan } from './plan';
import type { Candidate } from './plan';
import { BuiltPreconditioner, describe } from './preconditioner';
import type { Recipe } from './recipes';
import { System } from './system';
import type { LinearOperator, Preconditioning, Settings } from './system';

/** A candidate that is ready to run. */
export interface Ready {
  readonly M: LinearOperator | 'none';
  readonly system: System;
}

export type Refusal = 'over-budget' | 'too-many-replaced-pivots';

/** A factor is held while it grows, by the preconditioner, and by the kernels. */
const FACTOR_COPIES = 3;

/** Only what was built last is kept, so the budget covers each candidate alone. */
export class Setup implements Owner {
  readonly criterion: CriterionSettings;
  /** In the order in which to try them. */
  candidates: readonly Candidate[];
  /** Whether the caller has named the one run to make. */
  readonly single: boolean;
  private held?: Ready & { readonly of: Candidate['preconditioner'] };
  /** A kind of factor that has outgrown the budget, and the first of its candidates to do so. */
  private outgrown?: { readonly kind: Recipe['kind']; readonly rank: number };
  /** The candidates from cheap to strong. */
  private readonly planned: readonly Candidate[];
  /** The last preconditioner of a matrix with the same pattern. */
  private earlier?: BuiltPreconditioner;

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
    this.candidates = this.planned = plan(A, options);
    this.single = this.candidates.length === 1;
    if (!predecessor) return;

    const { M } = predecessor.held ?? {};
    if (M instanceof BuiltPreconditioner) this.earlier = M;
    const nameOf = ({ method, preconditioner }: Candidate): string =>
      method + describe(preconditioner);
    const favourite = nameOf(predecessor.candidates[0]);
    this.prefer(this.candidates.find((candidate) => nameOf(candidate) === favourite));
  }

  private get budget(): number {
    const unlimited = this.single || !(this.A instanceof SparseMatrix);
    return this.options.memoryBudget ?? (unlimited ? Infinity : 2 ** 30 + 20 * this.matrixBytes);
  }

  settingsFor({ method }: Candidate): Settings {
    const { A, criterion, options } = this;
    const basisSize = method === 'gmres' ? (options.restart ?? 30) : (options.degree ?? 2);
    return {
      method,
      basisSize: Math.min(basisSize, A.n),
      criterion,
      tolerance: options.tolerance ?? 1e-8,
      maxIterations: options.maxIterations ?? 10_000,
      detectStagnation: true,
      keepBest: !this.single,
    };
  }

  /** Makes a candidate the first to be tried from now on. */
  prefer(favourite: Candidate | undefined): void {
    const others = this.planned.filter((candidate) => candidate !== favourite);
    if (favourite) this.candidates = [favourite, ...others];
  }

  ready(candidate: Candidate): Ready | Refusal {
    const { A, options } = this;
    const vectorBytes = 8 * widthOf(A.field) * A.n * vectorCount(this.settingsFor(candidate));
    const room = this.budget - this.matrixBytes - vectorBytes;
    if (room < 0) return 'over-budget';
    if (this.held?.of !== candidate.preconditioner) {
      const M = this.build(candidate, room);
      if (!M) return 'over-budget';
      this.hold({ of: candidate.preconditioner, M, system: new System(A, formOf(M), options) });
    }
    const held = this.held!;
    // Each replaced pivot costs an iteration or more, and many are a sign of worse.
    const replaced = held.M instanceof BuiltPreconditioner ? held.M.replacedPivots : 0;
    const poor = !candidate.direct && replaced > 10 + A.n / 100;
    return poor && options.preconditioner === undefined ? 'too-many-replaced-pivots' : held;
  }

  /** For when no candidate fits. */
  tooLittleMemory(): InputError {
    return new InputError(
      `memoryBudget is ${this.budget} bytes, which is too little for this solve`,
    );
  }

  /** Frees what the kernels hold. They would load it again for another solve. */
  dispose(): void {
    const { system, M, of } = this.held ?? {};
    system?.dispose();
    if (M instanceof BuiltPreconditioner && M !== of) M.release();
  }

  private hold(held: Setup['held']): void {
    this.dispose();
    this.held = held;
  }

  private get matrixBytes(): number {
    const { A } = this;
    return A instanceof SparseMatrix ? (A.hermitian ? 2 : 1) * A.nnz * bytesPerEntry(A.field) : 0;
  }

  /** Nothing if it needs more than `room` bytes. */
  private build(candidate: Candidate, room: number): LinearOperator | 'none' | undefined {
    const { A, options, outgrown, earlier } = this;
    const recipe = candidate.preconditioner;
    if (recipe === 'none' || 'apply' in recipe) return recipe;
    const rank = this.planned.indexOf(candidate);
    if (outgrown?.kind === recipe.kind && rank >= outgrown.rank) return undefined;

    this.hold((this.earlier = undefined));
    try {
      const maxEntries = Math.floor(room / (FACTOR_COPIES * bytesPerEntry(A.field)));
      const model = earlier?.description === describe(recipe) ? earlier : undefined;
      return new BuiltPreconditioner(
        A as SparseMatrix,
        recipe,
        { ...options, maxEntries, maxBytes: room === Infinity ? undefined : room },
        model,
      );
    } catch (error) {
      if (error instanceof FactorDoesNotFit && options.preconditioner !== undefined) throw error;
      if (!(error instanceof FactorTooLarge || error instanceof FactorDoesNotFit)) throw error;
      this.outgrown = { kind: recipe.kind, rank };
      return undefined;
    }
  }
}

function formOf(M: LinearOperator | 'none'): Preconditioning | undefined {
  if (M === 'none') return undefined;
  return M instanceof BuiltPreconditioner
    ? M.form
    : { kind: 'function', apply: (r, z) => M.apply(r, z) };
}
