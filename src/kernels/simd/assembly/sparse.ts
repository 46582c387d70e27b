// Products and triangular solves over the rows `from` to `to` of a packed matrix.
import { high, join, low, madd, sizeOf, times } from './complex';
import { at, BLOCK_ROWS, Packed } from './layout';

const enum Operation {
  /** y = Ax */
  Product,
  /** y = b − Ly, top down */
  Forward,
  /** y = b∘y − Uy, bottom up, where b holds the reciprocals of the pivots */
  Backward,
}

const ZERO = f64x2(0, 0);

/** What the operation makes of the sums for the 16 bytes at `offset`. */
function finish(
  operation: Operation,
  complex: bool,
  sum: v128,
  b: usize,
  y: usize,
  offset: usize,
): v128 {
  if (operation == Operation.Product) return sum;
  if (operation == Operation.Forward) return f64x2.sub(v128.load(b + offset), sum);
  return f64x2.sub(times(complex, b + offset, v128.load(y + offset)), sum);
}

function complexRow(c: usize, end: usize, v: usize, x: usize): v128 {
  let re = ZERO,
    im = ZERO;
  for (; c < end; c += 4, v += 16) {
    const xj = v128.load(x + load<u32>(c));
    re = madd(re, v128.load64_splat(v), xj);
    im = madd(im, v128.load64_splat(v, 8), xj);
  }
  return join(re, im);
}

function realRow(
  operation: Operation,
  c: usize,
  end: usize,
  v: usize,
  x: usize,
  b: usize,
  y: usize,
  offset: usize,
): f64 {
  let sum: f64 = 0;
  for (; c < end; c += 4, v += 8) sum += load<f64>(v) * load<f64>(x + load<u32>(c));
  if (operation == Operation.Product) return sum;
  return (
    (operation == Operation.Forward
      ? load<f64>(b + offset)
      : load<f64>(b + offset) * load<f64>(y + offset)) - sum
  );
}

function complexBlock(
  operation: Operation,
  c: usize,
  end: usize,
  v: usize,
  plane: usize,
  x: usize,
  b: usize,
  y: usize,
  offset: usize,
): void {
  let re01 = ZERO,
    im01 = ZERO,
    re23 = ZERO,
    im23 = ZERO;
  for (; c < end; c += 4, v += 16) {
    const column = x + load<u32>(c);
    let x0 = v128.load(column),
      x1 = v128.load(column, 16);
    let ar = v128.load(v),
      ai = v128.load(v + plane);
    re01 = madd(re01, ar, low(x0, x1));
    im01 = madd(im01, ar, high(x0, x1));
    re01 = f64x2.sub(re01, f64x2.mul(ai, high(x0, x1)));
    im01 = madd(im01, ai, low(x0, x1));

    x0 = v128.load(column, 32);
    x1 = v128.load(column, 48);
    ar = v128.load(v + 2 * plane);
    ai = v128.load(v + 3 * plane);
    re23 = madd(re23, ar, low(x0, x1));
    im23 = madd(im23, ar, high(x0, x1));
    re23 = f64x2.sub(re23, f64x2.mul(ai, high(x0, x1)));
    im23 = madd(im23, ai, low(x0, x1));
  }
  v128.store(y + offset, finish(operation, true, low(re01, im01), b, y, offset));
  v128.store(y + offset + 16, finish(operation, true, high(re01, im01), b, y, offset + 16));
  v128.store(y + offset + 32, finish(operation, true, low(re23, im23), b, y, offset + 32));
  v128.store(y + offset + 48, finish(operation, true, high(re23, im23), b, y, offset + 48));
}

function realBlock(
  operation: Operation,
  c: usize,
  end: usize,
  v: usize,
  plane: usize,
  x: usize,
  b: usize,
  y: usize,
  offset: usize,
): void {
  let sum01 = ZERO,
    sum23 = ZERO;
  for (; c < end; c += 4, v += 16) {
    const column = x + load<u32>(c);
    sum01 = madd(sum01, v128.load(v), v128.load(column));
    sum23 = madd(sum23, v128.load(v + plane), v128.load(column, 16));
  }
  v128.store(y + offset, finish(operation, false, sum01, b, y, offset));
  v128.store(y + offset + 16, finish(operation, false, sum23, b, y, offset + 16));
}

function rows(
  operation: Operation,
  complex: bool,
  from: u32,
  to: u32,
  A: Packed,
  x: usize,
  b: usize,
  y: usize,
): void {
  const size = sizeOf(complex),
    backward = operation == Operation.Backward;
  const plane: usize = to - from >= BLOCK_ROWS ? at(A.start, from + 1) : 0;
  let c = A.indices + 4 * (at(A.start, from) + from);
  let inBlocks = A.values + size * at(A.start, from);
  let inRows = inBlocks + (size / 4) * plane;
  // The edge, in the vectors, between the rows that are done and the rest.
  let edge = size * (backward ? A.lastRow + 1 - from : from);
  const stop = size * (backward ? A.lastRow + 1 - to : to);

  while (edge != stop) {
    const length = load<i32>(c);
    c += 4;
    if (length < 0) {
      const end = c - 4 * length;
      if (backward) edge -= size * BLOCK_ROWS;
      if (complex) complexBlock(operation, c, end, inBlocks, plane, x, b, y, edge);
      else realBlock(operation, c, end, inBlocks, plane, x, b, y, edge);
      if (!backward) edge += size * BLOCK_ROWS;
      inBlocks -= 16 * length;
      c = end;
    } else {
      const end = c + 4 * length;
      if (backward) edge -= size;
      if (complex)
        v128.store(y + edge, finish(operation, true, complexRow(c, end, inRows, x), b, y, edge));
      else store<f64>(y + edge, realRow(operation, c, end, inRows, x, b, y, edge));
      if (!backward) edge += size;
      inRows += size * length;
      c = end;
    }
  }
}

export function realProduct(from: u32, to: u32, A: Packed, x: usize, y: usize): void {
  rows(Operation.Product, false, from, to, A, x, 0, y);
}

export function complexProduct(from: u32, to: u32, A: Packed, x: usize, y: usize): void {
  rows(Operation.Product, true, from, to, A, x, 0, y);
}

export function realForward(from: u32, to: u32, L: Packed, b: usize, y: usize): void {
  rows(Operation.Forward, false, from, to, L, y, b, y);
}

export function complexForward(from: u32, to: u32, L: Packed, b: usize, y: usize): void {
  rows(Operation.Forward, true, from, to, L, y, b, y);
}

export function realBackward(from: u32, to: u32, U: Packed, pivots: usize, y: usize): void {
  rows(Operation.Backward, false, from, to, U, y, pivots, y);
}

export function complexBackward(from: u32, to: u32, U: Packed, pivots: usize, y: usize): void {
  rows(Operation.Backward, true, from, to, U, y, pivots, y);
}
