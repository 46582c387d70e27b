import type { SparseMatrix } from '../../src';
import { seeded } from '../support/systems';

export const randomFor = ({ n, field }: SparseMatrix, seed: number): Float64Array =>
  new Float64Array(field === 'real' ? n : 2 * n).map(seeded(seed));

export const norm = (x: Float64Array): number => Math.sqrt(x.reduce((sum, v) => sum + v * v, 0));

export function relativeResidual(A: SparseMatrix, b: Float64Array, x: Float64Array): number {
  return norm(A.multiply(x).map((v, k) => b[k] - v)) / norm(b);
}
