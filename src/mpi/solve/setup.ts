// The candidates for one matrix, and the one of them that is built.
import { InputError } from '../../input-error';
import type { Owner } from '../../kernels/backend';
import { resolveExecution } from '../../kernels/execution';
import type { ExecutionOptions } from '../../kernels/execution';
import { widthOf } from '../../kernels/scalar';
import { bytesPerEntry } from '../../kernels/storage';
import { vectorCount } from '../../krylov/run';
import type { CriterionSettings } from '../../krylov/settings';
import type { Built } from '../../solve/build';
import type { Refusal } from '../../solve/result';
import type { Settings } from '../../solve/system';
import { checkDistributed } from '../matrix/distributed-matrix';
import type { DistributedMatrix } from '../matrix/distributed-matrix';
import { rowScalesOf } from '../matrix/facts';
import type { Communicator } from '../world/communicator';
import { Callbacks } from './callbacks';
import { checkDistributedOptions, distributedCriterion, isRecipe } from './options';
import type { Choice, DistributedOptions } from './options';
import { candidatesFor } from './plan';
import type { Candidate } from './plan';
import { buildEverywhere, describeChoice } from './preconditioner';
import type { BuiltEverywhere } from './preconditioner';
import { DistributedSystem } from './system';

export interface Ready {
  readonly of: Choice;
  readonly system: DistributedSystem;
  readonly replacedPivots: number;
  readonly local?: Built;
}

/** Those of the serial `solve`. */
const DEFAULTS = { restart: 30, degree: 2, tolerance: 1e-8, maxIterations: 10_000 };

export const nameOf = ({ method, preconditioner }: Candidate): string =>
  `${method} with ${describeChoice(preconditioner)}`;

export class Setup implements Owner {
  readonly communicator: Communicator;
  readonly criterion: CriterionSettings;
  readonly callbacks: Callbacks;
  /** Whether the caller has named the one run to make. */
  readonly single: boolean;
  /** Whether the caller has left the criterion to us. */
  readonly judges: boolean;
  /** For the row-equilibrated test, where that applies and is not the plain one. */
  readonly rowScales?: Float64Array;
  /** In the order in which to try them. */
  candidates: readonly Candidate[];
  private readonly execution: ExecutionOptions;
  private held?: Ready;
  /** What was last built for a matrix with the same pattern. */
  private earlier?: Pick<Ready, 'of' | 'local'>;

  /** @param predecessor For a matrix with the same pattern, under the same options. */
  constructor(
    readonly A: DistributedMatrix,
    readonly options: DistributedOptions,
    predecessor?: Setup,
  ) {
    checkDistributed(A);
    checkDistributedOptions(A, options);
    const { threads = A.world.threads, ...kernels } = resolveExecution(options);
    this.execution = { ...kernels, threads };
    this.communicator = A.band.ownership.communicator;
    this.criterion = distributedCriterion(A, options);
    this.callbacks = new Callbacks(this.communicator, options.monitor);
    this.candidates = candidatesFor(A.band, options);
    this.single = options.method !== undefined && options.preconditioner !== undefined;
    this.judges = !this.single && options.criterion === undefined && options.weights === undefined;
    if (this.judges) this.rowScales = rowScalesOf(A.band);
    if (!predecessor) return;
    this.earlier = predecessor.held;
    this.prefer(predecessor.candidates[0]);
  }

  /** Makes a candidate the first to be tried from now on. */
  prefer(favourite: Candidate): void {
    const behind = (candidate: Candidate): number =>
      Number(nameOf(candidate) !== nameOf(favourite));
    this.candidates = this.candidates.toSorted((a, b) => behind(a) - behind(b));
  }

  settingsFor({ method, preconditioner: M, restart = DEFAULTS.restart }: Candidate): Settings {
    const { options, single } = this;
    const basisSize =
      method === 'gmres' ? (options.restart ?? restart) : (options.degree ?? DEFAULTS.degree);
    return {
      method,
      basisSize: Math.min(basisSize, this.A.n),
      criterion: this.criterion,
      tolerance: options.tolerance ?? DEFAULTS.tolerance,
      maxIterations: options.maxIterations ?? DEFAULTS.maxIterations,
      detectStagnation: true,
      rowScales: this.rowScales,
      estimateError: isRecipe(M) && (!single || M.kind === 'multigrid'),
      keepBest: !single,
    };
  }

  /** A preconditioner that the caller has named is never passed over: its error is thrown. */
  ready(candidate: Candidate): Ready | Refusal {
    const { A, options } = this;
    const chosen = options.preconditioner === undefined;
    const room = this.roomFor(candidate);
    if (!this.communicator.every(room >= 0)) return 'over-budget';
    const of = candidate.preconditioner;
    // After a failure, some ranks may hold what others have let go.
    if (!this.communicator.every(this.held?.of === of)) {
      this.dispose();
      const outcome = this.communicator.attempt(() => this.build(of, room));
      if (outcome instanceof InputError) {
        if (!chosen) throw outcome;
        return isRecipe(of) && of.kind === 'multigrid' ? 'unsuitable' : 'over-budget';
      }
      const { form, ...built } = outcome;
      this.held = { of, ...built, system: new DistributedSystem(A.band, form, this.execution) };
    }
    // Each replaced pivot costs an iteration or more, and many are a sign of worse.
    const held = this.held!;
    return chosen && held.replacedPivots > 10 + A.n / 100 ? 'too-many-replaced-pivots' : held;
  }

  /** For when no candidate fits. */
  tooLittleMemory(): InputError {
    return new InputError('memoryBudget is too little for this solve');
  }

  /** Frees what is built, which another solve would build again. */
  dispose(): void {
    this.held?.system.dispose();
    this.held = undefined;
  }

  private roomFor(candidate: Candidate): number {
    const { block, field } = this.A;
    const matrixBytes = (block.hermitian ? 2 : 1) * block.nnz * bytesPerEntry(field);
    const vectorBytes = 8 * widthOf(field) * block.n * vectorCount(this.settingsFor(candidate));
    const usual = this.options.preconditioner === undefined ? 2 ** 30 + 20 * matrixBytes : Infinity;
    return (this.options.memoryBudget ?? usual) - matrixBytes - vectorBytes;
  }

  private build(M: Choice, room: number): Partial<BuiltEverywhere> & { replacedPivots: number } {
    if (M === 'none') return { replacedPivots: 0 };
    if (!isRecipe(M))
      return { form: { kind: 'function', apply: this.callbacks.guarded(M) }, replacedPivots: 0 };
    const { earlier } = this;
    this.earlier = undefined;
    const model =
      earlier && describeChoice(earlier.of) === describeChoice(M) ? earlier.local : undefined;
    const means = { ...this.execution, maxBytes: room === Infinity ? undefined : room };
    return buildEverywhere(this.A.band, M, means, model);
  }
}
