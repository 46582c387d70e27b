// What a sweep over T computes, and how each of its rows begins and ends. The helpers act on one v128 at
// the byte `row` of the vectors: a complex element, a `pair` of real ones, or one real one.
import { join, madd, ZERO } from '../lanes.as';
import { Tile } from '../packing/format.as';

/** With x = y and a sign of −1, the first three solve with a unit triangle. */
export const enum Pass {
  /** y = db ± eTx, from the first row down. */
  Down,
  /** The same from the last row up. */
  Up,
  /** y = db − eTᴴy, from the last row up. Each row scatters to the sums, and takes its own from them. */
  Adjoint,
  /** y = db + Tx, while Tᴴx is scattered to the sums. */
  Hermitian,
}

export function isBackward(pass: Pass): bool {
  return pass == Pass.Up || pass == Pass.Adjoint;
}

export function gathers(pass: Pass): bool {
  return pass != Pass.Adjoint;
}

export function scatters(pass: Pass): bool {
  return pass == Pass.Adjoint || pass == Pass.Hermitian;
}

@unmanaged
export class Sweep {
  sign: f64;
  complex: bool;
  tiles: Tile;
  records: usize;
  columns: usize;
  values: usize;
  /** Diagonal matrices. Absent: the identity. */
  d: usize;
  e: usize;
  /** Absent: zero. */
  b: usize;
  x: usize;
  y: usize;
  /** If present, a pass that goes up also writes Δy + Tx here, Δ being the diagonal among the values. */
  product: usize;
  /** Neighbouring slabs scatter to different vectors, so they can run at once. Both are kept at zero. */
  evenSums: usize;
  oddSums: usize;
}

export function get(wide: bool, address: usize): v128 {
  return wide ? v128.load(address) : v128.load64_zero(address);
}

export function set(wide: bool, address: usize, z: v128): void {
  if (wide) v128.store(address, z);
  else store<f64>(address, f64x2.extract_lane(z, 0));
}

/** z times the diagonal matrix at an address, if there is one. */
function scaled(complex: bool, pair: bool, diagonal: usize, row: usize, z: v128): v128 {
  if (!diagonal) return z;
  const d = diagonal + row;
  if (!complex) return f64x2.mul(get(pair, d), z);
  return join(f64x2.mul(v128.load64_splat(d), z), f64x2.mul(v128.load64_splat(d, 8), z));
}

/** Writes y = db ± e·sum, and returns it. */
function settle(complex: bool, pair: bool, args: Sweep, row: usize, sum: v128): v128 {
  const wide = complex || pair;
  const b = args.b ? scaled(complex, pair, args.d, row, get(wide, args.b + row)) : ZERO;
  const y = madd(b, f64x2.splat(args.sign), scaled(complex, pair, args.e, row, sum));
  set(wide, args.y + row, y);
  return y;
}

/** What has been scattered to these rows. It leaves zeros. */
export function takeSums(wide: bool, even: usize, odd: usize): v128 {
  const sum = f64x2.add(get(wide, even), get(wide, odd));
  set(wide, even, ZERO);
  set(wide, odd, ZERO);
  return sum;
}

/** The elements that these rows scatter, if they do. */
export function begin(complex: bool, pair: bool, pass: Pass, args: Sweep, row: usize): v128 {
  const wide = complex || pair;
  if (pass != Pass.Adjoint) return scatters(pass) ? get(wide, args.x + row) : ZERO;
  return settle(complex, pair, args, row, takeSums(wide, args.evenSums + row, args.oddSums + row));
}

/** Takes the sums that these rows have gathered, if they do. */
export function finish(
  complex: bool,
  pair: bool,
  pass: Pass,
  args: Sweep,
  row: usize,
  sum: v128,
): void {
  if (!gathers(pass)) return;
  const y = settle(complex, pair, args, row, sum);
  if (pass != Pass.Up || !args.product) return;
  set(
    complex || pair,
    args.product + row,
    f64x2.add(scaled(complex, pair, args.values, row, y), sum),
  );
}
