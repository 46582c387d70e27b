// Smoothed aggregation with one smooth vector, which it finds for itself. For a matrix that is not Hermitian,
// the restriction is smoothed with Aᴴ, which keeps the coarse levels upwinded: M. Sala and R. S. Tuminaro,
// SIAM J. Sci. Comput. 31 (2008), 143–166.
import { adjoint, formRows, freeRows } from './algebra';
import { aggregate, freeWeights, weigh } from './coarsening';
import type { Aggregates, Coarsening, Weighed } from './coarsening';
import type { Finest } from './finest';
import { NONE } from './kernels/aggregates';
import type { Rows } from './kernels/rows';
import { GaussSeidel } from './smoother';
import type { Workshop } from './workshop';

const BOND = 0.25;
const DOMINANCE = 0.7;
const FILTER = 0.1;
const DAMPING = 0.7;
const MAX_WEIGHTS = 4;
const CUTOFF = 0.1;

export class ScalarCoarsening implements Coarsening {
  /** The smooth vectors of A and of Aᴴ, which are one array if A is Hermitian. */
  private right: Float64Array;
  private left: Float64Array;
  private readonly hermitian: boolean;
  private readonly twisted: boolean;

  constructor(
    private readonly shop: Workshop,
    { A, hermitian, scales }: Finest,
  ) {
    this.hermitian = hermitian;
    this.twisted = hermitian && A.complex;
    this.left = this.right = constant(shop, scales);
    if (!hermitian) this.left = shop.copyOf(this.right);
  }

  smoother(A: Rows): GaussSeidel {
    const settings = this.hermitian
      ? { relaxation: 1, dominance: 0 }
      : { relaxation: 1, dominance: DOMINANCE };
    return new GaussSeidel(this.shop, A, { ...settings, smooth: this.right });
  }

  transfers(A: Rows): { P: Rows; R: Rows } | undefined {
    const { shop } = this;
    const strength = weigh(shop, A, this.right, this.twisted);
    const aggregates = aggregate(shop, strength, BOND);
    if (aggregates.count === 0) return void freeWeights(shop, strength);
    const { P, coarse } = prolongation(shop, strength, aggregates);
    this.right = coarse;
    let R;
    if (this.hermitian) R = adjoint(shop, P);
    else {
      const transposed = adjoint(shop, A);
      const dual = prolongation(shop, weigh(shop, transposed, this.left), aggregates);
      this.left = dual.coarse;
      freeRows(shop, transposed);
      R = adjoint(shop, dual.P);
      freeRows(shop, dual.P);
    }
    shop.free(aggregates.aggregateOf, aggregates.phases);
    return { P, R };
  }
}

/** The vector that is constant in the caller's units. */
function constant(shop: Workshop, scales: Float64Array): Float64Array {
  const vector = shop.doubles(scales.length);
  for (let i = 0; i < scales.length; i++) vector[i] = scales[0] / scales[i];
  return vector;
}

/** It uses up the weights and the smooth vector. */
function prolongation(
  shop: Workshop,
  strength: Weighed,
  { count, aggregateOf, phases }: Aggregates,
): { P: Rows; coarse: Float64Array } {
  const { A, smooth } = strength;
  const norms = shop.doubles(count).fill(0);
  for (let i = 0; i < A.n; i++)
    if (aggregateOf[i] !== NONE) norms[aggregateOf[i]] += smooth[i] * smooth[i];
  for (let a = 0; a < count; a++) norms[a] = Math.sqrt(norms[a]);
  const settings = { threshold: FILTER, damping: DAMPING, maxEntries: MAX_WEIGHTS, cutoff: CUTOFF };
  const P = formRows(shop, { ...A, columnCount: count }, (tasks, draft) =>
    shop.run('prolongationRows', tasks, {
      ...settings,
      strength,
      aggregateOf,
      phases,
      norms,
      draft,
    }),
  );
  freeWeights(shop, strength);
  shop.free(smooth);
  return { P, coarse: norms };
}
