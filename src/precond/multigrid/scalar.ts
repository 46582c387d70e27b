// Smoothed aggregation with one smooth vector, which it finds for itself. For a matrix that is not Hermitian,
// the restriction is smoothed with Aᴴ, which keeps the coarse levels upwinded: M. Sala and R. S. Tuminaro,
// SIAM J. Sci. Comput. 31 (2008), 143–166.
import { freeAccumulator, freeRows, newAccumulator, newRows, tasksOf } from './algebra';
import { freeWeights, newStrength } from './coarsening';
import type { Aggregates, Coarsening, Transfers, Weighed } from './coarsening';
import type { Domain } from './domain';
import { rebalance } from './finest';
import type { Finest } from './finest';
import { ROW_ROOM } from './kernels/prolongation';
import type { Rows } from './kernels/rows';
import { Balance } from './kernels/strength';
import type { Strength } from './kernels/strength';
import { isAstray, relax } from './smooth';
import type { GaussSeidel } from './smoother';
import { sumOf } from './workshop';
import type { Workshop } from './workshop';

/** A coupling binds an aggregate if it has this share of the strongest at each of its ends. */
const BOND = 0.25;
/** Where rows have more entries than this, half that share will do. Small aggregates would make the next level denser still. */
const CROWDED = 18;
/** The rest are explained in kernels/prolongation.ts and smoother.ts. */
const FILTER = 0.1;
const CUTOFF = 0.15;
const DOMINANCE = 0.7;

/** The weights of a level's matrix and, unless that is Hermitian, of its adjoint. */
interface Weights {
  readonly direct: Weighed;
  readonly dual?: Weighed;
}

export class ScalarCoarsening implements Coarsening {
  /** Of A and of Aᴴ alike, as the finest level is scaled to make it so. */
  private smooth: Float64Array;
  private readonly hermitian: boolean;
  private readonly twisted: boolean;
  /** The vector was found by relaxation, which goes on at each level. */
  private adaptive = false;
  private weights?: Weights;
  private readonly shop: Workshop;

  constructor(
    private readonly domain: Domain,
    finest: Finest,
  ) {
    const shop = (this.shop = domain.shop);
    const { A, hermitian, columnScales } = finest;
    this.hermitian = hermitian;
    this.twisted = hermitian && A.complex;
    // First, the vector that is constant in the caller's units.
    const smooth = (this.smooth = shop.doubles(A.n));
    const unit = domain.max(columnScales[0]);
    for (let i = 0; i < A.n; i++) smooth[i] = unit / columnScales[i];
    const { direct, dual } = this.weightsOf(A);
    const [rightAstray, leftAstray] = [isAstray(direct), dual !== undefined && isAstray(dual)];
    if (rightAstray || leftAstray) this.adapt(finest, rightAstray, leftAstray);
  }

  oscillates(A: Rows): boolean {
    return this.weightsOf(A).direct.shareOf(Balance.FarOver) > 0.5;
  }

  smoother(A: Rows): GaussSeidel {
    this.weightsOf(A);
    return this.domain.smoother(A, {
      dominance: this.hermitian ? 0 : DOMINANCE,
      smooth: this.smooth,
    });
  }

  transfers(A: Rows): Transfers | undefined {
    const { shop, domain } = this;
    const { direct, dual } = this.weightsOf(A);
    const mutual = dual ? strongerOf(shop, direct, dual) : direct;
    const bond = domain.sum(A.entries) > CROWDED * domain.sum(domain.ownRows(A)) ? BOND / 2 : BOND;
    const aggregates = domain.withGhostAggregates(domain.aggregate(mutual, bond), mutual);
    let transfers;
    if (aggregates.count > 0) {
      const P = prolongation(shop, direct, aggregates);
      const Q = dual ? prolongation(shop, dual, aggregates) : P;
      transfers = { P, R: domain.restriction(Q), padded: !A.complex };
      if (Q !== P) freeRows(shop, Q);
    }
    if (dual) freeWeights(shop, mutual);
    this.forgetWeights();
    shop.free(aggregates.aggregateOf, aggregates.phases, this.smooth);
    this.smooth = aggregates.norms;
    return transfers;
  }

  private weightsOf(A: Rows): Weights {
    if (this.weights) return this.weights;
    const { domain, twisted } = this;
    const smooth = (this.smooth = domain.filled(this.smooth));
    if (this.adaptive) relax(domain, A, smooth, twisted);
    const dual = this.hermitian ? undefined : domain.weigh(domain.adjoint(A), smooth);
    return (this.weights = { direct: domain.weigh(A, smooth, twisted), dual });
  }

  private forgetWeights(): void {
    const { direct, dual } = this.weights!;
    freeWeights(this.shop, direct, ...(dual ? [dual] : []));
    if (dual) freeRows(this.shop, dual.A);
    this.weights = undefined;
  }

  /** Finds the vectors that are astray, and scales A so that the two are one. */
  private adapt(finest: Finest, rightAstray: boolean, leftAstray: boolean): void {
    const { shop, domain, smooth: right } = this;
    const { A } = finest;
    const transposed = this.weights!.dual?.A;
    const left = transposed && shop.copyOf(right);
    // On a diagonal of ones, the product of the two varies no more than the coefficients do.
    if (rightAstray) {
      for (let i = 0; i < A.n; i++) right[i] = left && !leftAstray ? 1 / left[i] : 1;
      relax(domain, A, right, this.twisted);
    }
    if (left && leftAstray) {
      for (let i = 0; i < A.n; i++) left[i] = 1 / right[i];
      relax(domain, transposed, left);
    }
    this.forgetWeights();
    if (left) {
      for (let i = 0; i < A.n; i++) right[i] *= left[i] = Math.sqrt(left[i] / right[i]);
      rebalance(shop, finest, left);
      shop.free(left);
    }
    this.weightsOf(A);
    this.adaptive = true;
  }
}

function strongerOf(shop: Workshop, direct: Strength, dual: Strength): Strength {
  const { A, smooth } = direct;
  const mutual = newStrength(shop, A, smooth);
  const room = shop.singles(A.n * shop.threads).fill(0);
  shop.spend(2 * A.entries);
  shop.run('compareRows', tasksOf(A), { direct, dual, mutual, room });
  shop.free(room);
  return mutual;
}

function prolongation(shop: Workshop, strength: Strength, aggregates: Aggregates): Rows {
  const { A } = strength;
  const P = newRows(shop, { ...A, columnCount: aggregates.count, entries: ROW_ROOM * A.n });
  const row = newAccumulator(shop, aggregates.count + 1, false);
  const job = { strength, ...aggregates, P, row, threshold: FILTER, cutoff: CUTOFF };
  shop.spend(A.entries);
  const tasks = tasksOf(P);
  const entries = shop.tally(tasks, (counts) =>
    shop.run('prolongationRows', tasks, { ...job, counts }),
  );
  freeAccumulator(shop, row);
  return { ...P, entries: sumOf(entries()) };
}
