// A complete factorization: match and scale, analyse, decompose; then solve and refine.
import { InputError } from '../input-error';
import type { Owner } from '../kernels/backend';
import { duplicate } from '../kernels/bytes';
import { resolveExecution } from '../kernels/execution';
import { rowProduct } from '../kernels/portable/product';
import { EPSILON, moduli, powerOfTwoNear, widthOf } from '../kernels/scalar';
import { engineFor } from '../kernels/select';
import { picked, placed } from '../kernels/space';
import { entryCount } from '../kernels/storage';
import type { CompressedRows } from '../kernels/storage';
import { HEAP_BYTES } from '../kernels/wasm/memory/heap';
import { machineBytes } from '../kernels/wasm/threads/limits';
import { matrixNorm } from '../matrix/norms';
import { withBothTriangles } from '../matrix/rearrange';
import { scaleBy, scaledValues } from '../matrix/scaling';
import type { Scaling } from '../matrix/scaling';
import { symmetryOf } from '../matrix/symmetry';
import { matchLargeEntries } from '../ordering/matching';
import type { Matching } from '../ordering/matching';
import { drawUp, formOf } from './blueprint';
import type { Blueprint, FactorKind, Wishes } from './blueprint';
import { estimateCondition } from './condition';
import type { Inverse } from './condition';
import type { Decomposition, Equilibrated } from './decomposition';
import { Form } from './fronts/factor';
import { refine } from './refine';
import type { Refinement } from './refine';
import { isSingular } from './singularity';

export interface DirectSettings extends Wishes {
  readonly pivotThreshold?: number;
  /** Default: see `defaultBudget`. */
  readonly maxBytes?: number;
}

/** A backward error below this is not worth another solve. */
const GOOD_ENOUGH = 32 * EPSILON;

/** One above this, in the norm of the equilibrated system, shows that the entries of the factor have grown. */
const UNSTABLE = 2 ** -30;

export const DEFAULT_THRESHOLD = 0.01;

/** Right-hand sides that share a pass over the factor. */
const AT_ONCE = 16;

/** Beyond WebAssembly's memory the work falls to JavaScript, which is bearable only with BLAS. */
function defaultBudget({ blas }: Wishes): number {
  return Math.min(0.75 * machineBytes(), blas === undefined ? HEAP_BYTES : Infinity);
}

/** Making one does the symbolic work only. The rest is done when it is first needed, and after `dispose`. */
export class DirectFactorization implements Owner {
  readonly blueprint: Blueprint;
  private readonly A: CompressedRows;
  private readonly settings: DirectSettings;
  private matching?: Matching;
  private scaling?: Scaling;
  private held?: Decomposition;
  private verdict?: boolean;

  /**
   * @param A Counts from 0, and must not change.
   * @param earlier For a matrix with the same pattern, under the same settings.
   * @throws InputError
   */
  constructor(A: CompressedRows, settings: DirectSettings = {}, earlier?: Blueprint) {
    this.settings = { ...settings, ...resolveExecution(settings) };
    const symmetry = symmetryOf(A);
    const form = formOf(symmetry, settings.kind);
    this.A = form === Form.General ? withBothTriangles(A) : A;
    this.blueprint =
      earlier && (earlier.form === form || (earlier.form === Form.General && !A.hermitian))
        ? earlier
        : drawUp(this.A, symmetry, () => this.match(), this.settings);
  }

  /** @throws FactorDoesNotFit, or InputError if Cholesky's method fails. */
  get decomposition(): Decomposition {
    return (this.held ??= this.decompose());
  }

  get kind(): FactorKind {
    if (this.blueprint.form === Form.General) return 'lu';
    return this.settings.kind ?? (this.decomposition.definite ? 'cholesky' : 'ldlt');
  }

  /** To working precision, in any units. Its solves then stand for those of a nearby matrix. */
  get singular(): boolean {
    // A pattern that is too poor for any values could have all its columns delayed, into one dense front.
    if (!this.scaling) this.match();
    if (this.verdict !== undefined) return this.verdict;
    const { A, decomposition, scaling } = this;
    return (this.verdict = isSingular(decomposition, widthOf(A.field) * A.n, (z) => {
      const y = new Float64Array(z.length);
      rowProduct(A)(scaleBy(scaling!.columns, this.permute(z.slice(), placed)), y);
      return scaleBy(scaling!.rows, y);
    }));
  }

