// Only compiled, with the DOM's types. Those refuse an array whose buffer may be shared.
import { factorize, prepare, solve, solveAsync, type SparseMatrix } from 'sparse-f11';

export async function save(A: SparseMatrix, b: number[]): Promise<Blob> {
  const { x } = await solveAsync(A, b, { signal: AbortSignal.timeout(1000) });
  const F = factorize(A);
  const direct = [F.solve(b), F.solveAdjoint(b), ...F.solveMany([b])];
  return new Blob([x, solve(A, b).x, prepare(A).solve(b).x, A.multiply(x), ...direct]);
}

/** A result and a plain array may each replace the other. */
export function alternate(A: SparseMatrix, b: Float64Array): number {
  let [result, fresh] = [solve(A, b).x, new Float64Array(A.n)];
  fresh = A.multiply(fresh);
  result = result[0] > 0 ? result : b;
  return result[0] + fresh[0];
}
