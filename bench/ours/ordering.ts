/** An ordering as a contender, for a symmetric matrix: ordering SYSTEM amd|dissection. */
import { predictFactor, SparseMatrix } from 'sparse-f11';
import { readSystem } from '../problems/file';
import { secondsFor, serve } from './serve';

const [systemPath, name] = process.argv.slice(2);
const ordering = name as 'amd' | 'dissection';
const { n, rowStart, columns, values } = readSystem(systemPath);
const A = SparseMatrix.fromCompressedRows({ n, field: 'real', rowStart, columns, values });

serve(() => {
  let factorEntries = NaN;
  const seconds = secondsFor(() => (factorEntries = predictFactor(A, { ordering }).nnz));
  return { seconds, factorSeconds: seconds, iterations: 0, factorEntries };
});
