import { SparseMatrix } from 'sparse-f11';
import { readSystem } from '../problems/file';

/** With both triangles, as the peers have it, so that finding the symmetry is part of the time. */
export function load(path: string): { A: SparseMatrix; b: Float64Array } {
  const { n, width, rowStart, columns, values, b } = readSystem(path);
  const field = width === 1 ? 'real' : 'complex';
  return { A: SparseMatrix.fromCompressedRows({ n, field, rowStart, columns, values }), b };
}
