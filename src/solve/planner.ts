// Keeps the plan for one matrix up to date with what is known of it.
import { InputError } from '../input-error';
import { engineFor } from '../kernels/select';
import { methods } from '../krylov/run';
import { SparseMatrix } from '../matrix/sparse-matrix';
import { symmetryOf } from '../matrix/symmetry';
import { graphOf, levelWidth } from '../ordering/orderings';
import type { Means } from './build';
import type { FactorOutlook } from './costs';
import { DirectOperator } from './direct';
import { givenPreconditioner } from './options';
import type { SolveOptions } from './options';
import { methodsFor, plan } from './plan';
import type { Candidate, Knowledge } from './plan';
import { BuiltPreconditioner } from './preconditioner';
import type { DirectOptions, Recipe } from './recipes';
import { survey } from './survey';
import type { LinearOperator } from './system';

export function kindOf(M: Candidate['preconditioner']): Recipe['kind'] | undefined {
  if (M instanceof BuiltPreconditioner) return M.recipe.kind;
  return M === 'none' || 'apply' in M ? undefined : M.kind;
}

export class Planner {
  /** The cheapest first. */
  candidates: readonly Candidate[];
  /** For the row-equilibrated test, where that applies and is not the plain one. */
  readonly rowScales?: Float64Array;
  /** Whether the caller has left it to `solve` how to judge a solution. */
  readonly judges: boolean;
  /** Absent if nothing has needed to know. */
  readonly hermitian?: boolean;
  /** Absent if the preconditioner is settled. */
  private known?: Knowledge;
  private analysed?: DirectOperator;

  /**
   * @param meansFor What the preconditioner of a candidate may use.
   * @throws InputError
   */
  constructor(
    private readonly A: SparseMatrix | LinearOperator,
    private readonly options: SolveOptions,
    private readonly meansFor: (candidate: Candidate) => Means,
  ) {
    const { method, criterion, weights } = options;
    const M = givenPreconditioner(A, options);
    const stored = A instanceof SparseMatrix;
    const surveyed = stored && !(M && method) ? survey(A) : undefined;
    const needsHermitian = method !== undefined && methods[method].side === 'split';
    if (!stored) this.hermitian = A.hermitian;
    else if (surveyed) this.hermitian = surveyed.facts.hermitian;
    else if (needsHermitian) this.hermitian = symmetryOf(A).hermitian;
    const { hermitian } = this;
    if (needsHermitian && hermitian === false)
      throw new InputError(`A is not Hermitian, which method '${method}' requires`);

    this.judges = surveyed !== undefined && criterion === undefined && weights === undefined;
    if (this.judges && surveyed!.facts.rowSpread > 1) this.rowScales = surveyed!.rowScales;
    if (surveyed && !M) {
      this.known = { ...surveyed.facts, factor: { known: 'nothing' } };
      this.candidates = plan(this.known, options);
    } else this.candidates = withSettled(M ?? 'none', hermitian === true, options);
  }

  learn(news: Partial<Knowledge>): void {
    if (!this.known) return;
    this.known = { ...this.known, ...news };
    this.candidates = plan(this.known, this.options);
  }

  /** Finds out more about the cost of a candidate. False if there is no more to find. */
  sharpen(candidate: Candidate): boolean {
    const { known } = this;
    if (
      !known ||
      kindOf(candidate.preconditioner) !== 'direct' ||
      known.factor.known === 'analysis'
    )
      return false;
    this.learn({
      factor: known.factor.known === 'nothing' ? this.sketch() : this.analyse(candidate),
    });
    return true;
  }

  /** The symbolic work that `sharpen` has done, if any. */
  get analysis(): DirectOperator | undefined {
    return this.analysed;
  }

  private sketch(): FactorOutlook {
    const A = this.A as SparseMatrix;
    const engine = engineFor(4 * A.nnz, this.options);
    return { known: 'width', width: levelWidth(graphOf(A, engine), engine) };
  }

  private analyse(candidate: Candidate): FactorOutlook {
    const recipe = candidate.preconditioner as DirectOptions;
    const means = this.meansFor(candidate);
    this.analysed = new DirectOperator(this.A as SparseMatrix, recipe, means);
    return { known: 'analysis', work: this.analysed.factorization.blueprint.analysis.work };
  }
}

function withSettled(
  M: Candidate['preconditioner'],
  hermitian: boolean,
  { method }: SolveOptions,
): Candidate[] {
  const kind = kindOf(M);
  if (kind === 'direct') return methodsFor(M, false, method ?? 'gmres');
  const keepsSymmetry =
    M === 'none' || ('apply' in M ? M.hermitian === true : kind !== 'ilu' && kind !== 'schwarz');
  return methodsFor(M, hermitian && keepsSymmetry, method);
}
