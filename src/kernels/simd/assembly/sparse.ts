// Products and triangular solves over the tiles `from` to `to` of a packed matrix.
import { tileAt } from './layout';
import { Operation, sweep, Values } from './sweep';

function sweepTiles(
  operation: Operation,
  complex: bool,
  from: u32,
  to: u32,
  tiles: usize,
  values: usize,
  x: usize,
  b: usize,
  d: usize,
  y: usize,
): void {
  for (let t = from; t < to; t++) {
    const tile = tileAt(tiles, operation >= Operation.UpperProduct ? from + to - 1 - t : t);
    if (!complex) sweep(operation, Values.Real, tile, values, x, b, d, y);
    else if (operation >= Operation.UpperProduct && tile.mirrored)
      sweep(operation, Values.Conjugate, tile, values, x, b, d, y);
    else sweep(operation, Values.Complex, tile, values, x, b, d, y);
  }
}

/** y = Ax */
export function product(
  from: u32,
  to: u32,
  complex: bool,
  tiles: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  sweepTiles(Operation.Product, complex, from, to, tiles, values, x, 0, 0, y);
}

/** y = (L + Δ + U)x, where the values begin with the diagonal Δ. */
export function splitProduct(
  from: u32,
  to: u32,
  complex: bool,
  lower: usize,
  upper: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  sweepTiles(Operation.LowerProduct, complex, from, to, lower, values, x, x, values, y);
  sweepTiles(Operation.UpperProduct, complex, from, to, upper, values, x, y, 0, y);
}

/** y = (I + L)⁻¹b */
export function forward(
  from: u32,
  to: u32,
  complex: bool,
  lower: usize,
  values: usize,
  d: usize,
  b: usize,
  y: usize,
): void {
  sweepTiles(Operation.Forward, complex, from, to, lower, values, y, b, d, y);
}

/** y ← (I + U)⁻¹dy */
export function backward(
  from: u32,
  to: u32,
  complex: bool,
  upper: usize,
  values: usize,
  d: usize,
  y: usize,
): void {
  sweepTiles(Operation.Backward, complex, from, to, upper, values, y, y, d, y);
}

/** y = (I + dL)⁻¹db */
export function scaledForward(
  from: u32,
  to: u32,
  complex: bool,
  lower: usize,
  values: usize,
  d: usize,
  b: usize,
  y: usize,
): void {
  sweepTiles(Operation.ScaledForward, complex, from, to, lower, values, y, b, d, y);
}

/** y ← (I + dU)⁻¹y */
export function scaledBackward(
  from: u32,
  to: u32,
  complex: bool,
  upper: usize,
  values: usize,
  d: usize,
  y: usize,
): void {
  sweepTiles(Operation.ScaledBackward, complex, from, to, upper, values, y, y, d, y);
}
