import type { Backend, Workload } from '../backend';
import type { DenseKernels } from '../dense';
import { portableKernels } from '../portable/dense';
import { widthOf } from '../scalar';
import { Space } from '../space';
import { bytesPerEntry, entryCount, identityOrder } from '../storage';
import type { Team } from '../threads/team';
import { heapVectors, simdKernels, strideOf } from './dense';
import { simdProduct } from './operators';
import { scratchBytes } from './pack';
import { pivotingBytes, simdSolver } from './pivoting';
import type { Session } from './session';

/** An upper bound on the heap that a workload takes. */
export function bytesFor(
  { field, n, matrices, factor, vectorCount }: Workload,
  team: Team,
): number {
  const entryBytes = bytesPerEntry(field);
  const stored = factor ? [...matrices, factor] : matrices;
  const packed = stored.reduce(
    (sum, rows) => sum + entryCount(rows) * entryBytes * (rows.hermitian ? 2 : 1) + 12 * rows.n,
    0,
  );
  // Positions, row sums, and the lists of tasks and their partial sums.
  const tables = 17 * (factor?.n ?? n);
  const pivoting = factor ? pivotingBytes(factor) : 0;
  // While a matrix is packed, its indices and a row or more of values lie where the vectors will.
  const staged = Math.max(0, ...stored.map((rows) => 4 * entryCount(rows) + entryBytes * rows.n));
  const vectors = (vectorCount + 1) * strideOf(n * widthOf(field));
  return packed + tables + pivoting + Math.max(staged + scratchBytes(team), vectors) + 2 ** 20;
}

/** Copies the workload into WebAssembly memory, once, with the unknowns in the factor's level order. */
export function simdBackend(
  { field, n, matrices, factor, wantsNorm }: Workload,
  session: Session,
  refine: (kernels: DenseKernels) => DenseKernels,
): Backend {
  const solver = factor && simdSolver(session, factor, n);
  const position = solver?.position ?? session.heap.copyOf(identityOrder(n));
  const kernels = refine(simdKernels(session, n, widthOf(field)));
  const rowSums = wantsNorm ? session.heap.doubles(n).fill(0) : undefined;
  const products = matrices.map((matrix, k) =>
    simdProduct(session, matrix, position, position, k === 0 ? rowSums : undefined),
  );
  return {
    name: 'simd',
    products,
    infinityNorm: rowSums && portableKernels.real.maxSize(rowSums),
    solveWithFactor: solver?.solve,
    space: new Space(field, n, kernels, heapVectors(session.heap), position),
  };
}
