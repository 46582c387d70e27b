import { EPSILON } from '../kernels/scalar';
import type { SigmaEstimate } from './settings';

/** Estimates σ, the largest singular value of the preconditioned matrix, as a method goes along. */
export class Spectrum {
  sigma = 0;
  /** The order of the Lanczos matrix last bisected. */
  steps = 0;
  /** The relative change of σ at that step. */
  change = 0;
  private readonly diagonal: number[] = [];
  private readonly subdiagonal: number[] = [];
  private openColumnSum = 0;
  private oneNorm = 0;
  private settled = false;

  constructor(private readonly settings: SigmaEstimate) {}

  /** Takes the 1-norm of a column of some projection of the matrix. */
  addColumnSum(sum: number): void {
    this.sigma = Math.max(this.sigma, sum);
  }

  /** Takes the next row of the Lanczos matrix: α on the diagonal, β left of it (0 after a restart). */
  addRow(alpha: number, beta: number): void {
    const { settings } = this;
    this.oneNorm = Math.max(this.oneNorm, this.openColumnSum + beta, Math.abs(alpha) + beta);
    this.openColumnSum = Math.abs(alpha) + beta;
    if (settings.kind === 'norm') return this.addColumnSum(this.oneNorm);
    if (this.settled || this.steps === settings.maxSteps) return;

    this.diagonal.push(alpha);
    this.subdiagonal.push(beta);
    const sigma = this.bisect();
    const change = sigma > 0 ? (sigma - this.sigma) / sigma : 0;
    // Settled once three estimates in a row agree.
    this.settled = ++this.steps >= 3 && change + this.change <= settings.tolerance;
    this.sigma = sigma;
    this.change = change;
  }

  /** By interlacing the last estimate is a lower bound; the 1-norm is an upper one. */
  private bisect(): number {
    let low = this.sigma;
    let high = Math.max(low, this.oneNorm);
    while (high - low > 4 * EPSILON * high) {
      const middle = (low + high) / 2;
      if (this.isBelow(middle, 1) && this.isBelow(middle, -1)) high = middle;
      else low = middle;
    }
    return high;
  }

  /** Whether all eigenvalues of ±T lie below `bound`: whether bound·I ∓ T has positive pivots. */
  private isBelow(bound: number, sign: number): boolean {
    let pivot = 1;
    return this.diagonal.every((alpha, k) => {
      pivot = bound - sign * alpha - this.subdiagonal[k] ** 2 / pivot;
      return pivot > 0;
    });
  }
}
