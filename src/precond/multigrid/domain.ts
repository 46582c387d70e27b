// The steps of the set-up that depend on whether one process holds the whole matrix. Here it does.
// Across MPI ranks each level also has ghosts: rows of zeros, after its own, for the unknowns of others.
import { DirectFactorization } from '../../direct/factorization';
import type { Owner } from '../../kernels/backend';
import type { CompressedRows } from '../../kernels/storage';
import { adjoint, galerkin, toCompressed } from './algebra';
import { aggregate, weigh } from './coarsening';
import type { Aggregates, Transfers, Weighed } from './coarsening';
import { finestLevel } from './finest';
import type { Finest } from './finest';
import { Source } from './kernels/adjoint';
import type { Rows } from './kernels/rows';
import type { Strength } from './kernels/strength';
import { GaussSeidel } from './smoother';
import type { Relaxation } from './smoother';
import type { Workshop } from './workshop';

/** Brings the ghosts of a vector up to date, or adds what they hold to their owners' elements. */
export interface Exchange {
  fill(x: Float64Array, width: number): unknown;
  addBack(x: Float64Array, width: number): void;
}

/** The Galerkin product, with the transfers as the cycle is to apply them. */
export interface Descent extends Transfers {
  readonly coarse: Rows;
  readonly exchange?: Exchange;
}

export interface Coarsest extends Owner {
  readonly nnz: number;
  /** In place. */
  solve(x: Float64Array, adjoint?: boolean): void;
}

/** A coarse level must have at most this share of the unknowns. */
const LEAST_COARSENING = 0.8;

export class Domain {
  /** For the level at hand. */
  exchange?: Exchange;

  constructor(
    readonly shop: Workshop,
    /** The whole matrix is, up to rounding. */
    protected readonly hermitian: boolean,
  ) {}

  finest(given: CompressedRows, blockSize: number): Finest {
    return finestLevel(this.shop, given, blockSize, this.hermitian);
  }

  ownRows(A: Rows): number {
    return A.n;
  }

  /** Over all processes. */
  sum(own: number): number {
    return own;
  }

  max(own: number): number {
    return own;
  }

  /** A vector with its ghosts. It takes over the one that it is given. */
  filled(x: Float64Array, width?: number): Float64Array;
  filled(x: Float64Array): Float64Array {
    return x;
  }

  /** A vector of the next level, from what each process has made of it. It takes that over too. */
  collected(x: Float64Array, width?: number): Float64Array;
  collected(x: Float64Array): Float64Array {
    return x;
  }

  adjoint(A: Rows): Rows {
    return adjoint(this.shop, A, Source.Level);
  }

  weigh(A: Rows, smooth: Float64Array, twisted = false): Weighed {
    return weigh(this.shop, A, smooth, twisted);
  }

  smoother(A: Rows, relaxation: Relaxation): GaussSeidel {
    return new GaussSeidel(this.shop, A, relaxation);
  }

  /** @param vectorCount The unknowns that each aggregate will have. */
  aggregate(strength: Strength, threshold: number, vectorCount?: number): Aggregates;
  aggregate(strength: Strength, threshold: number): Aggregates {
    return aggregate(this.shop, strength, threshold);
  }

  /** With the aggregates of the ghosts. */
  withGhostAggregates(aggregates: Aggregates, strength: Strength): Aggregates;
  withGhostAggregates(aggregates: Aggregates): Aggregates {
    return aggregates;
  }

  /** A prolongation with the rows of the ghosts. It takes over the one that it is given. */
  withGhostRows(P: Rows): Rows {
    return P;
  }

  /** The adjoint of a prolongation. */
  restriction(Q: Rows): Rows {
    return adjoint(this.shop, Q);
  }

  /** Goes on to the next level. */
  descend(A: Rows, transfers: Transfers): Descent {
    const { P, R, padded } = transfers;
    this.checkProgress(A.n, R.n);
    return { ...transfers, coarse: galerkin(this.shop, R, A, P, padded) };
  }

  factorize(A: Rows): Coarsest {
    return factorized(toCompressed(A));
  }

  protected checkProgress(fine: number, coarse: number, hint = ''): void {
    if (coarse <= LEAST_COARSENING * fine) return;
    const reason = `a level of ${fine} unknowns would be followed by one of ${coarse}`;
    this.shop.refuse('coarsening', reason + hint);
  }
}

export function factorized(A: CompressedRows): Coarsest {
  const factorization = new DirectFactorization(A, { threads: 1 });
  return {
    nnz: factorization.decomposition.nnz,
    solve: (x, adjoint) => factorization.applyInverse([x], adjoint),
    dispose: () => factorization.dispose(),
  };
}
