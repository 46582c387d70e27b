import type { Apply, Composites } from './dense';
import type { Field } from './scalar';
import type { Space } from './space';
import type { CompressedRows, Factor } from './storage';

/** What a solve will ask of its back end. */
export interface Workload {
  readonly field: Field;
  readonly n: number;
  /** The matrices that it will multiply by. */
  readonly matrices: readonly CompressedRows[];
  readonly factor?: Factor;
  /** Whether it needs the ∞-norm of the first of them. */
  readonly wantsNorm?: boolean;
  /** The most vectors that it will make. */
  readonly vectorCount: number;
}

export function storedIn({ matrices, factor }: Workload): readonly CompressedRows[] {
  return factor ? [...matrices, factor] : matrices;
}

/** The kernels of one solve, ready to act on the vectors of its space. */
export interface Backend {
  readonly name: 'simd' | 'portable';
  readonly space: Space;
  /** x ↦ Ax for each matrix of the workload. */
  readonly products: readonly Apply[];
  /** The norm that was wanted, if it came cheaply with the copying. */
  readonly infinityNorm?: number;
  /** y ↦ M⁻¹y for its factor. */
  readonly solveWithFactor?: Apply;
  /** Of the factor and the first matrix. */
  readonly composites?: Composites;
}
