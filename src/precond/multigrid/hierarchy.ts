// The levels of algebraic multigrid, and the cycle over them.
import type { Owner } from '../../kernels/backend';
import { copy } from '../../kernels/bytes';
import type { CompressedRows } from '../../kernels/storage';
import { freeRows, tasksOf, widthOf } from './algebra';
import { BlockCoarsening } from './block';
import type { Coarsening } from './coarsening';
import type { Coarsest, Domain, Exchange } from './domain';
import type { Rows } from './kernels/rows';
import { Operator } from './operator';
import { ScalarCoarsening } from './scalar';
import type { GaussSeidel } from './smoother';
import type { Workshop } from './workshop';

export interface Structure {
  /** Vectors that A nearly annihilates. None: it is a scalar problem, whose vector is found. */
  readonly nullSpace: readonly Float64Array[];
  readonly blockSize: number;
}

/** Work is counted in entries of matrices that are read or written. */
export interface Figures {
  readonly levels: readonly { readonly n: number; readonly nnz: number }[];
  readonly storedEntries: number;
  readonly bytes: number;
  readonly setupWork: number;
  readonly cycleWork: number;
}

interface Level {
  readonly A: Operator;
  readonly smoother: GaussSeidel;
  readonly exchange?: Exchange;
  /** Absent where smoothing is enough. */
  readonly down?: {
    readonly P: Operator;
    readonly R: Operator;
    readonly residual: Float64Array;
    readonly exchange?: Exchange;
  };
}

/** A level with at most so many unknowns is factorized. */
const COARSEST = 300;
/** So is one with at most so many, if coarser levels could not resolve its waves. */
const LARGEST_DIRECT = 30_000;

export class Hierarchy implements Owner {
  readonly hermitian: boolean;
  readonly figures: Figures;
  private readonly levels: Level[] = [];
  /** The right-hand side and the solution on each level. */
  private readonly vectors: { b: Float64Array; x: Float64Array }[] = [];
  private readonly coarsest?: Coarsest;
  private readonly width: number;
  private readonly transfer: (
    inwards: boolean,
    inner: Float64Array,
    outer: Float64Array,
    places?: Int32Array,
  ) => void;

  /** @throws UnfitForMultigrid */
  constructor(
    readonly shop: Workshop,
    given: CompressedRows,
    { nullSpace, blockSize }: Structure,
    private readonly domain: Domain,
  ) {
    const finest = domain.finest(given, blockSize);
    const coarsening: Coarsening =
      nullSpace.length > 0
        ? new BlockCoarsening(domain, finest, nullSpace, blockSize)
        : new ScalarCoarsening(domain, finest);
    this.hermitian = finest.hermitian;
    this.width = widthOf(finest.A);
    const [{ n }, { chunk, complex }] = [given, finest.A];
    const { rowScales, columnScales, order } = finest;
    this.transfer = (inwards, inner, outer, places = order) =>
      shop.run('transfer', tasksOf({ n, chunk }), {
        n,
        chunk,
        complex,
        inwards,
        scales: inwards ? rowScales : columnScales,
        places: places!,
        renumbered: !!places,
        inner,
        outer,
      });

    const levels = [];
    let A: Rows | undefined = finest.A;
    while (A) {
      levels.push({ n: A.n, nnz: A.entries });
      const length = widthOf(A) * A.n;
      const b = shop.doubles(length).fill(0, this.width * domain.ownRows(A));
      this.vectors.push({ b, x: shop.doubles(length) });
      const order = domain.sum(domain.ownRows(A));
      if (order <= COARSEST) break;
      if (levels.length > 1 && order <= LARGEST_DIRECT && coarsening.oscillates?.(A)) break;
      A = this.coarsen(A, coarsening);
    }
    if (A) {
      this.coarsest = domain.factorize(A);
      freeRows(shop, A);
    }
    let storedEntries = this.coarsest?.nnz ?? 0;
    let cycleWork = storedEntries;
    for (const { A, down } of this.levels) {
      const transfers = down ? down.P.entries + down.R.entries : 0;
      storedEntries += A.entries + transfers;
      cycleWork += (down ? 3 : 2) * A.entries + transfers;
    }
    this.figures = { levels, storedEntries, cycleWork, setupWork: shop.work, bytes: shop.bytes };
  }

  /** z ← M⁻¹r, or M⁻ᴴr. */
  apply(r: Float64Array, z: Float64Array, adjoint = false): void {
    const [{ b, x }] = this.vectors;
    this.transfer(true, b, this.reaches(r) ? r : copy(r, x));
    if (adjoint && !this.hermitian) this.adjointCycle(0);
    else this.cycle(0);
    this.transfer(false, x, this.reaches(z) ? z : b);
    if (!this.reaches(z)) copy(b.subarray(0, z.length), z);
  }

  /** Whether the kernels work on a vector where it lies. */
  reaches(vector: Float64Array): boolean {
    return this.shop.reaches(vector);
  }

  dispose(): void {
    this.coarsest?.dispose();
    this.shop.dispose();
  }

  /** Adds a level for A, which it uses up, and returns the Galerkin product R·A·P. */
  private coarsen(A: Rows, coarsening: Coarsening): Rows | undefined {
    const { shop, domain } = this;
    const smoother = coarsening.smoother(A);
    const transfers = coarsening.transfers(A, smoother);
    const level = { A: smoother.A, smoother, exchange: domain.exchange };
    if (!transfers) {
      this.levels.push(level);
      return void freeRows(shop, A);
    }
    const { P, R, coarse, exchange } = domain.descend(A, transfers);
    freeRows(shop, A);
    const down = {
      P: new Operator(shop, P),
      R: new Operator(shop, R),
      residual: shop.doubles(widthOf(A) * A.n),
      exchange,
    };
    freeRows(shop, P, R);
    this.levels.push({ ...level, down });
    return coarse;
  }

  private cycle(depth: number): void {
    const { b, x } = this.vectors[depth];
    if (depth === this.levels.length) {
      x.set(b);
      return this.coarsest!.solve(x);
    }
    const { A, smoother, exchange, down } = this.levels[depth];
    smoother.forward(b, this.shop.cleared(x));
    exchange?.fill(x, this.width);
    if (down) {
      const coarse = this.vectors[depth + 1];
      A.residual(b, x, down.residual);
      down.R.multiply(down.residual, coarse.b);
      down.exchange?.addBack(coarse.b, this.width);
      this.cycle(depth + 1);
      down.exchange?.fill(coarse.x, this.width);
      down.P.addProduct(coarse.x, x);
    }
    smoother.backward(b, x);
  }

  /** The adjoints of the cycle's steps, from the last to the first. It overwrites b. */
  private adjointCycle(depth: number): void {
    const { b, x } = this.vectors[depth];
    if (depth === this.levels.length) return this.coarsest!.solve(copy(b, x), true);
    const { A, smoother, down } = this.levels[depth];
    smoother.adjoint('backward', x.fill(0), b);
    if (down) {
      const coarse = this.vectors[depth + 1];
      down.P.addAdjointProduct(b, coarse.b.fill(0));
      this.adjointCycle(depth + 1);
      down.R.addAdjointProduct(coarse.x, x);
      down.R.addAdjointProduct(coarse.x, down.residual.fill(0));
      A.addAdjointProduct(down.residual, b, -1);
    }
    smoother.adjoint('forward', x, b);
  }
}
