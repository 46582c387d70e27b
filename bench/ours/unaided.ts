/** One call of `solve` as a contender: unaided SYSTEM SOLUTION OPTIONS, where OPTIONS is JSON. */
import { solve, type SolveResult } from 'sparse-f11';
import { writeVector } from '../problems/file';
import { load } from './load';
import { secondsFor, serve } from './serve';

const [systemPath, solutionPath, json] = process.argv.slice(2);
const options = JSON.parse(json);

const { A, b } = load(systemPath);

serve(() => {
  let result!: SolveResult;
  const seconds = secondsFor(() => (result = solve(A, b, options)));
  writeVector(solutionPath, result.x);
  return { seconds, factorSeconds: NaN, iterations: result.iterations };
});
