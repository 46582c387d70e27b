// sweep.ts, on the two lanes of WebAssembly SIMD.
import { int } from '../../../kernels/dual/host';
import { high, join, low, madd, ZERO } from '../../../kernels/wasm/lanes.as';
import { Action, Pass } from './pass';

export function sweep(task: int, _thread: int, pass: Pass): void {
  const first = pass.blocks[task] * pass.A.chunk;
  const end = min(pass.A.count, first + pass.A.chunk);
  const step = pass.action == Action.Backward ? -1 : 1;
  const from = step > 0 ? first : end - 1;
  const to = step > 0 ? end : first - 1;
  if (pass.A.complex) complexSlices(pass, from, to, step);
  else realSlices(pass, from, to, step);
}

function at<T>(array: T): usize {
  return changetype<usize>(array);
}

/** Two singles, as doubles. */
function widened(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

/** The doubles at two byte offsets. */
function gather(x: usize, i: usize, j: usize): v128 {
  return v128.load64_lane(x + j, v128.load64_zero(x + i), 1);
}

// prettier-ignore
function realSlices(pass: Pass, from: int, to: int, step: int): void {
  const action = pass.action, start = pass.A.start, rows = pass.A.rows;
  const columns = at(pass.A.columns), values = at(pass.A.values), steps = at(pass.steps);
  const b = at(pass.b), x = at(pass.x), y = at(pass.y);
  for (let slice = from; slice != to; slice += step) {
    let upper = ZERO, lower = ZERO;
    for (let p: usize = 4 * start[slice], end: usize = 4 * start[slice + 1]; p < end; p += 16) {
      const c = columns + p;
      upper = madd(upper, widened(values + p), gather(x, 8 * load<u32>(c), 8 * load<u32>(c, 4)));
      lower = madd(lower, widened(values + p + 8), gather(x, 8 * load<u32>(c, 8), 8 * load<u32>(c, 12)));
    }
    const i0: usize = 8 * rows[4 * slice], i1: usize = 8 * rows[4 * slice + 1];
    const i2: usize = 8 * rows[4 * slice + 2], i3: usize = 8 * rows[4 * slice + 3];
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
    v128.store64_lane(y + i0, upper, 0); v128.store64_lane(y + i1, upper, 1);
    v128.store64_lane(y + i2, lower, 0); v128.store64_lane(y + i3, lower, 1);
  }
}

// prettier-ignore
function complexSlices(pass: Pass, from: int, to: int, step: int): void {
  const start = pass.A.start, rows = pass.A.rows, columns = pass.A.columns;
  const values = at(pass.A.values), x = at(pass.x), y = at(pass.y);
  for (let slice = from; slice != to; slice += step) {
    let re0 = ZERO, re1 = ZERO, re2 = ZERO, re3 = ZERO, im0 = ZERO, im1 = ZERO, im2 = ZERO, im3 = ZERO;
    for (let p = start[slice], end = start[slice + 1]; p < end; p += 4) {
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
