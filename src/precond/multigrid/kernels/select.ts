/** The larger of two numbers, without a branch in WebAssembly. */
export function larger(a: number, b: number): number {
  return a < b ? b : a;
}
