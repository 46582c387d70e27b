// One pass over the rows of a tile. `place` is a row's place in a block of values: its position
// times 8. In a complex vector it lies at twice that.
import { get, high, join, low, madd, set } from './complex';
import { BATCH, GROUP_ROWS, Tile } from './layout';

/** What becomes of the sums S = Tx over the rows of a tile T. d is a diagonal matrix. */
export const enum Operation {
  /** y = S */
  Product,
  /** y = db + S */
  LowerProduct,
  /** y = b − S */
  Forward,
  /** y = d(b − S) */
  ScaledForward,
  // The rest go backward.
  /** y = b + S */
  UpperProduct,
  /** y = db − S */
  Backward,
  /** y = b − dS */
  ScaledBackward,
}

export const enum Values {
  Real,
  Complex,
  Conjugate,
}

const ZERO = f64x2(0, 0);

/** Of b and S, the one that d multiplies. */
function operand(operation: Operation, b: v128, sum: v128): v128 {
  if (operation == Operation.ScaledForward) return f64x2.sub(b, sum);
  return operation == Operation.ScaledBackward ? sum : b;
}

/** `scaled` is d times the operand. What an operation does not use is never computed. */
function result(operation: Operation, b: v128, sum: v128, scaled: v128): v128 {
  if (operation == Operation.Product) return sum;
  if (operation == Operation.LowerProduct) return f64x2.add(scaled, sum);
  if (operation == Operation.Forward) return f64x2.sub(b, sum);
  if (operation == Operation.ScaledForward) return scaled;
  if (operation == Operation.UpperProduct) return f64x2.add(b, sum);
  return operation == Operation.Backward ? f64x2.sub(scaled, sum) : f64x2.sub(b, scaled);
}

function usesDiagonal(operation: Operation): bool {
  return (
    operation != Operation.Product &&
    operation != Operation.Forward &&
    operation != Operation.UpperProduct
  );
}

/** One row. Its values follow one another from v on or, in a run, lie relative to v. */
function single(
  operation: Operation,
  kind: Values,
  inRun: bool,
  c: usize,
  end: usize,
  v: usize,
  imaginary: usize,
  x: usize,
  b: usize,
  d: usize,
  y: usize,
): void {
  const complex = kind != Values.Real;
  let sum = ZERO,
    crossed = ZERO;
  for (; c < end; c += inRun ? 8 : 4) {
    const xj = get(complex, x + load<u32>(c)),
      a = inRun ? v + load<u32>(c, 4) : v;
    sum = madd(sum, v128.load64_splat(a), xj);
    if (complex) crossed = madd(crossed, v128.load64_splat(a + imaginary), xj);
    if (!inRun) v += 8;
  }
  if (complex) sum = join(sum, kind == Values.Conjugate ? f64x2.neg(crossed) : crossed);

  const bi = operation == Operation.Product ? ZERO : get(complex, b);
  let scaled = ZERO;
  if (usesDiagonal(operation)) {
    const z = operand(operation, bi, sum);
    scaled = f64x2.mul(v128.load64_splat(d), z);
    if (complex) scaled = join(scaled, f64x2.mul(v128.load64_splat(d + imaginary), z));
  }
  set(complex, y, result(operation, bi, sum, scaled));
}

function finishRealPair(operation: Operation, sum: v128, b: usize, d: usize, y: usize): void {
  const bi = operation == Operation.Product ? ZERO : v128.load(b);
  const di = usesDiagonal(operation) ? v128.load(d) : ZERO;
  v128.store(y, result(operation, bi, sum, f64x2.mul(di, operand(operation, bi, sum))));
}

/** The real elements in two columns of a batch. */
function gatherPair(x: usize, c: usize): v128 {
  return v128.load64_lane(x + load<u32>(c, 4), v128.load64_zero(x + load<u32>(c)), 1);
}

function realGroup(
  operation: Operation,
  inRun: bool,
  c: usize,
  end: usize,
  v: usize,
  x: usize,
  b: usize,
  d: usize,
  y: usize,
): void {
  let sum01 = ZERO,
    sum23 = ZERO;
  for (; c < end; c += inRun ? 8 : 16) {
    const column = x + load<u32>(c),
      a = inRun ? v + load<u32>(c, 4) : v;
    sum01 = madd(sum01, v128.load(a), inRun ? v128.load(column) : gatherPair(x, c));
    sum23 = madd(sum23, v128.load(a, 16), inRun ? v128.load(column, 16) : gatherPair(x, c + 8));
    if (!inRun) v += 32;
  }
  finishRealPair(operation, sum01, b, d, y);
  finishRealPair(operation, sum23, b + 16, d + 16, y + 16);
}

