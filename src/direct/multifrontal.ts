// The multifrontal method as JavaScript sees it: the hand-over to fronts/, and what that will cost.
import { loadBlas } from '../kernels/blas/library';
import { duplicate } from '../kernels/bytes';
import { Abandoned } from '../kernels/dual/host';
import { openRunner, runDual } from '../kernels/dual/run';
import type { Runner } from '../kernels/dual/run';
import type { ExecutionOptions } from '../kernels/execution';
import { conjugateAll } from '../kernels/scalar';
import { engineFor, threadsFor } from '../kernels/select';
import { picked, placed } from '../kernels/space';
import { stayAwake } from '../kernels/wasm/engine';
import { HeapExhausted } from '../kernels/wasm/memory/heap';
import { WorkerLost } from '../kernels/wasm/threads/team';
import { FactorDoesNotFit } from './decomposition';
import type { Analysis, Decomposition, Equilibrated, NumericSettings, Work } from './decomposition';
import { analyse, factorizeFronts, solveFronts } from './fronts';
import type { AnalysisTask } from './fronts/analysis';
import { Form } from './fronts/factor';
import type { Factor } from './fronts/factor';
import { blockSize, updateSize } from './fronts/front';
import { program } from './fronts/program.generated';
import { borderSize, pivotCount } from './fronts/tree';
import type { AssemblyTree } from './fronts/tree';

/** A factorization gains from threads as a solve does whose matrix has this share of its flops. */
const DOUBLES_PER_FLOP = 1 / 100;

/** For a factor beyond this, even the tree would take long to build, and its entries alone tell its size. */
const MAX_TREE_BYTES = 2 ** 33;

export class FrontalAnalysis implements Analysis {
  /** The tree is built when it is first needed, as a factor may be turned down for its work alone. */
  private state: AnalysisTask | AssemblyTree;
  private peak?: number;

  constructor(
    task: AnalysisTask,
    readonly work: Work,
    private readonly form: Form,
    private readonly width: number,
    private readonly execution: ExecutionOptions,
  ) {
    this.state = task;
  }

  get bytes(): number {
    const entryBytes = 8 * this.width * this.work.nnz;
    if (entryBytes > MAX_TREE_BYTES) return entryBytes;
    return (this.peak ??= peakBytes(this.tree, this.form, this.width));
  }

  private get tree(): AssemblyTree {
    if (!('graph' in this.state)) return this.state;
    const engine = engineFor(this.work.nnz, this.execution);
    const entry = { program, name: 'analyse', task: analyse };
    return (this.state = runDual(entry, engine, this.state, copyTree));
  }

  decompose(A: Equilibrated, settings: NumericSettings): Decomposition {
    const { form, work } = this;
    let engine = engineFor(work.nnz, settings);
    const wanted = threadsFor(work.flops * DOUBLES_PER_FLOP, settings);
    // Workers take about as long to start as the tree does to build.
    engine?.team.recruit(wanted - 1);
    const { bytes } = this;
    const tooLarge = (): Error => new FactorDoesNotFit(work.nnz, bytes, settings.maxBytes);
    if (bytes > settings.maxBytes) throw tooLarge();
    const { tree } = this;
    if (engine && bytes > engine.heap.freeBytes) engine = undefined;
    const threads = engine ? wanted : 1;
    const blas = settings.blas === undefined ? undefined : loadBlas(settings.blas);
    const runner = openRunner(program, engine, { threads, blas });
    try {
      const task = {
        ...{ tree, form, threads, complex: A.field === 'complex' },
        values: A.valuesIn((length) => runner.doubles(length)),
        threshold: settings.pivotThreshold,
        maxDoubles: settings.maxBytes / 8,
      };
      const factor = runner.keep({ name: 'factorizeFronts', task: factorizeFronts }, task);
      return new FrontalFactor(runner, factor, tree, work);
    } catch (error) {
      runner.dispose();
      if (error instanceof WorkerLost) return this.decompose(A, { ...settings, threads: 1 });
      if (error instanceof HeapExhausted)
        return this.decompose(A, { ...settings, backend: 'portable' });
      throw error instanceof Abandoned ? tooLarge() : error;
    }
  }
}

function copyTree(tree: AssemblyTree): AssemblyTree {
  const fields = Object.entries(tree).map(([key, v]) => [
    key,
    typeof v === 'number' ? v : duplicate(v),
  ]);
  return Object.fromEntries(fields);
}

/** The blocks so far and the updates that are waiting, at their most, and the tree itself. */
function peakBytes(tree: AssemblyTree, form: Form, width: number): number {
  const handedUp = new Float64Array(tree.count + 1);
  let [held, peak] = [0, 0];
  for (let s = 0; s < tree.count; s++) {
    const update = width * updateSize(form, borderSize(tree, s));
    held += blockSize(form, width, pivotCount(tree, s), borderSize(tree, s)) + update;
    peak = Math.max(peak, held);
    held -= handedUp[s + 1];
    handedUp[tree.parent[s] + 1] += update;
  }
  return 8 * peak + 8 * (tree.border.length + (1 + width) * tree.source.length);
}

class FrontalFactor implements Decomposition {
  readonly nnz: number;
  readonly bytes: number;
  readonly smallestPivot: number;
  readonly replacedPivots: number = 0;
  readonly definite: boolean;
  private readonly order: Int32Array;

  constructor(
    private readonly runner: Runner,
    private readonly factor: Factor,
    tree: AssemblyTree,
    predicted: Work,
  ) {
    const { form, summed, eliminated, replaced } = factor;
    const general = form === Form.General;
    const entries = (pivots: number, rows: number): number =>
      general ? pivots * (2 * rows - pivots) : pivots * (rows - (pivots - 1) / 2);
    let [gained, doubles] = [0, 0];
    for (let s = 0; s < tree.count; s++) {
      const [own, border] = [pivotCount(tree, s), borderSize(tree, s)];
      gained += entries(eliminated[s], summed[s] + border) - entries(own, own + border);
      doubles += blockSize(form, factor.complex ? 2 : 1, summed[s], border);
      this.replacedPivots += replaced[s];
    }
    this.nnz = predicted.nnz + gained;
    this.bytes = 8 * doubles + tree.border.byteLength;
    this.smallestPivot = factor.smallestPivot;
    this.definite = !factor.indefinite && (form === Form.Definite || form === Form.Hermitian);
    this.order = tree.order;
  }

  solve(vectors: readonly Float64Array[], adjoint: boolean): void {
    const { factor, order } = this;
    // If A = Aᵀ, then A⁻ᴴb is the conjugate of A⁻¹·conj(b).
    const conjugates = adjoint && factor.form === Form.Symmetric;
    const length = vectors[0].length;
    const part = (all: Float64Array, k: number): Float64Array =>
      all.subarray(k * length, (k + 1) * length);
    const staged = new Float64Array(vectors.length * length);
    vectors.forEach((b, k) => picked(b, order, part(staged, k)));
    if (conjugates) conjugateAll(staged);
    const general = factor.form === Form.General;
    const task = { factor, vectors: staged, count: vectors.length, adjoint: adjoint && general };
    stayAwake();
    this.runner.run({ name: 'solveFronts', task: solveFronts }, task, (solutions) =>
      vectors.forEach((x, k) => placed(part(solutions.vectors, k), order, x)),
    );
    if (conjugates) vectors.forEach(conjugateAll);
  }

  dispose(): void {
    this.runner.dispose();
  }
}
