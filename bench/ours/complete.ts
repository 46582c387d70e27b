/** `factorize` and a solve as a contender: complete SYSTEM SOLUTION. */
import { type Factorization, factorize } from 'sparse-f11';
import { writeVector } from '../problems/file';
import { load } from './load';
import { secondsFor, serve } from './serve';

const [systemPath, solutionPath] = process.argv.slice(2);

const { A, b } = load(systemPath);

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
