import { prepare, type SolveOptions, type SolveResult, SparseMatrix } from 'sparse-f11';
import { type System, TOLERANCE } from '../problems/system';
import { MAXITN, ORDER } from './storage';
import type { Program, Task } from './task';

/** A program that uses `prepare` on an unsymmetric matrix, with the settings of the NAG caller. */
export function prepared(system: System, { method, fill = 0, pivoting }: Task): Program {
  const { n, width, rowStart, columns, values, b } = system;
  const field = width === 1 ? 'real' : 'complex';
  const A = SparseMatrix.fromCompressedRows({ n, field, rowStart, columns, values });
  const options: SolveOptions = {
    method,
    ...(method === 'bicgstab' && { degree: ORDER.bicgstab }),
    ...(method === 'gmres' && { restart: ORDER.gmres }),
    preconditioner: { kind: 'ilu', fill, pivoting: pivoting ? 'complete' : 'none' },
    criterion: 'backward',
    tolerance: TOLERANCE,
    maxIterations: MAXITN,
  };
  let solver: ReturnType<typeof prepare> | undefined;
  let result: SolveResult;
  return {
    factorize() {
      solver?.dispose();
      solver = prepare(A, options);
    },
    solve() {
      result = solver!.solve(b);
    },
    outcome: () => ({ x: result.x, iterations: result.iterations }),
  };
}
