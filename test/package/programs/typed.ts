// Only compiled. Each expected error shows that an entry's types are more than `any`.
import { solve, solveAsync, type SolveResult } from 'sparse-f11';
import { readMatrix } from 'sparse-f11/io';
import { f11zaf, ref, type Ref } from 'sparse-f11/nag';

export async function use(path: string, ifail: Ref<number> = ref(0)): Promise<SolveResult> {
  const A = await readMatrix(path);
  // @ts-expect-error A number is not a source.
  await readMatrix(1);
  // @ts-expect-error Arguments are missing.
  f11zaf(A.n, ifail);
  // @ts-expect-error There is no such method.
  solve(A, [1], { method: 'guess' });
  const seen: unknown[] = [];
  solve(A, [1], { monitor: (progress) => seen.push(progress) });
  // @ts-expect-error A controller is not a signal.
  await solveAsync(A, [1], { signal: { abort() {} } });
  return solveAsync(A, [1], { method: 'gmres' });
}
