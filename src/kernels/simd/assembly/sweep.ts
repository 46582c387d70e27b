// One pass over the rows of a tile. `place` is a row's place in a block of values: its position
// times 8. In a complex vector it lies at twice that.
import { get, high, join, low, madd } from './complex';
import { Extra, finish, finishComplexPair, Operation } from './finish';
import { BATCH, BLOCK, GROUP_ROWS, Tile } from './layout';

export const enum Values {
  Real,
  Complex,
  Conjugate,
}

const enum Record {
  Batch,
  Block,
  Run,
}

const ZERO = f64x2(0, 0);

/** The sum of one row. Its values follow one another from v on or, in a run, lie relative to v. */
function rowSum(
  kind: Values,
  inRun: bool,
  c: usize,
  end: usize,
  v: usize,
  imaginary: usize,
  x: usize,
): v128 {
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
  return complex ? join(sum, kind == Values.Conjugate ? f64x2.neg(crossed) : crossed) : sum;
}

/** The real elements in two columns of a batch. */
function gatherPair(x: usize, c: usize): v128 {
  return v128.load64_lane(x + load<u32>(c, 4), v128.load64_zero(x + load<u32>(c)), 1);
}

/** sum ± a·b */
function accumulate(subtract: bool, sum: v128, a: v128, b: v128): v128 {
  return subtract ? f64x2.sub(sum, f64x2.mul(a, b)) : madd(sum, a, b);
}

/** Four rows, from the one at `place` up. */
function group(
  operation: Operation,
  extra: Extra,
  kind: Values,
  record: Record,
  c: usize,
  end: usize,
  v: usize,
  values: usize,
  imaginary: usize,
  x: usize,
  b: usize,
  d: usize,
  y: usize,
  w: usize,
  place: usize,
): void {
  const i = kind == Values.Real ? place : 2 * place,
    conjugate = kind == Values.Conjugate,
    inRun = record == Record.Run,
    inStep = record != Record.Batch;
  let re01 = ZERO,
    im01 = ZERO,
    re23 = ZERO,
    im23 = ZERO;
  for (x += i; c < end; c += inRun ? 8 : inStep ? 4 : 16) {
    const column = x + load<u32>(c),
      a = inRun ? v + load<u32>(c, 4) : v;
    if (!inRun) v += 32;
    if (kind == Values.Real) {
      re01 = madd(re01, v128.load(a), inStep ? v128.load(column) : gatherPair(x, c));
      re23 = madd(re23, v128.load(a, 16), inStep ? v128.load(column, 16) : gatherPair(x, c + 8));
      continue;
    }
    let x0 = v128.load(column),
      x1 = v128.load(inStep ? column + 16 : x + load<u32>(c, 4));
    let ar = v128.load(a),
      ai = v128.load(a + imaginary);
    re01 = accumulate(!conjugate, madd(re01, ar, low(x0, x1)), ai, high(x0, x1));
    im01 = accumulate(conjugate, madd(im01, ar, high(x0, x1)), ai, low(x0, x1));

    x0 = v128.load(inStep ? column + 32 : x + load<u32>(c, 8));
    x1 = v128.load(inStep ? column + 48 : x + load<u32>(c, 12));
    ar = v128.load(a, 16);
    ai = v128.load(a + imaginary, 16);
    re23 = accumulate(!conjugate, madd(re23, ar, low(x0, x1)), ai, high(x0, x1));
    im23 = accumulate(conjugate, madd(im23, ar, high(x0, x1)), ai, low(x0, x1));
  }

  b += i;
  y += i;
  w += i;
  d += place;
  const delta = values + place;
  if (kind == Values.Real) {
    finish(operation, extra, false, true, re01, b, d, delta, 0, y, w);
    finish(operation, extra, false, true, re23, b + 16, d + 16, delta + 16, 0, y + 16, w + 16);
    return;
  }
  finishComplexPair(operation, extra, re01, im01, b, d, delta, imaginary, y, w);
  finishComplexPair(
    operation,
    extra,
    re23,
    im23,
    b + 32,
    d + 16,
    delta + 16,
    imaginary,
    y + 32,
    w + 32,
  );
}

/** Δ is the diagonal of the values, and d that of the same or another block. */
// prettier-ignore
export function sweep(
  op: Operation, extra: Extra, kind: Values, backward: bool,
  tile: Tile, values: usize, x: usize, b: usize, d: usize, y: usize, w: usize,
): void {
  const complex = kind != Values.Real, im = tile.imaginary;
  const step: usize = backward ? -8 : 8, lag: usize = backward ? 8 * (GROUP_ROWS - 1) : 0;
  const stop: usize = 8 * (backward ? tile.from - 1 : tile.to);
  let place: usize = 8 * (backward ? tile.to - 1 : tile.from);
  let loose = values + tile.loose;

  for (let c = tile.indices; place != stop;) {
    const header = load<i32>(c);
    let end: usize;
    c += 4;
    if (header >= BLOCK) {
      end = c + 4 * (header - BLOCK);
      group(op, extra, kind, Record.Block, c, end, loose, values, im, x, b, d, y, w, place - lag);
      loose += 32 * (header - BLOCK);
      place += GROUP_ROWS * step;
    } else if (header >= BATCH) {
      end = c + 16 * (header - BATCH);
      group(op, extra, kind, Record.Batch, c, end, loose, values, im, x, b, d, y, w, place - lag);
      loose += 32 * (header - BATCH);
      place += GROUP_ROWS * step;
    } else if (header >= 0) {
      end = c + 4 * header;
      const i = complex ? 2 * place : place, sum = rowSum(kind, false, c, end, loose, im, x + i);
      finish(op, extra, complex, false, sum, b + i, d + place, values + place, im, y + i, w + i);
      loose += 8 * header;
      place += step;
    } else {
      end = c + 4 + 8 * load<u32>(c);
      let rows = <u32>-header;
      for (c += 4; rows >= GROUP_ROWS; rows -= GROUP_ROWS, place += GROUP_ROWS * step) {
        const v = values + place - lag;
        group(op, extra, kind, Record.Run, c, end, v, values, im, x, b, d, y, w, place - lag);
      }
      for (; rows > 0; rows--, place += step) {
        const v = values + place, i = complex ? 2 * place : place;
        const sum = rowSum(kind, true, c, end, v, im, x + i);
        finish(op, extra, complex, false, sum, b + i, d + place, v, im, y + i, w + i);
      }
    }
    c = end;
  }
}
