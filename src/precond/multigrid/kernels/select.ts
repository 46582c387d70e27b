// Choices that do not branch in WebAssembly.
import { int } from '../../../kernels/dual/host';

export function larger(a: number, b: number): number {
  return a < b ? b : a;
}

export function smaller(a: number, b: number): number {
  return b < a ? b : a;
}

export function either(condition: boolean, a: int, b: int): int {
  return condition ? a : b;
}

export function ifAbove(x: number, bar: number): number {
  return x > bar ? x : 0;
}
