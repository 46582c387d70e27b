// loops.ts, on the two lanes of WebAssembly SIMD. The contracts are stated there.
import { join, madd, swap, ZERO } from '../wasm/lanes.as';
import { Doubles, int } from './host';

function at(array: Doubles, i: int = 0): usize {
  return changetype<usize>(array) + 8 * i;
}

export function clear(n: int, x: Doubles): void {
  for (let i = 0; i + 1 < n; i += 2) v128.store(at(x, i), ZERO);
  if (n & 1) x[n - 1] = 0;
}

export function copyTo(n: int, x: Doubles, y: Doubles): void {
  for (let i = 0; i + 1 < n; i += 2) v128.store(at(y, i), v128.load(at(x, i)));
  if (n & 1) y[n - 1] = x[n - 1];
}

export function largest(n: int, x: Doubles): f64 {
  let even = ZERO,
    odd = ZERO,
    i = 0;
  for (; i + 3 < n; i += 4) {
    even = f64x2.pmax(even, f64x2.abs(v128.load(at(x, i))));
    odd = f64x2.pmax(odd, f64x2.abs(v128.load(at(x, i), 16)));
  }
  for (; i < n; i++) even = f64x2.pmax(even, f64x2.abs(v128.load64_zero(at(x, i))));
  even = f64x2.pmax(even, odd);
  return f64x2.extract_lane(f64x2.pmax(even, swap(even)), 0);
}

export function realMultiple(n: int, alpha: f64, x: Doubles, y: Doubles, add: bool): void {
  const factor = f64x2.splat(alpha);
  for (let i = 0; i + 1 < n; i += 2) put(at(y, i), f64x2.mul(factor, v128.load(at(x, i))), add);
  if (n & 1) y[n - 1] = add ? y[n - 1] + alpha * x[n - 1] : alpha * x[n - 1];
}

export function complexMultiple(n: int, re: f64, im: f64, x: Doubles, y: Doubles, add: bool): void {
  const straight = f64x2.splat(re),
    crossed = f64x2(-im, im);
  for (let i = 0; i < 2 * n; i += 2) {
    const z = v128.load(at(x, i));
    put(at(y, i), madd(f64x2.mul(straight, z), crossed, swap(z)), add);
  }
}

function put(address: usize, value: v128, add: bool): void {
  v128.store(address, add ? f64x2.add(v128.load(address), value) : value);
}

// prettier-ignore
export function pairSums(pairs: int, x: Doubles, y: Doubles, crossed: bool, sums: Doubles): void {
  let straight = ZERO, across = ZERO, nextStraight = ZERO, nextAcross = ZERO;
  // The two sets of sums change places at each pair, so that no addition waits for the one before.
  for (let i = 0; i < 2 * pairs; i += 2) {
    const u = v128.load(at(x, i)), v = v128.load(at(y, i));
    const first = madd(straight, u, v);
    straight = nextStraight;
    nextStraight = first;
    if (!crossed) continue;
    const second = madd(across, u, swap(v));
    across = nextAcross;
    nextAcross = second;
  }
  v128.store(at(sums), f64x2.add(straight, nextStraight));
  v128.store(at(sums), f64x2.add(across, nextAcross), 16);
}

// prettier-ignore
export function packTiles(
  rows: int, columns: int, complex: bool, a: Doubles, stride: int, packed: Doubles,
): void {
  const slot = complex ? 8 : 4, whole = rows & ~3;
  // Down the columns, as memory delivers them. Four at once keep more loads in flight, and fill whole
  // cache lines of a tile.
  const grouped = columns & ~3, next = 8 * stride;
  for (let j = 0; j < grouped; j += 4) {
    let from = at(a, j * stride), to = at(packed, slot * j);
    for (let i = 0; i < whole; i += 4, from += 32, to += 8 * slot * columns) {
      packWhole(to, from, complex);
      packWhole(to + 8 * slot, from + next, complex);
      packWhole(to + 16 * slot, from + 2 * next, complex);
      packWhole(to + 24 * slot, from + 3 * next, complex);
    }
  }
  for (let j = 0; j < columns; j++) {
    const from = at(a, j * stride);
    const to = at(packed, slot * j);
    for (let i = 0; j >= grouped && i < whole; i += 4)
      packWhole(to + 2 * slot * columns * i, from + 8 * i, complex);
    if (whole == rows) continue;
    const last = from + 8 * whole, rest = rows - whole;
    const upper = rest > 1 ? v128.load(last) : v128.load64_zero(last);
    const lower = rest > 2 ? v128.load64_zero(last, 16) : ZERO;
    packFour(to + 2 * slot * columns * whole, upper, lower, complex);
  }
}

function packWhole(to: usize, from: usize, complex: bool): void {
  packFour(to, v128.load(from), v128.load(from, 16), complex);
}

function packFour(to: usize, upper: v128, lower: v128, complex: bool): void {
  v128.store(to, upper);
  v128.store(to, lower, 16);
  if (!complex) return;
  v128.store(to, join(ZERO, upper), 32);
  v128.store(to, join(ZERO, lower), 48);
}

/** A tile of 4 by 4 stays in eight registers. */
// prettier-ignore
export function subtractStrip(
  rows: int, columns: int, depth: int, packed: Doubles,
  b: Doubles, strideB: int, c: Doubles, strideC: int, fresh: bool,
): void {
  // Columns that are missing repeat the last, and are not stored.
  const b0 = at(b), b1 = at(b, min(1, columns - 1) * strideB);
  const b2 = at(b, min(2, columns - 1) * strideB), b3 = at(b, min(3, columns - 1) * strideB);
  const end: usize = 8 * depth;
  let a = at(packed);
  for (let top = 0; top < rows; top += 4) {
    let u0 = ZERO, u1 = ZERO, u2 = ZERO, u3 = ZERO, l0 = ZERO, l1 = ZERO, l2 = ZERO, l3 = ZERO;
    for (let k: usize = 0; k < end; k += 8, a += 32) {
      const upper = v128.load(a), lower = v128.load(a, 16);
      let s = v128.load64_splat(b0 + k);
      u0 = madd(u0, upper, s); l0 = madd(l0, lower, s);
      s = v128.load64_splat(b1 + k);
      u1 = madd(u1, upper, s); l1 = madd(l1, lower, s);
      s = v128.load64_splat(b2 + k);
      u2 = madd(u2, upper, s); l2 = madd(l2, lower, s);
      s = v128.load64_splat(b3 + k);
      u3 = madd(u3, upper, s); l3 = madd(l3, lower, s);
    }
    const count = rows - top;
    deduct(at(c, top), count, fresh, u0, l0);
    if (columns > 1) deduct(at(c, top + strideC), count, fresh, u1, l1);
    if (columns > 2) deduct(at(c, top + 2 * strideC), count, fresh, u2, l2);
    if (columns > 3) deduct(at(c, top + 3 * strideC), count, fresh, u3, l3);
  }
}

function deduct(to: usize, count: int, fresh: bool, upper: v128, lower: v128): void {
  if (count > 1) v128.store(to, f64x2.sub(fresh ? ZERO : v128.load(to), upper));
  if (count > 3) v128.store(to, f64x2.sub(fresh ? ZERO : v128.load(to, 16), lower), 16);
  else if (count & 1) {
    const last = to + 8 * (count - 1);
    store<f64>(
      last,
      (fresh ? 0 : load<f64>(last)) - f64x2.extract_lane(count == 1 ? upper : lower, 0),
    );
  }
}