/** The sums of two rows, as their real and their imaginary parts. */
function finishComplexPair(
  operation: Operation,
  re: v128,
  im: v128,
  b: usize,
  d: usize,
  imaginary: usize,
  y: usize,
): void {
  const b0 = operation == Operation.Product ? ZERO : v128.load(b),
    b1 = operation == Operation.Product ? ZERO : v128.load(b, 16);
  if (!usesDiagonal(operation)) {
    v128.store(y, result(operation, b0, low(re, im), ZERO));
    v128.store(y, result(operation, b1, high(re, im), ZERO), 16);
    return;
  }
  const dr = v128.load(d),
    di = v128.load(d + imaginary);
  const zr = operand(operation, low(b0, b1), re),
    zi = operand(operation, high(b0, b1), im);
  re = result(operation, low(b0, b1), re, f64x2.sub(f64x2.mul(dr, zr), f64x2.mul(di, zi)));
  im = result(operation, high(b0, b1), im, madd(f64x2.mul(dr, zi), di, zr));
  v128.store(y, low(re, im));
  v128.store(y, high(re, im), 16);
}

/** sum ± a·b */
function accumulate(subtract: bool, sum: v128, a: v128, b: v128): v128 {
  return subtract ? f64x2.sub(sum, f64x2.mul(a, b)) : madd(sum, a, b);
}

function complexGroup(
  operation: Operation,
  conjugate: bool,
  inRun: bool,
  c: usize,
  end: usize,
  v: usize,
  imaginary: usize,
  x: usize,
  b: usize,
  d: usize,
  y: usize,
): void {
  let re01 = ZERO,
    im01 = ZERO,
    re23 = ZERO,
    im23 = ZERO;
  for (; c < end; c += inRun ? 8 : 16) {
    const column = x + load<u32>(c),
      a = inRun ? v + load<u32>(c, 4) : v;
    let x0 = v128.load(column),
      x1 = inRun ? v128.load(column, 16) : v128.load(x + load<u32>(c, 4));
    let ar = v128.load(a),
      ai = v128.load(a + imaginary);
    re01 = accumulate(!conjugate, madd(re01, ar, low(x0, x1)), ai, high(x0, x1));
    im01 = accumulate(conjugate, madd(im01, ar, high(x0, x1)), ai, low(x0, x1));

    x0 = inRun ? v128.load(column, 32) : v128.load(x + load<u32>(c, 8));
    x1 = inRun ? v128.load(column, 48) : v128.load(x + load<u32>(c, 12));
    ar = v128.load(a, 16);
    ai = v128.load(a + imaginary, 16);
    re23 = accumulate(!conjugate, madd(re23, ar, low(x0, x1)), ai, high(x0, x1));
    im23 = accumulate(conjugate, madd(im23, ar, high(x0, x1)), ai, low(x0, x1));
    if (!inRun) v += 32;
  }
  finishComplexPair(operation, re01, im01, b, d, imaginary, y);
  finishComplexPair(operation, re23, im23, b + 32, d + 16, imaginary, y + 32);
}

/** Four rows, from the one at `place` up. */
function group(
  operation: Operation,
  kind: Values,
  inRun: bool,
  c: usize,
  end: usize,
  v: usize,
  imaginary: usize,
  x: usize,
  b: usize,
  d: usize,
  y: usize,
  place: usize,
): void {
  const i = kind == Values.Real ? place : 2 * place,
    conjugate = kind == Values.Conjugate;
  if (kind == Values.Real) realGroup(operation, inRun, c, end, v, x + i, b + i, d + place, y + i);
  else
    complexGroup(operation, conjugate, inRun, c, end, v, imaginary, x + i, b + i, d + place, y + i);
}

export function sweep(
  operation: Operation,
  kind: Values,
  tile: Tile,
  values: usize,
  x: usize,
  b: usize,
  d: usize,
  y: usize,
): void {
  const backward = operation >= Operation.UpperProduct,
    step: usize = backward ? -8 : 8,
    lag: usize = backward ? 8 * (GROUP_ROWS - 1) : 0,
    width: usize = kind == Values.Real ? 1 : 2,
    imaginary = tile.imaginary;
  let c = tile.indices,
    loose = values + tile.loose;
  let place: usize = 8 * (backward ? tile.to - 1 : tile.from);
  const stop: usize = 8 * (backward ? tile.from - 1 : tile.to);

  while (place != stop) {
    const header = load<i32>(c);
    if (header >= BATCH) {
      const end = c + 4 + 16 * (header - BATCH);
      group(operation, kind, false, c + 4, end, loose, imaginary, x, b, d, y, place - lag);
      loose += 32 * (header - BATCH);
      place += GROUP_ROWS * step;
      c = end;
      continue;
    }
    if (header >= 0) {
      const end = c + 4 + 4 * header,
        i = width * place;
      single(operation, kind, false, c + 4, end, loose, imaginary, x + i, b + i, d + place, y + i);
      loose += 8 * header;
      place += step;
      c = end;
      continue;
    }
    const end = c + 8 + 8 * load<u32>(c, 4);
    let rows = <u32>-header;
    for (c += 8; rows >= GROUP_ROWS; rows -= GROUP_ROWS, place += GROUP_ROWS * step) {
      group(
        operation,
        kind,
        true,
        c,
        end,
        values + place - lag,
        imaginary,
        x,
        b,
        d,
        y,
        place - lag,
      );
    }
    for (; rows > 0; rows--, place += step) {
      const i = width * place;
      single(
        operation,
        kind,
        true,
        c,
        end,
        values + place,
        imaginary,
        x + i,
        b + i,
        d + place,
        y + i,
      );
    }
    c = end;
  }
}
