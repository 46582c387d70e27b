// Products and triangular solves over the rows `from` to `to` of a packed matrix.
import { join, madd, sizeOf, times } from './complex';
import { at, BLOCK_ROWS, Packed } from './layout';

const enum Task {
  /** y = Ax */
  Product,
  /** y = b − Ly, top down */
  Forward,
  /** y = b∘y − Uy, bottom up, where b holds the reciprocals of the pivots */
  Backward,
}

const ZERO = f64x2(0, 0);

/** What the task makes of the sums for the 16 bytes at `offset`. */
function finish(task: Task, complex: bool, sum: v128, b: usize, y: usize, offset: usize): v128 {
  if (task == Task.Product) return sum;
  if (task == Task.Forward) return f64x2.sub(v128.load(b + offset), sum);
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
  task: Task,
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
  if (task == Task.Product) return sum;
  return (
    (task == Task.Forward ? load<f64>(b + offset) : load<f64>(b + offset) * load<f64>(y + offset)) -
    sum
  );
}

function complexBlock(
  task: Task,
  c: usize,
  end: usize,
  v: usize,
  x: usize,
  b: usize,
  y: usize,
  offset: usize,
): void {
  let r0 = ZERO,
    r1 = ZERO,
    r2 = ZERO,
    r3 = ZERO,
    i0 = ZERO,
    i1 = ZERO,
    i2 = ZERO,
    i3 = ZERO;
  for (; c < end; c += 4, v += 64) {
    const column = x + load<u32>(c);
    let xj = v128.load(column);
    r0 = madd(r0, v128.load64_splat(v), xj);
    i0 = madd(i0, v128.load64_splat(v, 8), xj);
    r1 = madd(r1, v128.load64_splat(v, 16), (xj = v128.load(column, 16)));
    i1 = madd(i1, v128.load64_splat(v, 24), xj);
    r2 = madd(r2, v128.load64_splat(v, 32), (xj = v128.load(column, 32)));
    i2 = madd(i2, v128.load64_splat(v, 40), xj);
    r3 = madd(r3, v128.load64_splat(v, 48), (xj = v128.load(column, 48)));
    i3 = madd(i3, v128.load64_splat(v, 56), xj);
  }
  v128.store(y + offset, finish(task, true, join(r0, i0), b, y, offset));
  v128.store(y + offset + 16, finish(task, true, join(r1, i1), b, y, offset + 16));
  v128.store(y + offset + 32, finish(task, true, join(r2, i2), b, y, offset + 32));
  v128.store(y + offset + 48, finish(task, true, join(r3, i3), b, y, offset + 48));
}

function realBlock(
  task: Task,
  c: usize,
  end: usize,
  v: usize,
  x: usize,
  b: usize,
  y: usize,
  offset: usize,
): void {
  let low = ZERO,
    high = ZERO;
  for (; c < end; c += 4, v += 32) {
    const column = x + load<u32>(c);
    low = madd(low, v128.load(v), v128.load(column));
    high = madd(high, v128.load(v, 16), v128.load(column, 16));
  }
  v128.store(y + offset, finish(task, false, low, b, y, offset));
  v128.store(y + offset + 16, finish(task, false, high, b, y, offset + 16));
}

function rows(
  task: Task,
  complex: bool,
  from: u32,
  to: u32,
  A: Packed,
  x: usize,
  b: usize,
  y: usize,
): void {
  const size = sizeOf(complex);
  const backward = task == Task.Backward;
  let c = A.indices + 4 * (at(A.start, from) + from);
  let v = A.values + size * at(A.start, from);
  // The edge, in the vectors, between the rows that are done and the rest.
  let edge = size * (backward ? A.lastRow + 1 - from : from);
  const stop = size * (backward ? A.lastRow + 1 - to : to);

  while (edge != stop) {
    const length = load<i32>(c);
    c += 4;
    if (length < 0) {
      const end = c - 4 * length;
      if (backward) edge -= BLOCK_ROWS * size;
      if (complex) complexBlock(task, c, end, v, x, b, y, edge);
      else realBlock(task, c, end, v, x, b, y, edge);
      if (!backward) edge += BLOCK_ROWS * size;
      v -= BLOCK_ROWS * size * length;
      c = end;
    } else {
      const end = c + 4 * length;
      if (backward) edge -= size;
      if (complex) v128.store(y + edge, finish(task, true, complexRow(c, end, v, x), b, y, edge));
      else store<f64>(y + edge, realRow(task, c, end, v, x, b, y, edge));
      if (!backward) edge += size;
      v += size * length;
      c = end;
    }
  }
}

export function realProduct(from: u32, to: u32, A: Packed, x: usize, y: usize): void {
  rows(Task.Product, false, from, to, A, x, 0, y);
}

export function complexProduct(from: u32, to: u32, A: Packed, x: usize, y: usize): void {
  rows(Task.Product, true, from, to, A, x, 0, y);
}

export function realForward(from: u32, to: u32, L: Packed, b: usize, y: usize): void {
  rows(Task.Forward, false, from, to, L, y, b, y);
}

export function complexForward(from: u32, to: u32, L: Packed, b: usize, y: usize): void {
  rows(Task.Forward, true, from, to, L, y, b, y);
}

export function realBackward(from: u32, to: u32, U: Packed, pivots: usize, y: usize): void {
  rows(Task.Backward, false, from, to, U, y, pivots, y);
}

export function complexBackward(from: u32, to: u32, U: Packed, pivots: usize, y: usize): void {
  rows(Task.Backward, true, from, to, U, y, pivots, y);
}
