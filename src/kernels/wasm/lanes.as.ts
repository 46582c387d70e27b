// Arithmetic on the two doubles of a v128, which are one complex number or two real ones.

export const ZERO = f64x2(0, 0);

/** (re, im) ↦ (im, re) */
export function swap(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** a + i·b. Products are summed as Σ re(c)·z and Σ im(c)·z, and joined here just once. */
export function join(a: v128, b: v128): v128 {
  return f64x2.add(a, v128.xor(swap(b), f64x2(-0.0, 0.0)));
}

/** sum + a·b, lane by lane. Never fused, so that every machine gives the same bits. */
export function madd(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function lanesSum(z: v128): f64 {
  return f64x2.extract_lane(z, 0) + f64x2.extract_lane(z, 1);
}

/** xᴴy from the sums of x·y and of x·swap(y). */
export function finishDot(straight: v128, crossed: v128): v128 {
  return f64x2(lanesSum(straight), f64x2.extract_lane(crossed, 0) - f64x2.extract_lane(crossed, 1));
}

/** The low lanes of a and b, and their high lanes. */
export function low(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function high(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}
