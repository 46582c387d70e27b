import type { Apply, DenseKernels, Vector } from './dense';
import type { Field } from './scalar';
import type { Space } from './space';
import type { CompressedRows, Factor } from './storage';

/** What solves will ask of their back end. */
export interface Workload {
  readonly field: Field;
  readonly n: number;
  /** The matrices that they will multiply by. */
  readonly matrices: readonly CompressedRows[];
  readonly factor?: Factor;
}

export function storedIn({ matrices, factor }: Workload): readonly CompressedRows[] {
  return factor ? [...matrices, factor] : matrices;
}

/** Puts other dense kernels, such as those of BLAS, in the place of a back end's own. */
export type Refine = (own: DenseKernels) => DenseKernels;

/** Holds memory that the garbage collector would be slow to free. */
export interface Owner {
  dispose(): void;
}

export interface Solver {
  /** b ↦ M⁻¹b */
  readonly solve: Apply;
  /** z ← M⁻¹b and y ← Az for the first matrix, where that is quicker than each by itself. */
  solveAndMultiply?(b: Vector, z: Vector, y: Vector): void;
}

/** The kernels for one workload. They serve any number of solves. */
export interface Backend extends Owner {
  readonly name: 'simd' | 'portable';
  /** x ↦ Ax for each matrix of the workload. */
  readonly products: readonly Apply[];
  /** With its factor. */
  readonly solver?: Solver;
  /** A space for one solve, on whose vectors the kernels act. */
  open(refine: Refine): Owner & { readonly space: Space };
}
