// Chooses the kind of a factorization, its ordering and its method, from the structure of A.
import { InputError } from '../input-error';
import type { ExecutionOptions } from '../kernels/execution';
import { widthOf } from '../kernels/scalar';
import { engineFor } from '../kernels/select';
import { countingSort, entryCount, identityOrder, invertOrder } from '../kernels/storage';
import type { CompressedRows, Pattern } from '../kernels/storage';
import type { Engine } from '../kernels/wasm/engine';
import type { Symmetry } from '../matrix/symmetry';
import { diagonalBlocks, strongComponents } from '../ordering/blocks';
import { chooseOrder } from '../ordering/choose';
import type { Graph } from '../ordering/graph';
import type { Matching } from '../ordering/matching';
import { columnMinimumDegree, graphOf, minimumDegree } from '../ordering/orderings';
import { nestedDissection, predictCholesky } from '../ordering/orderings';
import type { CholeskyCost } from '../ordering/orderings';
import type { Analysis, Work } from './decomposition';
import { Form } from './fronts/factor';
import { ColumnAnalysis } from './left-looking';
import { FrontalAnalysis } from './multifrontal';

export type FactorKind = 'lu' | 'cholesky' | 'ldlt';
export type OrderingName = 'amd' | 'colamd' | 'dissection' | 'natural';

export interface Wishes extends ExecutionOptions {
  readonly kind?: FactorKind;
  readonly ordering?: OrderingName | Int32Array;
}

/** All that a factorization takes from the pattern, and keeps for other values. */
export interface Blueprint {
  readonly form: Form;
  readonly ordering: OrderingName | 'given';
  /** If the columns are permuted: the one that each row has on the diagonal. */
  readonly columnOfRow?: Int32Array;
  /** The column indices of A, after that permutation. */
  readonly columns: Int32Array;
  readonly analysis: Analysis;
}

type Choice = Pick<Blueprint, 'ordering' | 'analysis'>;

/** A pattern this nearly symmetric is worth more than large entries on the diagonal. */
const NEARLY_SYMMETRIC = 0.9;
/** By columns, a flop takes several times as long as in fronts, but the estimates of them run high. */
const COLUMN_FLOP = 2;
/** With fewer flops for each entry of A, another ordering could not repay its cost. */
const CHEAP = 2000;

/** @throws InputError if A is not of the kind that was asked for. */
export function formOf({ hermitian, symmetric }: Symmetry, kind?: FactorKind): Form {
  if (kind === 'cholesky' && !hermitian)
    throw new InputError("A is not Hermitian, which kind 'cholesky' requires");
  if (kind === 'ldlt' && !hermitian && !symmetric)
    throw new InputError("A is neither Hermitian nor symmetric, which kind 'ldlt' requires");
  if (kind === 'cholesky') return Form.Definite;
  if (kind === 'lu') return Form.General;
  return hermitian ? Form.Hermitian : symmetric ? Form.Symmetric : Form.General;
}

/** @param A Counts from 0. For LU, it stores both triangles. */
export function drawUp(
  A: CompressedRows,
  symmetry: Symmetry,
  matching: () => Matching,
  wishes: Wishes,
): Blueprint {
  const form = formOf(symmetry, wishes.kind);
  const unsymmetric = form === Form.General && symmetry.mirrored < NEARLY_SYMMETRIC;
  const columnOfRow = unsymmetric ? matching().columnOfRow : undefined;
  const position = columnOfRow && invertOrder(columnOfRow);
  const columns = position ? A.columns.map((j) => position[j]) : A.columns;
  const choices = new Choices({ ...A, columns }, form, wishes);
  return { form, columnOfRow, columns, ...choices.best(unsymmetric) };
}

class Choices {
  private readonly engine?: Engine;
  private readonly graph: Graph;
  /** The real flops in one of a real Cholesky factorization. */
  private readonly flopCost: number;

  constructor(
    private readonly A: CompressedRows,
    private readonly form: Form,
    private readonly wishes: Wishes,
  ) {
    this.engine = engineFor(4 * entryCount(A), wishes);
    this.graph = graphOf(A, this.engine);
    this.flopCost = widthOf(A.field) ** 2 * (form === Form.General ? 2 : 1);
  }

