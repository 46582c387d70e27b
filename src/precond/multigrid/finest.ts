// The finest level: A with both triangles, a diagonal of modulus 1, and a numbering with locality.
import { copy } from '../../kernels/bytes';
import { entryCount } from '../../kernels/storage';
import type { CompressedRows } from '../../kernels/storage';
import { adjoint, freeRows, newRows, tasksOf } from './algebra';
import { Source } from './kernels/adjoint';
import { Fact } from './kernels/finest';
import { modulus } from './kernels/rows';
import type { Rows } from './kernels/rows';
import { sumOf } from './workshop';
import type { Workshop } from './workshop';

/** Entry (k, l) is that of the caller's matrix at (order[k], order[l]), times rowScales[k]·columnScales[l]. */
export interface Finest {
  readonly A: Rows;
  readonly hermitian: boolean;
  readonly rowScales: Float64Array;
  readonly columnScales: Float64Array;
  readonly order?: Int32Array;
}

/**
 * The hierarchy is that of A + δD. So no level is singular, and the cycle amplifies a null vector too
 * little for the rounding of singles to turn it into something else.
 */
const DELTA = 1e-11;

/** Singles must hold the entries, and the coarse levels' too. */
const MAX_SIZE = 1e30;

export function finestLevel(
  shop: Workshop,
  given: CompressedRows,
  blockSize: number,
  hermitian: boolean,
): Finest {
  let A = load(shop, given);
  let rowScales = shop.doubles(A.n);
  const { scattered } = survey(shop, A, hermitian, rowScales);
  // A row of a real matrix may have been negated by itself, unless A is symmetric.
  const keepsSigns = !hermitian && !A.complex;
  let columnScales = hermitian ? rowScales : shop.copyOf(rowScales);
  for (const scales of keepsSigns || hermitian ? [columnScales] : [rowScales, columnScales])
    for (let i = 0; i < A.n; i++) scales[i] = Math.abs(scales[i]);
  scale(shop, A, rowScales, columnScales, 1 + DELTA);
  if (given.hermitian) A = replaced(shop, A, adjoint(shop, A, Source.Triangle));
  if (!scattered) return { A, hermitian, rowScales, columnScales };

  const { order, renumbered } = breadthFirst(shop, A, blockSize);
  function inOrder(scales: Float64Array): Float64Array {
    const picked = shop.doubles(A.n);
    for (let k = 0; k < A.n; k++) picked[k] = scales[order[k]];
    shop.free(scales);
    return picked;
  }
  rowScales = inOrder(rowScales);
  columnScales = hermitian ? rowScales : inOrder(columnScales);
  return { A: replaced(shop, A, renumbered), hermitian, rowScales, columnScales, order };
}

/** A ← G·A·G⁻¹ in place, where `factors` is the diagonal of G. */
export function rebalance(
  shop: Workshop,
  { A, rowScales, columnScales }: Finest,
  factors: Float64Array,
): void {
  const inverses = shop.doubles(A.n);
  for (let i = 0; i < A.n; i++) {
    rowScales[i] *= factors[i];
    columnScales[i] *= inverses[i] = 1 / factors[i];
  }
  scale(shop, A, factors, inverses, 1);
  shop.free(inverses);
}

function replaced(shop: Workshop, old: Rows, fresh: Rows): Rows {
  freeRows(shop, old);
  return fresh;
}

function load(shop: Workshop, given: CompressedRows): Rows {
  const { n, field, rowStart, columns, values } = given;
  const entries = entryCount(given);
  const A = newRows(shop, { n, columnCount: n, complex: field === 'complex', entries });
  shop.spend(4 * entries);
  copy(rowStart.subarray(0, n), A.start);
  copy(rowStart.subarray(1, n + 1), A.end);
  copy(columns.subarray(0, entries), A.columns);
  copy(values.subarray(0, A.values.length), A.values);
  return A;
}

/** @param scales Receives 1 / √|aᵢᵢ|, with the sign of Re aᵢᵢ. */
function survey(
  shop: Workshop,
  A: Rows,
  hermitian: boolean,
  scales: Float64Array,
): { scattered: boolean } {
  const tasks = tasksOf(A);
  const facts = shop.tally(tasks, (facts) => shop.run('surveyRows', tasks, { A, scales, facts }));
  if (sumOf(facts(Fact.NoDiagonal)) > 0)
    shop.refuse('diagonal', 'its diagonal is zero', scales.indexOf(0));
  if (hermitian && sumOf(facts(Fact.Negative)) % A.n !== 0) refuseOpposedSigns(shop, A, scales);
  return { scattered: sumOf(facts(Fact.Far)) > A.n / 16 };
}

/** Parts of opposite sign do no harm if they are apart, as identity rows are. */
function refuseOpposedSigns(shop: Workshop, A: Rows, signs: Float64Array): void {
  for (let i = 0; i < A.n; i++) {
    for (let p = A.start[i]; p < A.end[i]; p++) {
      if (signs[i] < 0 === signs[A.columns[p]] < 0 || modulus(A, p) === 0) continue;
      shop.refuse('sign', 'it is indefinite, as its diagonal changes sign', i);
    }
  }
}

function scale(
  shop: Workshop,
  A: Rows,
  rowScales: Float64Array,
  columnScales: Float64Array,
  boost: number,
): void {
  const tasks = tasksOf(A);
  const sizes = shop.tally(tasks, (facts) =>
    shop.run('scaleRows', tasks, { A, rowScales, columnScales, boost, facts }),
  );
  if (!(sumOf(sizes()) < MAX_SIZE))
    shop.refuse('range', `its entries come to over ${MAX_SIZE} times their diagonals`);
}

function breadthFirst(
  shop: Workshop,
  A: Rows,
  size: number,
): { order: Int32Array; renumbered: Rows } {
  const [order, position] = [shop.integers(A.n), shop.integers(A.n).fill(-1)];
  const state = shop.integers(2).fill(0);
  shop.spend(2 * A.entries);
  shop.run('searchBreadthFirst', tasksOf(A), { A, size, order, position, state }, true);
  const result = newRows(shop, A);
  for (let k = 0, next = 0; k < A.n; k++) {
    result.start[k] = next;
    result.end[k] = next += A.end[order[k]] - A.start[order[k]];
  }
  shop.run('permuteRows', tasksOf(result), { A, order, position, result });
  shop.free(position, state);
  return { order, renumbered: result };
}
