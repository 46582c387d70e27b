import type { Apply } from '../dense';
import { widthOf } from '../scalar';
import type { Field } from '../scalar';
import { accumulate, countingSort, identityOrder } from '../storage';
import type { CompressedRows, Factor } from '../storage';
import { heapVectors } from './dense';
import { simdProduct, triangularSolver } from './operators';
import type { Session } from './session';

export interface Solver {
  /** In the heap: where each of the caller's unknowns lies in the vectors. */
  readonly position: Int32Array;
  /** y ↦ M⁻¹y */
  readonly solve: Apply;
}

/** At most this much of the heap goes to the products, and the vector, that `simdSolver` adds. */
export function pivotingBytes({ field, n, pivots, additive }: Factor): number {
  const vector = 8 * widthOf(field) * n;
  const product = 12 * n + vector;
  if (additive) return 2 * product + vector;
  return pivots?.rows === pivots?.columns ? 0 : product;
}

/** Numbers the n unknowns so that, if at all possible, the factor's pivoting costs nothing. */
export function simdSolver(session: Session, factor: Factor, n: number): Solver {
  const { heap } = session;
  const { field, pivots, base, additive } = factor;
  const { position: stageAt, solve } = triangularSolver(session, factor);
  if (!pivots) return { position: stageAt, solve };

  const position = additive ? heap.copyOf(identityOrder(n)) : heap.integers(n);
  let symmetric = !additive;
  for (let k = 0; k < n && !additive; k++) {
    position[pivots.columns[k] - base] = stageAt[k];
    symmetric &&= pivots.rows[k] === pivots.columns[k];
  }
  if (symmetric) return { position, solve };

  // Moving between unknowns and stages is a product with a matrix of ones.
  const rows = pivots.rows.map((i) => i - base);
  const gather = simdProduct(
    session,
    ones(field, identityOrder(factor.n + 1), rows),
    stageAt,
    position,
  );
  if (!additive) return { position, solve: (y, x) => (gather(y, x), solve(x, x)) };

  const starts = new Int32Array(n + 1);
  for (const j of pivots.columns) starts[j - base + 1]++;
  const stagesByUnknown = countingSort(identityOrder(factor.n), pivots.columns, n, base);
  const scatter = simdProduct(
    session,
    ones(field, accumulate(starts), stagesByUnknown),
    position,
    stageAt,
  );
  const [stages] = heapVectors(heap)(1, factor.n * widthOf(field));
  return {
    position,
    solve(y, x) {
      gather(y, stages);
      solve(stages, stages);
      scatter(stages, x);
    },
  };
}

function ones(field: Field, rowStart: Int32Array, columns: Int32Array): CompressedRows {
  const values = new Float64Array(columns.length * widthOf(field));
  for (let k = 0; k < values.length; k += widthOf(field)) values[k] = 1;
  return { field, n: rowStart.length - 1, rowStart, columns, values, base: 0, hermitian: false };
}