  best(unsymmetric: boolean): Choice {
    const { ordering } = this.wishes;
    if (ordering === 'colamd' && this.form === Form.General) return this.byColumnDegree();
    let best = this.byFronts(ordering);
    if (!unsymmetric || (ordering !== undefined && ordering !== 'amd')) return best;

    let cost = best.analysis.work.flops;
    const rivals = [() => this.byBlocks(), () => (ordering ? undefined : this.byColumnDegree())];
    for (const make of rivals) {
      const rival = cost > CHEAP * entryCount(this.A) ? make() : undefined;
      if (!rival || COLUMN_FLOP * rival.analysis.work.flops >= cost) continue;
      best = rival;
      cost = COLUMN_FLOP * rival.analysis.work.flops;
    }
    return best;
  }

  private byFronts(wanted: Wishes['ordering']): Choice {
    const { A, graph, form } = this;
    const { name, order, ...cost } = this.symmetricOrder(wanted);
    const { parent, counts } = cost;
    const task = { pattern: A, symmetric: form !== Form.General, graph, order, parent, counts };
    const analysis = new FrontalAnalysis(
      task,
      this.workOf(cost),
      form,
      widthOf(A.field),
      this.wishes,
    );
    return { ordering: name, analysis };
  }

  private symmetricOrder(
    wanted: Wishes['ordering'],
  ): CholeskyCost & { name: Choice['ordering']; order: Int32Array } {
    const { A, graph, engine } = this;
    if (wanted === undefined) return chooseOrder(graph, engine, this.flopCost);
    const orders = {
      amd: () => minimumDegree(graph, engine),
      dissection: () => nestedDissection(graph, engine),
      colamd: () => columnMinimumDegree(withDiagonal(graph), engine),
      natural: () => identityOrder(A.n),
    };
    const order = typeof wanted === 'string' ? orders[wanted]() : wanted;
    const name = typeof wanted === 'string' ? wanted : 'given';
    return { name, order, ...predictCholesky(graph, order, engine) };
  }

  /** Minimum degree within the blocks of the block triangular form, between which little fills. */
  private byBlocks(): Choice | undefined {
    const { A, engine } = this;
    const { count, blockOf } = strongComponents(A);
    if (count === 1) return undefined;
    const within = diagonalBlocks(A, blockOf);
    const graph = graphOf(within, engine);
    const order = countingSort(minimumDegree(graph, engine), blockOf, count);
    const { nnz, flops } = this.workOf(predictCholesky(graph, order, engine));
    return this.byColumns('amd', order, {
      flops,
      nnz: nnz + entryCount(A) - within.columns.length,
    });
  }

  /** Whichever pivots are taken, the factors fit in the Cholesky factor of AAᵀ. */
  private byColumnDegree(): Choice {
    const { A, engine } = this;
    const order = columnMinimumDegree(A, engine);
    const bound = predictCholesky(graphOf(starsOf(A, order), engine), order, engine);
    return this.byColumns('colamd', order, this.workOf(bound));
  }

  private byColumns(ordering: OrderingName, order: Int32Array, work: Work): Choice {
    const ifSingular = (): Analysis => this.byFronts(undefined).analysis;
    return { ordering, analysis: new ColumnAnalysis(order, work, this.A, ifSingular) };
  }

  private workOf({ entries, flops }: CholeskyCost): Work {
    const nnz = this.form === Form.General ? 2 * entries - this.A.n : entries;
    return { nnz, flops: flops * this.flopCost };
  }
}

/** A column of A is a clique in AAᵀ, and fills just as a star does whose centre is its first row. */
function starsOf(A: Pattern, order: Int32Array): Pattern {
  const centre = new Int32Array(A.n);
  for (const i of order.toReversed()) {
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) centre[A.columns[p]] = i;
  }
  return { ...A, columns: A.columns.map((j) => centre[j]) };
}

function withDiagonal({ n, start, neighbours }: Graph): Pattern {
  const columns = new Int32Array(start[n] + n);
  for (let i = 0; i < n; i++) {
    columns[start[i] + i] = i;
    columns.set(neighbours.subarray(start[i], start[i + 1]), start[i] + i + 1);
  }
  return { n, base: 0, rowStart: start.map((first, i) => first + i), columns };
}
