// A complete factorization as a preconditioner.
import { oneOf, permutation, real } from '../arguments';
import { DirectFactorization } from '../direct/factorization';
import type { DirectSettings } from '../direct/factorization';
import { InputError } from '../input-error';
import { copy } from '../kernels/bytes';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import { reverseCuthillMcKee } from '../ordering/unknowns';
import type { Means } from './build';
import type { DirectOptions } from './recipes';
import type { OwnedOperator } from './system';

export const FACTOR_KINDS = ['lu', 'cholesky', 'ldlt'] as const;

export function directSettings(
  A: SparseMatrix,
  { factor, ordering, pivotThreshold }: DirectOptions,
  { backend, threads, blas, maxBytes }: Means,
): DirectSettings {
  if (factor !== undefined) oneOf('factor', factor, FACTOR_KINDS);
  if (pivotThreshold !== undefined)
    real('pivotThreshold', pivotThreshold, 'from 0 to 1', (v) => v >= 0 && v <= 1);
  const settings = { kind: factor, pivotThreshold, backend, threads, blas, maxBytes };
  if (ordering === undefined) return settings;
  if (typeof ordering === 'object')
    return { ...settings, ordering: permutation('ordering', ordering, A.n).slice() };
  const name = oneOf('ordering', ordering, ['amd', 'colamd', 'dissection', 'natural', 'rcm']);
  return { ...settings, ordering: name === 'rcm' ? reverseCuthillMcKee(A) : name };
}

export class DirectOperator implements OwnedOperator {
  readonly settings: DirectSettings;
  private current?: DirectFactorization;

  /** @param earlier By the same options, for a matrix with the same pattern. */
  constructor(A: SparseMatrix, options: DirectOptions, means: Means, earlier?: DirectOperator) {
    this.settings = earlier?.settings ?? directSettings(A, options, means);
    this.factorization = new DirectFactorization(
      A,
      this.settings,
      earlier?.factorization.blueprint,
    );
  }

  get factorization(): DirectFactorization {
    if (!this.current) throw new InputError('the factorization has been disposed of');
    return this.current;
  }

  set factorization(next: DirectFactorization) {
    this.current = next;
  }

  get hermitian(): boolean {
    return this.factorization.decomposition.definite;
  }

  get nnz(): number {
    return this.factorization.decomposition.nnz;
  }

  apply(r: Float64Array, z: Float64Array): void {
    this.factorization.applyInverse([copy(r, z)]);
  }

  dispose(): void {
    this.current?.dispose();
  }

  /** Disposes of it for good. */
  close(): void {
    this.dispose();
    this.current = undefined;
  }
}
