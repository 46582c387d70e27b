// The factorizations without fill or pivoting, in place, on the rows `from` to `to`. They give up,
// returning false, at anything that needs the general code: a pivot that is missing, doubtful or of
// an extreme size, or a row so long that reading it for every short one would take quadratic time.
//
// slot[j] is one past where column j last occurred: in the current row, if beyond that row's start.
import { conj, get, lanesSum, set, sizeOf, times } from './complex';
import { at, Source } from './layout';

/** 8ε: PIVOT_NOISE of the general code. */
const NOISE: f64 = 8.881784197001252e-16;

export function squaredModulus(z: v128): f64 {
  return lanesSum(f64x2.mul(z, z));
}

/** Whether a pivot with this squared modulus is safe to invert, and more than rounding error. */
export function isPivot(square: f64, original: v128): bool {
  return square > 1e-280 && square < 1e280 && square > NOISE * NOISE * squaredModulus(original);
}

/** Whether a row of `length` entries is too long to read for the sake of one with `own`. */
function dwarfs(length: u32, own: u32): bool {
  return length > 1024 + 16 * own;
}

/** Marks the columns of row i, and returns whether its diagonal is among them. */
function mark(A: Source, i: u32, slot: usize): bool {
  const start = at(A.rowStart, i);
  for (let p = start, end = at(A.rowStart, i + 1); p < end; p++) {
    store<u32>(slot + 4 * (at(A.columns, p) - A.base), p + 1);
  }
  return at(slot, i) > start;
}

/**
 * Turns entry p of the row that begins at `start` into one of L, by the row of U from `pivot` up to
 * `last`. `slot` is shifted so that stored columns index it.
 */
export function eliminate(
  complex: bool,
  columns: usize,
  values: usize,
  slot: usize,
  start: u32,
  p: u32,
  pivot: u32,
  last: u32,
): void {
  const size = sizeOf(complex);
  const w = get(complex, values + size * p);
  for (let q = pivot + 1; q < last; q++) {
    const s = at(slot, at(columns, q));
    if (s <= start) continue;
    const target = values + size * (s - 1);
    set(complex, target, f64x2.sub(get(complex, target), times(complex, values + size * q, w)));
  }
  set(complex, values + size * p, times(complex, values + size * pivot, w));
}

/** Stores 1/pivot at d, and multiplies the rest of the row by it. */
export function invertPivot(complex: bool, values: usize, d: u32, end: u32, pivot: v128): void {
  const size = sizeOf(complex);
  // The same roundings as in the general code, so that ties between later pivots fall the same way.
  const scale = f64x2.splat(
    1 / (complex ? sqrt(squaredModulus(pivot)) : f64x2.extract_lane(pivot, 0)),
  );
  const inverse = complex ? f64x2.mul(f64x2.mul(conj(pivot), scale), scale) : scale;
  set(complex, values + size * d, inverse);
  for (let p = d + 1; p < end; p++)
    set(complex, values + size * p, times(complex, values + size * p, inverse));
}

function lu(complex: bool, from: u32, to: u32, A: Source, slot: usize, diagonal: usize): bool {
  const size = sizeOf(complex),
    base = A.base,
    columns = A.columns,
    values = A.values;
  for (let i = from; i < to; i++) {
    const start = at(A.rowStart, i),
      end = at(A.rowStart, i + 1);
    if (!mark(A, i, slot)) return false;
    const d = at(slot, i) - 1;
    store<u32>(diagonal + 4 * i, d);
    const original = get(complex, values + size * d);

    for (let p = start; p < d; p++) {
      const k = at(columns, p) - base;
      const pivot = at(diagonal, k),
        last = at(A.rowStart, k + 1);
      if (dwarfs(last - pivot, end - start)) return false;
      eliminate(complex, columns, values, slot - 4 * base, start, p, pivot, last);
    }

    const pivot = get(complex, values + size * d);
    if (!isPivot(squaredModulus(pivot), original)) return false;
    invertPivot(complex, values, d, end, pivot);
  }
  return true;
}

/** `scale` multiplies the diagonal. */
function cholesky(complex: bool, from: u32, to: u32, A: Source, slot: usize, scale: f64): bool {
  const size = sizeOf(complex),
    base = A.base,
    columns = A.columns,
    values = A.values;
  for (let i = from; i < to; i++) {
    const start = at(A.rowStart, i);
    if (!mark(A, i, slot)) return false;
    const d = at(slot, i) - 1;

    // First wᵢⱼ = lᵢⱼdⱼ = aᵢⱼ − Σₖ wᵢₖ·conj(lⱼₖ)
    for (let p = start + 1; p < d; p++) {
      const j = at(columns, p) - base;
      const first = at(A.rowStart, j),
        last = at(A.rowStart, j + 1) - 1;
      if (dwarfs(last - first, d - start)) return false;
      let w = get(complex, values + size * p);
      for (let q = first; q < last; q++) {
        const s = at(slot, at(columns, q) - base);
        if (s <= start) continue;
        w = f64x2.sub(
          w,
          times(complex, values + size * (s - 1), conj(get(complex, values + size * q))),
        );
      }
      set(complex, values + size * p, w);
    }

    const original = get(false, values + size * d);
    let pivot = scale * f64x2.extract_lane(original, 0);
    for (let p = start; p < d; p++) {
      const inverse = values + size * (at(A.rowStart, at(columns, p) - base + 1) - 1);
      const w = get(complex, values + size * p);
      const l = f64x2.mul(w, v128.load64_splat(inverse));
      pivot -= complex ? lanesSum(f64x2.mul(l, w)) : f64x2.extract_lane(f64x2.mul(l, w), 0);
      set(complex, values + size * p, l);
    }
    if (pivot < 0 || !isPivot(pivot * pivot, original)) return false;
    set(complex, values + size * d, f64x2(1 / pivot, 0));
  }
  return true;
}

export function realLu(from: u32, to: u32, A: Source, slot: usize, diagonal: usize): bool {
  return lu(false, from, to, A, slot, diagonal);
}

export function complexLu(from: u32, to: u32, A: Source, slot: usize, diagonal: usize): bool {
  return lu(true, from, to, A, slot, diagonal);
}

export function realCholesky(from: u32, to: u32, A: Source, slot: usize, scale: f64): bool {
  return cholesky(false, from, to, A, slot, scale);
}

export function complexCholesky(from: u32, to: u32, A: Source, slot: usize, scale: f64): bool {
  return cholesky(true, from, to, A, slot, scale);
}
