/** `factorize` and a solve as a contender: complete SYSTEM SOLUTION. */
import { type Factorization, factorize, SparseMatrix } from 'sparse-f11';
import { readSystem, writeVector } from '../problems/file';
import { secondsFor, serve } from './serve';

const [systemPath, solutionPath] = process.argv.slice(2);

/** With both triangles, so that finding the symmetry is part of the time. */
function load(): { A: SparseMatrix; b: Float64Array } {
  const { n, width, rowStart, columns, values, b } = readSystem(systemPath);
  const field = width === 1 ? 'real' : 'complex';
  return { A: SparseMatrix.fromCompressedRows({ n, field, rowStart, columns, values }), b };
}

const { A, b } = load();

serve(() => {
  let F!: Factorization;
  let x!: Float64Array;
  const factorSeconds = secondsFor(() => (F = factorize(A)));
  const seconds = factorSeconds + secondsFor(() => (x = F.solve(b)));
  const { nnz: factorEntries, bytes: factorBytes } = F;
  F.dispose();
  writeVector(solutionPath, x);
  return { seconds, factorSeconds, iterations: 0, factorEntries, factorBytes };
});
