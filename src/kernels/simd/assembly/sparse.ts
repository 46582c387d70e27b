// Products and triangular solves over the tiles `from` to `to` of T, which is a whole matrix A, its
// lower triangle L or its upper one U. Their values begin with the diagonal Δ, and d is the diagonal of
// the same or another block.
import { Extra, Operation } from './finish';
import { tileAt } from './layout';
import { sweep, Values } from './sweep';

const DOWN = false;
const UP = true;

function over(
  operation: Operation,
  extra: Extra,
  up: bool,
  complex: bool,
  from: u32,
  to: u32,
  tiles: usize,
  values: usize,
  x: usize,
  b: usize,
  d: usize,
  y: usize,
  w: usize,
): void {
  for (let t = from; t < to; t++) {
    const tile = tileAt(tiles, up ? from + to - 1 - t : t);
    if (!complex) sweep(operation, extra, Values.Real, up, tile, values, x, b, d, y, w);
    else if (up && tile.mirrored)
      sweep(operation, extra, Values.Conjugate, up, tile, values, x, b, d, y, w);
    else sweep(operation, extra, Values.Complex, up, tile, values, x, b, d, y, w);
  }
}

/** y = Ax */
export function product(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  over(Operation.Product, Extra.None, DOWN, complex, from, to, T, values, x, 0, 0, y, 0);
}

/** y = (Δ + U)x */
export function upperProduct(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  over(Operation.AddToScaled, Extra.None, UP, complex, from, to, T, values, x, x, values, y, 0);
}

/** y ← y + Lx */
export function addLowerProduct(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  over(Operation.Add, Extra.None, DOWN, complex, from, to, T, values, x, y, 0, y, 0);
}

/** y = (I + L)⁻¹b */
export function forward(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  d: usize,
  b: usize,
  y: usize,
): void {
  over(Operation.Subtract, Extra.None, DOWN, complex, from, to, T, values, y, b, d, y, 0);
}

/** y ← (I + U)⁻¹dy */
export function backward(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  d: usize,
  y: usize,
): void {
  over(Operation.SubtractFromScaled, Extra.None, UP, complex, from, to, T, values, y, y, d, y, 0);
}

/** y = (I + dL)⁻¹db */
export function scaledForward(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  d: usize,
  b: usize,
  y: usize,
): void {
  over(Operation.ScaleDifference, Extra.None, DOWN, complex, from, to, T, values, y, b, d, y, 0);
}

/** y ← (I + dU)⁻¹y */
export function scaledBackward(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  d: usize,
  y: usize,
): void {
  over(Operation.SubtractScaled, Extra.None, UP, complex, from, to, T, values, y, y, d, y, 0);
}

/** y ← (I + dU)⁻¹y, then w = (Δ + U)y */
export function backwardAndProduct(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  d: usize,
  y: usize,
  w: usize,
): void {
  over(Operation.SubtractScaled, Extra.Multiply, UP, complex, from, to, T, values, y, y, d, y, w);
}

/** y ← (I + dL)⁻¹(dy − w) */
export function shiftedForward(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  d: usize,
  y: usize,
  w: usize,
): void {
  over(
    Operation.ScaleDifference,
    Extra.Subtract,
    DOWN,
    complex,
    from,
    to,
    T,
    values,
    y,
    y,
    d,
    y,
    w,
  );
}

/** y ← (I + dU)⁻¹(y + w) */
export function shiftedBackward(
  from: u32,
  to: u32,
  complex: bool,
  T: usize,
  values: usize,
  d: usize,
  y: usize,
  w: usize,
): void {
  over(Operation.SubtractScaled, Extra.Add, UP, complex, from, to, T, values, y, y, d, y, w);
}
