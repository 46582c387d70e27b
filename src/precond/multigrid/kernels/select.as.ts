// select.ts. V8 compiles a choice between doubles to a branch, but this to one instruction.
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
