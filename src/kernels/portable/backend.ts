import type { Backend, Workload } from '../backend';
import type { DenseKernels, Vector } from '../dense';
import type { Field } from '../scalar';
import { Space } from '../space';
import { portableKernels } from './dense';
import { rowProduct } from './product';
import { factorSolver } from './triangular';

function allocate(count: number, length: number): Vector[] {
  const block = new Float64Array(count * length);
  return Array.from({ length: count }, (_, j) => block.subarray(j * length, (j + 1) * length));
}

/** A space whose vectors are ordinary arrays in the caller's numbering. */
export function portableSpace(
  field: Field,
  n: number,
  kernels: DenseKernels = portableKernels,
): Space {
  return new Space(field, n, kernels, allocate);
}

/** Works on the matrices where they lie, and copies none. */
export function portableBackend({ field, n, matrices, factor }: Workload): Backend {
  const dispose = (): void => {};
  return {
    name: 'portable',
    products: matrices.map((matrix) => rowProduct(matrix)),
    solver: factor && { solve: factorSolver(factor, 'plain', n) },
    open: (refine) => ({ space: portableSpace(field, n, refine(portableKernels)), dispose }),
    dispose,
  };
}
