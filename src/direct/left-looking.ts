// LU by columns, as one of the methods that `factorize` chooses from. The rows of A are the columns of
// Aᵀ, so that is what it factorizes.
import { conjugateAll, widthOf } from '../kernels/scalar';
import { bytesPerEntry } from '../kernels/storage';
import type { CompressedRows } from '../kernels/storage';
import { entryCounts, offsetsOf } from './columns/factor';
import type { ColumnFactor } from './columns/factor';
import { factorizeColumns } from './columns/factorize';
import { columnSolver } from './columns/solve';
import { FactorDoesNotFit } from './decomposition';
import type { Analysis, Decomposition, Equilibrated, NumericSettings, Work } from './decomposition';

/** The factor grows by copying, and is then copied out of WebAssembly. */
const COPIES = 2.5;

export class ColumnAnalysis implements Analysis {
  readonly bytes: number;

  /**
   * @param work An estimate, as the pivots shape the factor.
   * @param ifSingular This method stops at a zero pivot, but the multifrontal one can replace it.
   */
  constructor(
    private readonly order: Int32Array,
    readonly work: Work,
    A: CompressedRows,
    private readonly ifSingular: () => Analysis,
  ) {
    this.bytes = COPIES * work.nnz * bytesPerEntry(A.field);
  }

  decompose(A: Equilibrated, settings: NumericSettings): Decomposition {
    const maxEntries = Math.floor(settings.maxBytes / (COPIES * bytesPerEntry(A.field)));
    const options = {
      ...settings,
      order: this.order,
      threshold: settings.pivotThreshold,
      maxEntries,
    };
    const values = A.valuesIn((length) => new Float64Array(length));
    const outcome = factorizeColumns({ ...A, values }, options);
    if (outcome.status === 'factorized') return decompositionOf(outcome.factor);
    if (outcome.status === 'singular') return this.ifSingular().decompose(A, settings);
    throw new FactorDoesNotFit(this.work.nnz, this.bytes, settings.maxBytes);
  }
}

function decompositionOf(factor: ColumnFactor): Decomposition {
  const { lower, upper } = entryCounts(factor);
  const solve = columnSolver(factor);
  return {
    nnz: lower + upper - factor.n,
    bytes: Object.values(factor).reduce((sum, part) => sum + (part.byteLength ?? 0), 0),
    smallestPivot: smallestPivot(factor),
    replacedPivots: 0,
    definite: false,
    solve(vectors, adjoint) {
      const conjugates = adjoint && factor.field === 'complex';
      if (conjugates) vectors.forEach(conjugateAll);
      solve(adjoint ? 'plain' : 'transposed', vectors);
      if (conjugates) vectors.forEach(conjugateAll);
    },
    dispose() {},
  };
}

function smallestPivot(factor: ColumnFactor): number {
  const { valueStart } = offsetsOf(factor);
  const { values, firstColumn } = factor;
  const width = widthOf(factor.field);
  let smallest = Infinity;
  for (let j = 0, s = 0; j < factor.n; j++) {
    if (j === firstColumn[s + 1]) s++;
    const at = width * (valueStart[j] + j - firstColumn[s]);
    smallest = Math.min(smallest, Math.max(Math.abs(values[at]), Math.abs(values[at + width - 1])));
  }
  return smallest;
}
