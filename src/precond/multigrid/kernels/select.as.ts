// select.ts. V8 compiles a choice that depends on doubles to a branch, but not these.
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function smaller(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function either(condition: bool, a: i32, b: i32): i32 {
  return b ^ ((a ^ b) & -(<i32>condition));
}

export function ifAbove(x: f64, bar: f64): f64 {
  const both = f64x2.splat(x);
  return f64x2.extract_lane(v128.and(both, f64x2.gt(both, f64x2.splat(bar))), 0);
}
