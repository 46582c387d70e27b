// Only compiled, with the DOM's types. Those refuse an array whose buffer may be shared.
import { factorize, prepare, solve, solveAsync, type SparseMatrix } from 'sparse-f11';

export async function save(A: SparseMatrix, b: number[]): Promise<Blob> {
  const { x } = await solveAsync(A, b, { signal: AbortSignal.timeout(1000) });
  const F = factorize(A);
  const direct = [F.solve(b), F.solveAdjoint(b), ...F.solveMany([b])];
  return new Blob([x, solve(A, b).x, prepare(A).solve(b).x, A.multiply(x), ...direct]);
}
