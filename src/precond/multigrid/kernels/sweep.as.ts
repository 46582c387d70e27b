// sweep.ts, on the two lanes of WebAssembly SIMD.
import { int } from '../../../kernels/dual/host';
import { high, join, low, madd, ZERO } from '../../../kernels/wasm/lanes.as';
import { Action, Pass } from './pass';

export function sweep(task: int, _thread: int, pass: Pass): void {
  const first = pass.blocks[task] * pass.A.chunk;
  const end = min(pass.A.count, first + pass.A.chunk);
  const action = pass.action;
  if (pass.A.complex) complexSlices(pass, first, end);
  // The build makes a copy for each constant, which keeps the tests out of the loop and its values in registers.
  else if (action == Action.Multiply) realSlices(pass, first, end, Action.Multiply);
  else if (action == Action.Add) realSlices(pass, first, end, Action.Add);
  else if (action == Action.Residual) realSlices(pass, first, end, Action.Residual);
  else if (action == Action.Forward) realSlices(pass, first, end, Action.Forward);
  else realSlices(pass, first, end, Action.Backward);
}

function at<T>(array: T): usize {
  return changetype<usize>(array);
}

/** Two singles, as doubles. */
function widened(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

function gather(x: usize, i: usize, j: usize): v128 {
  return v128.load64_lane(x + 8 * j, v128.load64_zero(x + 8 * i), 1);
}

function scatter(y: usize, i: usize, j: usize, pair: v128): void {
  v128.store64_lane(y + 8 * i, pair, 0);
  v128.store64_lane(y + 8 * j, pair, 1);
}

/** The products of two entries, whose columns and values are at these addresses. */
function products(columns: usize, values: usize, x: usize): v128 {
  return f64x2.mul(widened(values), gather(x, load<u32>(columns), load<u32>(columns, 4)));
}

/** The same for the next two. An offset within a load is free. */
function nextProducts(columns: usize, values: usize, x: usize): v128 {
  const a = f64x2.promote_low_f32x4(v128.load64_zero(values, 8));
  return f64x2.mul(a, gather(x, load<u32>(columns, 8), load<u32>(columns, 12)));
}

// prettier-ignore
function realSlices(pass: Pass, first: int, end: int, action: Action): void {
  const start = pass.A.start, rows = at(pass.A.rows), steps = at(pass.steps);
  const columns = at(pass.A.columns), toValues = at(pass.A.values) - columns;
  const b = at(pass.b), x = at(pass.x), y = action >= Action.Forward ? x : at(pass.y);
  const back = action == Action.Backward;
  const stride: usize = back ? -16 : 16;
  let c = columns + (back ? 4 * start[end] - 16 : 4 * start[first]);
  let v = c + toValues;
  for (let slice = back ? end - 1 : first; back ? slice >= first : slice < end; slice += back ? -1 : 1) {
    let upper = ZERO, lower = ZERO;
    const stop = columns + (back ? 4 * start[slice] - 16 : 4 * start[slice + 1]);
    if ((stop - c) & 16) {
      upper = f64x2.add(upper, products(c, v, x)); lower = f64x2.add(lower, nextProducts(c, v, x));
      c += stride; v += stride;
    }
    while (c != stop) {
      upper = f64x2.add(upper, products(c, v, x)); lower = f64x2.add(lower, nextProducts(c, v, x));
      c += stride; v += stride;
      upper = f64x2.add(upper, products(c, v, x)); lower = f64x2.add(lower, nextProducts(c, v, x));
      c += stride; v += stride;
    }
    const own = rows + 16 * slice;
    const i0 = load<u32>(own), i1 = load<u32>(own, 4), i2 = load<u32>(own, 8), i3 = load<u32>(own, 12);
    if (action >= Action.Residual) {
      upper = f64x2.sub(gather(b, i0, i1), upper);
      lower = f64x2.sub(gather(b, i2, i3), lower);
    }
    if (action >= Action.Forward) {
      upper = f64x2.mul(upper, widened(steps + 16 * slice));
      lower = f64x2.mul(lower, widened(steps + 16 * slice + 8));
    }
    if (action != Action.Multiply && action != Action.Residual) {
      upper = f64x2.add(gather(y, i0, i1), upper);
      lower = f64x2.add(gather(y, i2, i3), lower);
    }
    scatter(y, i0, i1, upper);
    scatter(y, i2, i3, lower);
  }
}

// prettier-ignore
function complexSlices(pass: Pass, first: int, end: int): void {
  const start = pass.A.start, rows = pass.A.rows, columns = pass.A.columns;
  const values = at(pass.A.values), x = at(pass.x), y = at(pass.y);
  const back = pass.action == Action.Backward;
  const step = back ? -1 : 1;
  let p = back ? start[end] - 4 : start[first];
  for (let slice = back ? end - 1 : first; slice >= first && slice < end; slice += step) {
    let re0 = ZERO, re1 = ZERO, re2 = ZERO, re3 = ZERO, im0 = ZERO, im1 = ZERO, im2 = ZERO, im3 = ZERO;
    for (const stop = back ? start[slice] - 4 : start[slice + 1]; p != stop; p += 4 * step) {
      let a = widened(values + 8 * p), z = v128.load(x + 16 * columns[p]);
      re0 = madd(re0, low(a, a), z); im0 = madd(im0, high(a, a), z);
      a = widened(values + 8 * p + 8); z = v128.load(x + 16 * columns[p + 1]);
      re1 = madd(re1, low(a, a), z); im1 = madd(im1, high(a, a), z);
      a = widened(values + 8 * p + 16); z = v128.load(x + 16 * columns[p + 2]);
      re2 = madd(re2, low(a, a), z); im2 = madd(im2, high(a, a), z);
      a = widened(values + 8 * p + 24); z = v128.load(x + 16 * columns[p + 3]);
      re3 = madd(re3, low(a, a), z); im3 = madd(im3, high(a, a), z);
    }
    const k = 4 * slice;
    re0 = complexResult(pass, k, join(re0, im0)); re1 = complexResult(pass, k + 1, join(re1, im1));
    re2 = complexResult(pass, k + 2, join(re2, im2)); re3 = complexResult(pass, k + 3, join(re3, im3));
    v128.store(y + 16 * rows[k], re0); v128.store(y + 16 * rows[k + 1], re1);
    v128.store(y + 16 * rows[k + 2], re2); v128.store(y + 16 * rows[k + 3], re3);
  }
}

function complexResult(pass: Pass, k: int, sum: v128): v128 {
  const action = pass.action;
  const i: usize = 16 * pass.A.rows[k];
  if (action >= Action.Residual) sum = f64x2.sub(v128.load(at(pass.b) + i), sum);
  if (action >= Action.Forward) {
    const step = widened(at(pass.steps) + 8 * k);
    sum = join(f64x2.mul(low(step, step), sum), f64x2.mul(high(step, step), sum));
  }
  if (action == Action.Multiply || action == Action.Residual) return sum;
  return f64x2.add(v128.load(at(pass.y) + i), sum);
}
