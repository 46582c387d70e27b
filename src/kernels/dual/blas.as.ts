// blas.ts, as WebAssembly has it. The imports are koffi's own functions, with nothing in between.
import { Doubles, int } from './host';

/** Where the process has the WebAssembly memory, which never moves. Zero without BLAS. */
declare function memoryAddress(): u64;

let start: u64 = u64.MAX_VALUE;

export function hasBlas(): bool {
  if (start == u64.MAX_VALUE) start = memoryAddress();
  return start != 0;
}

export function pointer(array: Doubles): u64 {
  return start + changetype<usize>(array);
}

// prettier-ignore
export declare function dgemm(
  order: int, formA: int, formB: int, m: int, n: int, k: int,
  alpha: f64, a: u64, lda: int, b: u64, ldb: int, beta: f64, c: u64, ldc: int,
): void;

// prettier-ignore
export declare function zgemm(
  order: int, formA: int, formB: int, m: int, n: int, k: int,
  alpha: u64, a: u64, lda: int, b: u64, ldb: int, beta: u64, c: u64, ldc: int,
): void;
