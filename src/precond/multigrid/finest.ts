// The finest level: A with both triangles, a diagonal of modulus 1, and a numbering with locality.
import { copy } from '../../kernels/bytes';
import { entryCount } from '../../kernels/storage';
import type { CompressedRows } from '../../kernels/storage';
import { adjoint, freeRows, newRows, tasksOf } from './algebra';
import { Fact } from './kernels/finest';
import type { Rows } from './kernels/rows';
import { sumOf } from './workshop';
import type { Workshop } from './workshop';

/** Entry (k, l) is that of the caller's matrix at (order[k], order[l]), times scales[k]·scales[l]. */
export interface Finest {
  readonly A: Rows;
  readonly hermitian: boolean;
  readonly scales: Float64Array;
  readonly order?: Int32Array;
}

/**
 * The hierarchy is that of A + δD. So no level is singular, and the cycle amplifies a null vector too
 * little for the rounding of singles to turn it into something else.
 */
const DELTA = 1e-11;

/** Singles must hold the entries, and the coarse levels' too. */
const MAX_ENTRY = 1e30;

export function finestLevel(shop: Workshop, given: CompressedRows, blockSize: number): Finest {
  let A = load(shop, given);
  let scales = shop.doubles(A.n);
  const { hermitian, scattered } = survey(shop, A, given.hermitian, scales);
  scale(shop, A, scales, hermitian);
  for (let i = 0; i < A.n; i++) scales[i] = Math.abs(scales[i]);
  if (given.hermitian) A = replaced(shop, A, adjoint(shop, A, true));
  if (!scattered) return { A, hermitian, scales };

  const { order, renumbered } = breadthFirst(shop, A, blockSize);
  const unordered = scales;
  scales = shop.doubles(A.n);
  for (let k = 0; k < A.n; k++) scales[k] = unordered[order[k]];
  shop.free(unordered);
  return { A: replaced(shop, A, renumbered), hermitian, scales, order };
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

/** @param scales Receives 1 / √|aᵢᵢ|. */
function survey(
  shop: Workshop,
  A: Rows,
  knownHermitian: boolean,
  scales: Float64Array,
): { hermitian: boolean; scattered: boolean } {
  const tasks = tasksOf(A);
  const facts = shop.tally(tasks, (facts) =>
    shop.run('surveyRows', tasks, { A, knownHermitian, scales, facts }),
  );
  if (sumOf(facts(Fact.NoDiagonal)) > 0)
    shop.refuse('diagonal', 'its diagonal is zero', scales.indexOf(0));
  return {
    hermitian: sumOf(facts(Fact.Unmatched)) === 0 && sumOf(facts(Fact.Surplus)) === 0,
    scattered: sumOf(facts(Fact.Far)) > A.n / 16,
  };
}

function scale(shop: Workshop, A: Rows, scales: Float64Array, hermitian: boolean): void {
  const tasks = tasksOf(A);
  const largest = shop.tally(tasks, (facts) =>
    shop.run('scaleRows', tasks, { A, scales, boost: 1 + DELTA, facts }),
  );
  if (!(Math.max(...largest()) < MAX_ENTRY))
    shop.refuse('range', `an entry is over ${MAX_ENTRY} times the diagonal of its row and column`);
  if (hermitian && sumOf(largest(1)) > 0)
    shop.refuse(
      'sign',
      'it is indefinite, as coupled unknowns have diagonal entries of both signs',
    );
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
