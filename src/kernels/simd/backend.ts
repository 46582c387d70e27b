import { storedIn } from '../backend';
import type { Backend, Workload } from '../backend';
import type { DenseKernels } from '../dense';
import { widthOf } from '../scalar';
import { Space } from '../space';
import { entryCount, identityOrder } from '../storage';
import type { CompressedRows } from '../storage';
import { heapVectors, simdKernels, strideOf } from './dense';
import type { Engine } from './engine';
import { simdProduct } from './operators';
import { packedBytes } from './pack';
import { pivotingBytes, simdSolver } from './pivoting';
import { Session } from './session';

/** An upper bound on the heap that a workload takes. */
export function bytesFor(workload: Workload): number {
  const { n, factor } = workload;
  const stored = storedIn(workload);
  const packed = stored.reduce((sum, rows) => sum + packedBytes(rows), 0);
  // Positions, and the lists of tiles, tasks and partial sums.
  const tables = (9 + stored.length) * (factor?.n ?? n);
  const pivoting = factor ? pivotingBytes(factor) : 0;
  return packed + tables + pivoting + scratchBytes(workload) + 2 ** 20;
}

function scratchBytes(workload: Workload): number {
  const { field, n, vectorCount } = workload;
  const vectors = (vectorCount + 1) * strideOf(n * widthOf(field));
  return Math.max(vectors, ...storedIn(workload).map(stagingBytes)) + 2 ** 20;
}

/**
 * While a matrix is packed: its indices and any mirror image, six integers for each row, and three
 * vectors, of which two may be a dense row of matrix and of factor.
 */
function stagingBytes(rows: CompressedRows): number {
  const { field, n, hermitian } = rows;
  return (hermitian ? 12 : 4) * entryCount(rows) + 24 * (1 + widthOf(field)) * n;
}

/** Copies the workload into WebAssembly memory, once, with the unknowns in the factor's level order. */
export function simdBackend(
  workload: Workload,
  engine: Engine,
  threads: number,
  refine: (kernels: DenseKernels) => DenseKernels,
): Backend {
  const { field, n, matrices, factor, wantsNorm } = workload;
  const session = new Session(engine, threads, scratchBytes(workload));
  const multiplicands = matrices.map((matrix, k) => ({ matrix, wantsNorm: wantsNorm && k === 0 }));
  const solver = factor && simdSolver(session, factor, n, multiplicands[0]);
  const position = solver?.position ?? session.heap.copyOf(identityOrder(n));
  const kernels = refine(simdKernels(session, n, widthOf(field)));
  const products = multiplicands.map(
    (A, k) =>
      (k === 0 && solver?.product) ||
      simdProduct(session, A, { rowAt: position, columnAt: position }),
  );
  return {
    name: 'simd',
    products: products.map(({ multiply }) => multiply),
    infinityNorm: products[0]?.infinityNorm,
    solveWithFactor: solver?.solve,
    composites: solver?.composites,
    space: new Space(field, n, kernels, heapVectors(session.scratch), position),
  };
}
