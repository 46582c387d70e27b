// Smoothed aggregation across ranks. Aggregates lie within one rank, but are smoothed over the boundaries,
// so the coarse levels are as good there as elsewhere: R. S. Tuminaro and C. Tong, "Parallel smoothed
// aggregation multigrid: aggregation strategies on massively parallel machines", Supercomputing 2000.
//
// Every rank goes through every level, though it may own nothing of the coarser ones.
import type { CompressedRows } from '../../kernels/storage';
import { galerkin } from '../../precond/multigrid/algebra';
import { diagonalScales } from '../../precond/multigrid/block';
import type { Aggregates, Transfers, Weighed } from '../../precond/multigrid/coarsening';
import { Domain } from '../../precond/multigrid/domain';
import type { Coarsest, Descent } from '../../precond/multigrid/domain';
import type { Finest } from '../../precond/multigrid/finest';
import type { Rows } from '../../precond/multigrid/kernels/rows';
import { Balance } from '../../precond/multigrid/kernels/strength';
import type { Strength } from '../../precond/multigrid/kernels/strength';
import type { GaussSeidel, Relaxation } from '../../precond/multigrid/smoother';
import type { Workshop } from '../../precond/multigrid/workshop';
import type { Band } from '../matrix/band';
import { isHermitian } from '../matrix/facts';
import type { Halo } from '../matrix/halo';
import type { Communicator } from '../world/communicator';
import { fetchAggregates, numberAggregates, withStragglers } from './aggregates';
import { factorizeOnOne } from './coarsest';
import { finestAcross, levelOf } from './level';
import type { Numbering } from './numbering';
import { fillGhostRows, summedAtOwners, withGhostRows } from './rows';

/** So small a weight on the rank's own unknowns leaves only the ghosts to count. */
const NEGLIGIBLE = 2 ** -60;
/** Two rows that are tied across a boundary have their difference multiplied by 1 − 2 / MARGIN in a sweep. */
const MARGIN = 1.5;

export class RankDomain extends Domain {
  declare exchange: Halo;
  private readonly communicator: Communicator;
  /** Of the level at hand, and of the next once its aggregates are known. */
  private numbering!: Numbering;
  private next!: Numbering;

  constructor(
    shop: Workshop,
    private readonly band: Band,
  ) {
    super(shop, isHermitian(band));
    this.communicator = band.ownership.communicator;
  }

  override finest(_block: CompressedRows, blockSize: number): Finest {
    const { numbering, ...finest } = finestAcross(this.shop, this.band, blockSize, this.hermitian);
    const A = this.enter(finest.A, numbering);
    const rowScales = this.filled(finest.rowScales);
    const columnScales = this.hermitian ? rowScales : this.filled(finest.columnScales);
    // The stand-in row of a rank without any must not spoil the arithmetic.
    const typical = this.max(columnScales[0]);
    if (this.ownRows() === 0) for (const scales of [rowScales, columnScales]) scales.fill(typical);
    return { ...finest, A, rowScales, columnScales };
  }

  override ownRows(): number {
    return this.numbering.ownership.count;
  }

  override sum(own: number): number {
    return this.communicator.sum(own);
  }

  override max(own: number): number {
    return this.communicator.max(own);
  }

  override filled(x: Float64Array, width = 1): Float64Array {
    return this.exchange.fill(this.resized(x, width * this.numbering.length), width);
  }

  override collected(x: Float64Array, width = 1): Float64Array {
    const sums = this.resized(x, width * this.next.length);
    this.next.halo().addBack(sums, width);
    return sums;
  }

  override adjoint(A: Rows): Rows {
    return summedAtOwners(this.shop, super.adjoint(A), this.numbering);
  }

  override weigh(A: Rows, smooth: Float64Array, twisted?: boolean): Weighed {
    const own = super.weigh(A, smooth, twisted);
    const { count, n } = this.numbering.ownership;
    // The weights of a ghost come to nothing.
    const ghostsIn = (rows: Balance): number => (rows === Balance.Under ? A.n - count : 0);
    return { ...own, shareOf: (rows) => this.sum(A.n * own.shareOf(rows) - ghostsIn(rows)) / n };
  }

  /**
   * Gauss–Seidel on each rank is Jacobi between them. For a definite A that converges if each divisor
   * exceeds its row's coupling to the ghosts: A. H. Baker, R. D. Falgout, T. V. Kolev and U. M. Yang,
   * SIAM J. Sci. Comput. 33 (2011), 2864–2887.
   */
  override smoother(A: Rows, relaxation: Relaxation): GaussSeidel {
    if (relaxation.dominance > 0) return super.smoother(A, relaxation);
    const smooth = diagonalScales(this, A);
    for (let i = 0, own = this.ownRows(); i < own; i++) smooth[i] *= NEGLIGIBLE;
    const smoother = super.smoother(A, { ...relaxation, dominance: MARGIN * NEGLIGIBLE, smooth });
    this.shop.free(smooth);
    return smoother;
  }

  override aggregate(strength: Strength, threshold: number, vectorCount = 1): Aggregates {
    const ownNodes = this.ownRows() / this.numbering.nodeSize;
    const made = super.aggregate(strength, threshold);
    const aggregates = withStragglers(made, strength, threshold, ownNodes);
    this.next = numberAggregates(this.communicator, aggregates.count, vectorCount);
    return aggregates;
  }

  override withGhostAggregates(aggregates: Aggregates, strength: Strength): Aggregates {
    const { shop, exchange, next } = this;
    if (next.ownership.n === 0) return aggregates;
    return fetchAggregates(shop, aggregates, strength, this.ownRows(), exchange, next);
  }

  override withGhostRows(P: Rows): Rows {
    return withGhostRows(this.shop, P, this.exchange, this.numbering, this.next);
  }

  override restriction(Q: Rows): Rows {
    Q.end.set(Q.start.subarray(this.ownRows()), this.ownRows());
    return super.restriction(Q);
  }

  /** P keeps the rows of the ghosts. It corrects them as their owners do, which saves the cycle an exchange. */
  override descend(A: Rows, { P: own, R, padded }: Transfers): Descent {
    const { shop, next } = this;
    const [{ n, owners }, coarser] = [this.numbering.ownership, next.ownership];
    const hint = owners.length > 1 ? '; neighbours should mostly share a rank' : '';
    if (coarser.owners.length === owners.length) this.checkProgress(n, coarser.n, hint);

    const ofR = next.halo();
    const P = padded
      ? fillGhostRows(own, this.exchange, this.ownRows(), next)
      : this.withGhostRows(own);
    const ofP = next.halo();
    const exchange = { fill: ofP.fill.bind(ofP), addBack: ofR.addBack.bind(ofR) };
    const coarse = summedAtOwners(shop, galerkin(shop, R, A, P, padded), next);
    return { P, R, exchange, coarse: this.enter(coarse, next) };
  }

  override factorize(A: Rows): Coarsest {
    return factorizeOnOne(A, this.numbering);
  }

  private enter(A: Rows, numbering: Numbering): Rows {
    const level = levelOf(this.shop, A, numbering, !this.hermitian);
    [this.numbering, this.exchange] = [numbering, level.halo];
    return level.A;
  }

  /** What is added is zero. */
  private resized(x: Float64Array, length: number): Float64Array {
    if (x.length === length) return x;
    const longer = this.shop.doubles(length).fill(0, x.length);
    longer.set(x);
    this.shop.free(x);
    return longer;
  }
}
