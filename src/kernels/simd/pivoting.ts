import { widthOf } from '../scalar';
import type { Field } from '../scalar';
import { accumulate, countingSort, haveSamePattern, identityOrder, isUnpivoted } from '../storage';
import type { Factor } from '../storage';
import { heapVectors } from './dense';
import { simdProduct, triangularSolver } from './operators';
import type { Multiplicand, TriangularSolver } from './operators';
import type { Session } from './session';

/** At most this much of the heap goes to the products, and the vector, that `simdSolver` adds. */
export function pivotingBytes({ field, n, pivots, additive }: Factor): number {
  const vector = 8 * widthOf(field) * n;
  const product = 12 * n + vector;
  if (additive) return 2 * product + vector;
  return pivots?.rows === pivots?.columns ? 0 : product;
}

/**
 * Numbers the n unknowns so that, if at all possible, the factor's pivoting costs nothing. The result
 * multiplies by A too, if that can share the factor's storage.
 */
export function simdSolver(
  session: Session,
  factor: Factor,
  n: number,
  A?: Multiplicand,
): TriangularSolver {
  const { heap } = session;
  const { field, pivots, base, additive } = factor;
  if (!pivots || isUnpivoted(factor, n)) {
    const twin = A && haveSamePattern(A.matrix, factor) ? A : undefined;
    return triangularSolver(session, factor, twin);
  }
  const { position: stageAt, solve } = triangularSolver(session, factor);

  const position = additive ? heap.copyOf(identityOrder(n)) : heap.integers(n);
  if (!additive) {
    let symmetric = true;
    for (let k = 0; k < n; k++) {
      position[pivots.columns[k] - base] = stageAt[k];
      symmetric &&= pivots.rows[k] === pivots.columns[k];
    }
    if (symmetric) return { position, solve };
  }

  // Moving between unknowns and stages is a product with a matrix of ones.
  const rows = pivots.rows.map((i) => i - base);
  const gather = simdProduct(session, ones(field, identityOrder(factor.n + 1), rows), {
    rowAt: stageAt,
    columnAt: position,
  }).multiply;
  if (!additive) return { position, solve: (y, x) => (gather(y, x), solve(x, x)) };

  const starts = new Int32Array(n + 1);
  for (const j of pivots.columns) starts[j - base + 1]++;
  const stagesByUnknown = countingSort(identityOrder(factor.n), pivots.columns, n, base);
  const scatter = simdProduct(session, ones(field, accumulate(starts), stagesByUnknown), {
    rowAt: position,
    columnAt: stageAt,
  }).multiply;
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

function ones(field: Field, rowStart: Int32Array, columns: Int32Array): Multiplicand {
  const values = new Float64Array(columns.length * widthOf(field));
  for (let k = 0; k < values.length; k += widthOf(field)) values[k] = 1;
  const n = rowStart.length - 1;
  return { matrix: { field, n, rowStart, columns, values, base: 0, hermitian: false } };
}
