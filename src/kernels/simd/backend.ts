import type { Backend, Workload } from '../backend';
import type { DenseKernels } from '../dense';
import { widthOf } from '../scalar';
import { Space } from '../space';
import { entryCount, identityOrder } from '../storage';
import type { CompressedRows } from '../storage';
import { scheduleFactor } from '../threads/schedule';
import { heapVectors, simdKernels, strideOf } from './dense';
import { positionsFor, simdProduct, simdSolver } from './operators';
import type { Session } from './session';

/** An upper bound on the heap that a workload takes. */
export function bytesFor({ field, n, matrices, factor, vectorCount }: Workload): number {
  const entryBytes = 4 + 8 * widthOf(field);
  const packed = (matrix: CompressedRows): number =>
    entryCount(matrix) * entryBytes * (matrix.hermitian ? 2 : 1) + 10 * matrix.n;
  const forMatrices = matrices.reduce((sum, matrix) => sum + packed(matrix), 0);
  const forFactor = factor ? packed(factor) + 4 * entryBytes * factor.n : 0;
  return forMatrices + forFactor + (vectorCount + 1) * strideOf(n * widthOf(field)) + 2 ** 16;
}

/** Copies the workload into WebAssembly memory, once, with the unknowns in the factor's level order. */
export function simdBackend(
  { field, n, matrices, factor }: Workload,
  session: Session,
  refine: (kernels: DenseKernels) => DenseKernels,
): Backend {
  const schedule = factor && scheduleFactor(factor);
  const position = factor && schedule ? positionsFor(factor, schedule, n) : identityOrder(n);
  const kernels = refine(simdKernels(session, n * widthOf(field)));
  return {
    name: 'simd',
    products: matrices.map((matrix) => simdProduct(session, matrix, position)),
    solveWithFactor: factor && schedule && simdSolver(session, factor, schedule, position),
    space: new Space(field, n, kernels, heapVectors(session.heap), position),
  };
}