  /** Overwrites each vector with A⁻¹ or A⁻ᴴ times it. */
  applyInverse(vectors: readonly Float64Array[], adjoint = false): void {
    const { decomposition } = this;
    const { rows, columns } = this.scaling!;
    for (const b of vectors) {
      if (adjoint) this.permute(scaleBy(columns, b), picked);
      else scaleBy(rows, b);
    }
    for (let k = 0; k < vectors.length; k += AT_ONCE)
      decomposition.solve(vectors.slice(k, k + AT_ONCE), adjoint);
    for (const x of vectors) {
      if (adjoint) scaleBy(rows, x);
      else scaleBy(columns, this.permute(x, placed));
    }
  }

  /**
   * The solutions, each refined until its componentwise backward error is as small as it will get.
   * @throws InputError if that leaves one wrong.
   */
  solve(rightHandSides: readonly Float64Array[], adjoint = false): Float64Array[] {
    const solutions = rightHandSides.map((b) => duplicate(b));
    this.applyInverse(solutions, adjoint);
    const form = adjoint ? 'adjoint' : 'plain';
    const system = { matrix: this.A, form, inverse: this.inverse(adjoint) } as const;
    const weights = adjoint ? this.scaling!.columns : this.scaling!.rows;
    solutions.forEach((x, k) =>
      vouchFor(x, refine(system, rightHandSides[k], x, GOOD_ENOUGH), weights),
    );
    return solutions;
  }

  /** Of ‖A‖₁‖A⁻¹‖₁, from below. */
  conditionEstimate(): number {
    const { A } = this;
    const sizes =
      A.field === 'real' ? A : { ...A, field: 'real' as const, values: moduli(A.values) };
    return estimateCondition(this.inverse(false), matrixNorm(sizes, 1));
  }

  inverse(adjoint: boolean): Inverse {
    return {
      field: this.A.field,
      n: this.A.n,
      solve: (x) => this.applyInverse([x], adjoint),
      solveAdjoint: (x) => this.applyInverse([x], !adjoint),
    };
  }

  dispose(): void {
    this.held?.dispose();
    this.held = undefined;
  }

  private match(): Matching {
    const engine = engineFor(4 * entryCount(this.A), this.settings);
    this.matching ??= matchLargeEntries(this.A, engine);
    if (this.matching.rank < this.A.n) this.verdict = true;
    return this.matching;
  }

  private decompose(): Decomposition {
    const { A, settings } = this;
    const { form, columns, analysis } = this.blueprint;
    const { pivotThreshold = DEFAULT_THRESHOLD, maxBytes = defaultBudget(settings) } = settings;
    const scaling = (this.scaling ??=
      form === Form.General ? this.match() : symmetrized(this.match()));
    this.matching = undefined;
    const equilibrated: Equilibrated = {
      ...A,
      columns,
      valuesIn: (allocate) => scaledValues(A, scaling, allocate(A.values.length)),
    };
    const decomposition = analysis.decompose(equilibrated, {
      ...settings,
      pivotThreshold,
      maxBytes,
    });
    if (form !== Form.Definite || decomposition.definite) return decomposition;
    decomposition.dispose();
    throw new InputError(
      "A is not positive definite, which kind 'cholesky' requires: it is indefinite or singular",
    );
  }

  /** In place: `placed` goes from the order of the matched columns to that of A's, and `picked` back. */
  private permute(x: Float64Array, move: typeof placed): Float64Array {
    const { columnOfRow } = this.blueprint;
    return columnOfRow ? move(x.slice(), columnOfRow, x) : x;
  }
}

function vouchFor(x: Float64Array, refinement: Refinement, weights: Float64Array): void {
  if (refinement.backwardError <= UNSTABLE) return;
  if (!x.every(Number.isFinite)) throw new InputError('the solution overflows');
  const error = refinement.normwiseError(weights);
  if (!(error > UNSTABLE)) return;
  throw new InputError(
    `the factor of A is unstable, and leaves a backward error of ${error.toExponential(1)}: ` +
      'try a larger pivotThreshold, or another ordering',
  );
}

/** The geometric mean of the two factors leaves no entry of a symmetric matrix larger than they do. */
function symmetrized({ rows, columns }: Scaling): Scaling {
  if (rows === columns) return { rows, columns };
  const mean = rows.map((row, i) =>
    row === columns[i] ? row : powerOfTwoNear(Math.sqrt(row) * Math.sqrt(columns[i])),
  );
  return { rows: mean, columns: mean };
}
