/** One call of `solve` as a contender: unaided SYSTEM SOLUTION OPTIONS, where OPTIONS is JSON. */
import { solve, type SolveResult, SparseMatrix } from 'sparse-f11';
import { readSystem, writeVector } from '../problems/file';
import { secondsFor, serve } from './serve';

const [systemPath, solutionPath, json] = process.argv.slice(2);
const options = JSON.parse(json);

// Both triangles are stored, as for the peers, so that any symmetry is for `solve` to find.
function load(): { A: SparseMatrix; b: Float64Array } {
  const { n, width, rowStart, columns, values, b } = readSystem(systemPath);
  const field = width === 1 ? 'real' : 'complex';
  return { A: SparseMatrix.fromCompressedRows({ n, field, rowStart, columns, values }), b };
}

const { A, b } = load();

serve(() => {
  let result!: SolveResult;
  const seconds = secondsFor(() => (result = solve(A, b, options)));
  writeVector(solutionPath, result.x);
  return { seconds, factorSeconds: NaN, iterations: result.iterations };
});
