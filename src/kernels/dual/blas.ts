// BLAS, as dual code reaches it. The WebAssembly build takes blas.as.ts instead.
import type { MatrixProducts } from '../blas/library';
import type { Doubles } from './host';

let routines: MatrixProducts['routines'] | undefined;

/** Runs dual code as JavaScript, with these routines if there are any. */
export function withProducts<Result>(
  products: MatrixProducts | undefined,
  task: () => Result,
): Result {
  const before = routines;
  routines = products?.routines;
  try {
    return task();
  } finally {
    routines = before;
  }
}

export const hasBlas = (): boolean => routines !== undefined;

export const pointer = (array: Doubles): Doubles => array;

export const dgemm = (...args: (number | Doubles)[]): void => void routines!.dgemm(...args);
export const zgemm = (...args: (number | Doubles)[]): void => void routines!.zgemm(...args);
