// precond/multigrid/scalar.ts across ranks.
import { adjoint, formRows, freeRows } from '../../precond/multigrid/algebra';
import { freeWeights, weigh } from '../../precond/multigrid/coarsening';
import type { Aggregates } from '../../precond/multigrid/coarsening';
import type { Finest } from '../../precond/multigrid/finest';
import { NONE } from '../../precond/multigrid/kernels/aggregates';
import type { Rows } from '../../precond/multigrid/kernels/rows';
import type { Strength } from '../../precond/multigrid/kernels/strength';
import { GaussSeidel } from '../../precond/multigrid/smoother';
import type { Workshop } from '../../precond/multigrid/workshop';
import type { Halo } from '../matrix/halo';
import type { Communicator } from '../world/communicator';
import { aggregateOwn, hybridSmoother, resized } from './coarsening';
import type { Coarsening, Transfers } from './coarsening';
import { numberAggregates } from './level';
import type { Level } from './level';

const BOND = 0.25;
const DOMINANCE = 0.7;
const SMOOTHING = { threshold: 0.1, damping: 0.7, maxEntries: 4, cutoff: 0.1 };

export class ScalarCoarsening implements Coarsening {
  readonly needsAdjoint: boolean;
  /** The smooth vector of A and, unless that is Hermitian, of Aᴴ. */
  private smooth: Float64Array[];
  private readonly twisted: boolean;

  constructor(
    private readonly shop: Workshop,
    private readonly communicator: Communicator,
    { A, hermitian, scales }: Finest,
  ) {
    this.needsAdjoint = !hermitian;
    this.twisted = hermitian && A.complex;
    const unit = communicator.max(scales[0] ?? 0);
    const constant = shop.doubles(scales.length);
    for (let i = 0; i < scales.length; i++) constant[i] = unit / scales[i];
    this.smooth = hermitian ? [constant] : [constant, shop.copyOf(constant)];
  }

  smoother(level: Level): GaussSeidel {
    const { shop } = this;
    const { A, numbering, halo } = level;
    this.smooth = this.smooth.map((u) =>
      halo.fill(resized(shop, u, numbering.ownership.count, A.n)),
    );
    if (!this.needsAdjoint) return hybridSmoother(shop, level);
    return new GaussSeidel(shop, A, {
      relaxation: 1,
      dominance: DOMINANCE,
      smooth: this.smooth[0],
    });
  }

  transfers(level: Level): Transfers | undefined {
    const { shop } = this;
    const own = level.numbering.ownership.count;
    const strength = weigh(shop, level.A, this.smooth[0], this.twisted);
    const aggregates = aggregateOwn(shop, strength, BOND, own);
    const coarse = numberAggregates(this.communicator, aggregates.count, 1);
    if (coarse.ownership.n === 0) return void freeWeights(shop, strength);

    const { aggregateOf, phases } = aggregates;
    const globals = new Int32Array(aggregateOf.length).fill(NONE);
    for (const i of level.halo.exported)
      if (aggregateOf[i] !== NONE) globals[i] = coarse.globalOf(aggregateOf[i]);
    level.halo.fill(globals);
    for (let i = own; i < globals.length; i++)
      if (globals[i] !== NONE) aggregateOf[i] = coarse.localOf(globals[i]);
    if (this.twisted) level.halo.fill(phases, 2);

    const halo = coarse.halo();
    const reached = { aggregateOf, phases, count: coarse.length };
    const sides = [
      strength,
      ...(level.adjoint ? [weigh(shop, level.adjoint, this.smooth[1])] : []),
    ];
    const [right, left = right] = sides.map((side) => prolongation(shop, side, reached, own, halo));
    this.smooth = left === right ? [right.norms] : [right.norms, left.norms];
    const R = adjoint(shop, left.P);
    if (left !== right) freeRows(shop, left.P);
    shop.free(aggregateOf, phases);
    return { P: right.P, R, coarse, halo };
  }
}

/** It uses up the weights and the smooth vector. `norms` is the coarse level's smooth vector. */
function prolongation(
  shop: Workshop,
  strength: Strength,
  { count, aggregateOf, phases }: Aggregates,
  own: number,
  halo: Halo,
): { P: Rows; norms: Float64Array } {
  const { A, smooth } = strength;
  const norms = shop.doubles(count).fill(0);
  for (let i = 0; i < own; i++)
    if (aggregateOf[i] !== NONE) norms[aggregateOf[i]] += smooth[i] * smooth[i];
  halo.addBack(norms);
  halo.fill(norms);
  for (let a = 0; a < count; a++) norms[a] = Math.sqrt(norms[a]);
  const P = formRows(shop, { ...A, columnCount: count }, (tasks, draft) =>
    shop.run('prolongationRows', tasks, {
      ...SMOOTHING,
      strength,
      aggregateOf,
      phases,
      norms,
      draft,
    }),
  );
  P.end.set(P.start.subarray(own), own);
  freeWeights(shop, strength);
  shop.free(smooth);
  return { P, norms };
}
