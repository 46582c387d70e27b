// Loops over the rows `from` to `to` of a packed matrix, whose columns are byte offsets into x.
import { join, madd } from './complex';

function complexRow(start: usize, columns: usize, values: usize, x: usize): v128 {
  const first = load<u32>(start);
  const end = columns + 4 * load<u32>(start, 4);
  let re = f64x2(0, 0),
    im = f64x2(0, 0);
  for (let c = columns + 4 * first, v = values + 16 * first; c < end; c += 4, v += 16) {
    const xj = v128.load(x + load<u32>(c));
    re = madd(re, v128.load64_splat(v), xj);
    im = madd(im, v128.load64_splat(v, 8), xj);
  }
  return join(re, im);
}

function realRow(start: usize, columns: usize, values: usize, x: usize): f64 {
  const first = load<u32>(start);
  const end = columns + 4 * load<u32>(start, 4);
  let c = columns + 4 * first,
    v = values + 8 * first;
  let pairs = f64x2(0, 0);
  for (; c + 4 < end; c += 8, v += 16) {
    const xj = v128.load64_lane(x + load<u32>(c, 4), v128.load64_zero(x + load<u32>(c)), 1);
    pairs = madd(pairs, v128.load(v), xj);
  }
  const sum = f64x2.extract_lane(pairs, 0) + f64x2.extract_lane(pairs, 1);
  return c < end ? sum + load<f64>(v) * load<f64>(x + load<u32>(c)) : sum;
}

/** y = Ax */
export function complexProduct(
  from: usize,
  to: usize,
  start: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (let i = from; i < to; i++)
    v128.store(y + 16 * i, complexRow(start + 4 * i, columns, values, x));
}

export function realProduct(
  from: usize,
  to: usize,
  start: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (let i = from; i < to; i++) store<f64>(y + 8 * i, realRow(start + 4 * i, columns, values, x));
}

/** y = x − Ly, top down. */
export function complexForward(
  from: usize,
  to: usize,
  start: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (let i = from; i < to; i++) {
    v128.store(
      y + 16 * i,
      f64x2.sub(v128.load(x + 16 * i), complexRow(start + 4 * i, columns, values, y)),
    );
  }
}

export function realForward(
  from: usize,
  to: usize,
  start: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (let i = from; i < to; i++) {
    store<f64>(y + 8 * i, load<f64>(x + 8 * i) - realRow(start + 4 * i, columns, values, y));
  }
}

/** y = D⁻¹y − Uy, bottom up. U and D⁻¹ are packed last row first, so that they stream forwards. */
export function complexBackward(
  from: usize,
  to: usize,
  start: usize,
  columns: usize,
  values: usize,
  pivots: usize,
  y: usize,
  lastRow: usize,
): void {
  for (let i = from; i < to; i++) {
    const at = y + 16 * (lastRow - i);
    const yi = v128.load(at),
      d = pivots + 16 * i;
    const scaled = join(
      f64x2.mul(v128.load64_splat(d), yi),
      f64x2.mul(v128.load64_splat(d, 8), yi),
    );
    v128.store(at, f64x2.sub(scaled, complexRow(start + 4 * i, columns, values, y)));
  }
}

export function realBackward(
  from: usize,
  to: usize,
  start: usize,
  columns: usize,
  values: usize,
  pivots: usize,
  y: usize,
  lastRow: usize,
): void {
  for (let i = from; i < to; i++) {
    const at = y + 8 * (lastRow - i);
    store<f64>(
      at,
      load<f64>(pivots + 8 * i) * load<f64>(at) - realRow(start + 4 * i, columns, values, y),
    );
  }
}
