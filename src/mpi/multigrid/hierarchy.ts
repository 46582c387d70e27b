// The levels of multigrid across ranks, and the cycle over them. Every rank goes through every level,
// though it may own nothing of the coarser ones.
import { DirectFactorization } from '../../direct/factorization';
import { copy } from '../../kernels/bytes';
import type { Apply } from '../../kernels/dense';
import {
  freeRows,
  multiply,
  tasksOf,
  toCompressed,
  widthOf,
} from '../../precond/multigrid/algebra';
import type { Finest } from '../../precond/multigrid/finest';
import type { Structure } from '../../precond/multigrid/hierarchy';
import { Operator } from '../../precond/multigrid/operator';
import type { GaussSeidel } from '../../precond/multigrid/smoother';
import type { Workshop } from '../../precond/multigrid/workshop';
import type { Band } from '../matrix/band';
import type { Halo } from '../matrix/halo';
import type { Ownership } from '../matrix/ownership';
import type { SpreadOperator } from '../solve/system';
import { BlockCoarsening } from './block';
import type { Coarsening } from './coarsening';
import { finestAcross, levelOf } from './level';
import type { Level } from './level';
import { summedAtOwners, withGhostRows } from './rows';
import { ScalarCoarsening } from './scalar';

/** A level as the cycle uses it. */
interface Stage {
  readonly smoother: GaussSeidel;
  readonly halo: Halo;
  /** Absent where smoothing is enough. */
  readonly down?: {
    readonly P: Operator;
    readonly R: Operator;
    readonly halo: Halo;
    readonly residual: Float64Array;
  };
}

/** A level with at most so many unknowns, all on one rank, is factorized. */
const COARSEST = 300;
/** A coarse level must have at most this share of the unknowns, unless it is on fewer ranks. */
const LEAST_COARSENING = 0.8;

export class DistributedHierarchy implements SpreadOperator {
  private readonly finest: Finest;
  private readonly width: number;
  private readonly stages: Stage[] = [];
  /** The right-hand side and the solution on each level, with room for the ghosts. */
  private readonly vectors: { b: Float64Array; x: Float64Array }[] = [];
  private readonly coarsest?: DirectFactorization;

  /** @throws UnfitForMultigrid */
  constructor(
    private readonly shop: Workshop,
    band: Band,
    { nullSpace, blockSize }: Structure,
  ) {
    const { communicator } = band.ownership;
    const finest = (this.finest = finestAcross(shop, band, blockSize));
    const coarsening =
      nullSpace.length > 0
        ? new BlockCoarsening(shop, communicator, finest, nullSpace)
        : new ScalarCoarsening(shop, communicator, finest);
    this.width = widthOf(finest.A);

    let level: Level | undefined = levelOf(
      shop,
      finest.A,
      finest.numbering,
      coarsening.needsAdjoint,
    );
    while (level) {
      const length = this.width * level.A.n;
      this.vectors.push({ b: shop.doubles(length).fill(0), x: shop.doubles(length).fill(0) });
      const { n, owners, count } = level.numbering.ownership;
      if (n > COARSEST || owners.length > 1) level = this.coarsen(level, coarsening);
      else {
        const A = toCompressed({ ...level.A, n: count });
        if (count > 0)
          this.coarsest = new DirectFactorization(A, { threads: 1, backend: 'portable' });
        break;
      }
    }
  }

  on(): Apply {
    const { shop, finest } = this;
    const { scales, order } = finest;
    const [{ b, x }] = this.vectors;
    const frame = { n: scales.length, chunk: finest.A.chunk, complex: finest.A.complex };
    const transfer = (inwards: boolean, inner: Float64Array, outer: Float64Array): void =>
      shop.run('transfer', tasksOf(frame), {
        ...frame,
        inwards,
        scales,
        places: order!,
        renumbered: !!order,
        inner,
        outer,
      });
    return (r, z) => {
      transfer(true, b, shop.reaches(r) ? r : copy(r, x));
      this.cycle(0);
      transfer(false, x, shop.reaches(z) ? z : b);
      if (!shop.reaches(z)) copy(b.subarray(0, z.length), z);
    };
  }

  dispose(): void {
    this.coarsest?.dispose();
    this.shop.dispose();
  }

  /** Adds a stage for a level, which it uses up, and returns the level of the Galerkin product R·A·P. */
  private coarsen(level: Level, coarsening: Coarsening): Level | undefined {
    const { shop } = this;
    const { A, numbering, halo } = level;
    const smoother = coarsening.smoother(level);
    const transfers = coarsening.transfers(level, smoother);
    if (level.adjoint) freeRows(shop, level.adjoint);
    if (!transfers) {
      this.stages.push({ smoother, halo });
      return void freeRows(shop, A);
    }
    const { P, R, coarse } = transfers;
    this.checkProgress(numbering.ownership, coarse.ownership);
    const reached = withGhostRows(shop, P, halo, numbering, coarse);
    const AP = multiply(shop, A, reached);
    freeRows(shop, A, reached);
    const product = multiply(shop, R, AP);
    freeRows(shop, AP);
    const operators = { P: new Operator(shop, P), R: new Operator(shop, R) };
    freeRows(shop, P, R);
    this.stages.push({
      smoother,
      halo,
      down: { ...operators, halo: transfers.halo, residual: shop.doubles(this.width * A.n) },
    });
    return levelOf(shop, summedAtOwners(shop, product, coarse), coarse, coarsening.needsAdjoint);
  }

  private checkProgress(fine: Ownership, coarse: Ownership): void {
    if (coarse.n <= LEAST_COARSENING * fine.n || coarse.owners.length < fine.owners.length) return;
    const hint = fine.owners.length > 1 ? '; neighbours should mostly share a rank' : '';
    this.shop.refuse(
      'coarsening',
      `a level of ${fine.n} unknowns would be followed by one of ${coarse.n}${hint}`,
    );
  }

  private cycle(depth: number): void {
    const { width } = this;
    const { b, x } = this.vectors[depth];
    if (depth === this.stages.length) return this.coarsest?.applyInverse([copy(b, x)]);
    const { smoother, halo, down } = this.stages[depth];
    smoother.forward(b, x.fill(0));
    if (down) {
      const coarse = this.vectors[depth + 1];
      smoother.A.residual(b, halo.fill(x, width), down.residual);
      down.R.multiply(down.residual, coarse.b);
      down.halo.addBack(coarse.b, width);
      this.cycle(depth + 1);
      down.P.addProduct(down.halo.fill(coarse.x, width), x);
    }
    smoother.backward(b, halo.fill(x, width));
  }
}
