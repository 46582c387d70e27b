// What the values of a source say about its rows `from` to `to`. Arrays of values are shifted so
// that stored positions index them.
import { get, lanesSum, set, sizeOf, times } from './complex';
import { at, endOf, Part, Source } from './layout';

/** |re| + |im| */
function sizeOfValue(complex: bool, z: v128): f64 {
  return complex ? lanesSum(f64x2.abs(z)) : abs(f64x2.extract_lane(z, 0));
}

function addRows(complex: bool, from: u32, to: u32, A: Source, values: usize, sums: usize): void {
  const columns = A.columns,
    shifted = sums - 8 * A.base,
    hermitian = A.hermitian != 0;
  for (let i = from; i < to; i++) {
    let sum: f64 = 0;
    for (let p = at(A.rowStart, i), end = at(A.rowStart, i + 1); p < end; p++) {
      const size = sizeOfValue(complex, get(complex, values + sizeOf(complex) * p));
      sum += size;
      if (!hermitian) continue;
      const mirrored = shifted + 8 * at(columns, p);
      store<f64>(mirrored, load<f64>(mirrored) + size);
    }
    store<f64>(sums + 8 * i, sum);
  }
}

/** Adds up the sizes along the rows. Those of a Hermitian matrix are complete only at the end. */
export function rowSums(
  from: u32,
  to: u32,
  complex: bool,
  A: Source,
  values: usize,
  sums: usize,
): void {
  if (complex) addRows(true, from, to, A, values, sums);
  else addRows(false, from, to, A, values, sums);
}

/** 4ε, which covers the rounding of a complex product however it was formed. */
const ROUNDING: f64 = 4.440892098500626e-16;

/** Whether entry p of the factor is that of A times the element at `inverse`. */
function isMultiple(complex: bool, a: usize, factor: usize, p: u32, inverse: v128): bool {
  const size = sizeOf(complex);
  const expected = times(complex, a + size * p, inverse);
  const error = sizeOfValue(complex, f64x2.sub(get(complex, factor + size * p), expected));
  return error - ROUNDING * sizeOfValue(complex, expected) <= 0;
}

function compare(
  complex: bool,
  from: u32,
  to: u32,
  A: Source,
  lower: Part,
  a: usize,
  factor: usize,
  inverses: usize,
): bool {
  const size = sizeOf(complex),
    columns = A.columns,
    shifted = inverses - size * A.base;
  for (let i = from; i < to; i++) {
    const diagonal = endOf(lower, i),
      inverse = get(complex, factor + size * diagonal);
    if (A.hermitian && f64x2.extract_lane(inverse, 1) != 0) return false;
    set(complex, inverses + size * i, inverse);
    for (let p = at(A.rowStart, i); p < diagonal; p++) {
      const above = get(complex, shifted + size * at(columns, p));
      if (!isMultiple(complex, a, factor, p, above)) return false;
    }
    for (let p = diagonal + 1, end = at(A.rowStart, i + 1); p < end; p++)
      if (!isMultiple(complex, a, factor, p, inverse)) return false;
  }
  return true;
}

/**
 * Whether the triangles of a factor are those of A times the inverse pivots, lᵢⱼ = aᵢⱼ/dⱼ and
 * uᵢⱼ = aᵢⱼ/dᵢ. Collects those inverses as it goes.
 */
export function isScaled(
  from: u32,
  to: u32,
  complex: bool,
  A: Source,
  lower: Part,
  a: usize,
  factor: usize,
  inverses: usize,
): bool {
  if (complex) return compare(true, from, to, A, lower, a, factor, inverses);
  return compare(false, from, to, A, lower, a, factor, inverses);
}
