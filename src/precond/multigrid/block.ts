// Smoothed aggregation with the smooth vectors that the caller knows, such as the rigid motions of a solid.
import { accumulate } from '../../kernels/storage';
import { largest } from '../../matrix/norms';
import { formRows, freeRows, multiply, newRows, tasksOf, widthOf } from './algebra';
import { freeWeights, weigh } from './coarsening';
import type { Aggregates, Coarsening, Transfers } from './coarsening';
import type { Domain } from './domain';
import type { Finest } from './finest';
import { NONE } from './kernels/aggregates';
import { modulus } from './kernels/rows';
import type { Rows } from './kernels/rows';
import type { GaussSeidel } from './smoother';
import type { Workshop } from './workshop';

const BLOCK_DAMPING = 4 / 3;
const BLOCK_BOND = 0.1;
const POWER_STEPS = 10;

export class BlockCoarsening implements Coarsening {
  /** Row i holds element i of each smooth vector. */
  private smooth: Float64Array;
  private readonly vectorCount: number;
  private readonly shop: Workshop;

  /** @param size The unknowns in a node. */
  constructor(
    private readonly domain: Domain,
    { A, columnScales: scales, order }: Finest,
    vectors: readonly Float64Array[],
    private size: number,
  ) {
    const shop = (this.shop = domain.shop);
    const [width, count, own] = [widthOf(A), vectors.length, domain.ownRows(A)];
    const smooth = (this.smooth = shop.doubles(width * count * A.n));
    vectors.forEach((vector, v) => {
      const size = domain.max(largest(vector));
      const unit = domain.max(scales[0]) / (size || 1);
      for (let k = 0; k < own; k++) {
        for (let part = 0; part < width; part++)
          smooth[width * (k * count + v) + part] =
            (unit * vector[width * (order?.[k] ?? k) + part]) / scales[k];
      }
    });
    this.vectorCount = count;
  }

  smoother(A: Rows): GaussSeidel {
    return this.domain.smoother(A, { dominance: 0, smooth: this.smooth });
  }

  transfers(A: Rows, smoother: GaussSeidel): Transfers | undefined {
    const { shop, domain } = this;
    const scales = diagonalScales(domain, A);
    const aggregates = this.aggregateNodes(A, scales);
    const radius = spectralRadius(domain, A, smoother, scales);
    shop.free(scales);
    if (domain.sum(aggregates.count) === 0) return undefined;

    const tentative = domain.withGhostRows(this.tentative(A, aggregates));
    this.smooth = domain.collected(this.smooth, widthOf(A) * this.vectorCount);
    const jacobi = { ...A, values: shop.doubles(A.values.length) };
    shop.spend(A.entries);
    shop.run('jacobiRows', tasksOf(A), { A, damping: BLOCK_DAMPING / radius, result: jacobi });
    const P = multiply(shop, jacobi, tentative);
    shop.free(jacobi.values, aggregates.aggregateOf, aggregates.phases, aggregates.norms);
    freeRows(shop, tentative);
    this.size = this.vectorCount;
    return { P, R: domain.restriction(P) };
  }

  private aggregateNodes(A: Rows, scales: Float64Array): Aggregates {
    const { shop, size } = this;
    const n = A.n / size;
    const nodes = formRows(
      shop,
      { n, columnCount: n, complex: false, entries: A.entries },
      (tasks, draft) => shop.run('condenseRows', tasks, { A, size, scales, draft }),
    );
    const ones = shop.doubles(n).fill(1);
    const strength = weigh(shop, nodes, ones);
    const aggregates = this.domain.aggregate(strength, BLOCK_BOND, this.vectorCount);
    freeWeights(shop, strength);
    shop.free(ones);
    freeRows(shop, nodes);
    return aggregates;
  }

  /** The smooth vectors, orthonormalized on each aggregate. Their coordinates in that basis take their place. */
  private tentative(A: Rows, { count, aggregateOf }: Aggregates): Rows {
    const { shop, size, vectorCount } = this;
    const aggregateOfRow = (i: number): number => aggregateOf[Math.floor(i / size)];
    const first = shop.integers(count + 1).fill(0);
    for (let i = 0; i < A.n; i++) if (aggregateOfRow(i) !== NONE) first[aggregateOfRow(i) + 1]++;
    const next = accumulate(first).slice();
    const members = shop.integers(first[count]);
    const T = newRows(shop, { ...A, columnCount: count * vectorCount, entries: A.n * vectorCount });
    for (let i = 0; i < A.n; i++) {
      T.end[i] = T.start[i] = i * vectorCount;
      if (aggregateOfRow(i) === NONE) continue;
      members[next[aggregateOfRow(i)]++] = i;
      T.end[i] += vectorCount;
    }
    T.values.set(this.smooth);
    shop.free(this.smooth);
    const coarse = (this.smooth = shop.doubles(widthOf(A) * count * vectorCount ** 2).fill(0));
    const chunk = Math.ceil(count / tasksOf(T)) || 1;
    shop.spend(2 * T.entries * vectorCount);
    const job = { first, members, aggregates: count, chunk, vectorCount, T, coarse };
    shop.run('orthonormalize', Math.ceil(count / chunk), job);
    shop.free(first, members);
    return T;
  }
}

/** 1 / √|aᵢᵢ|, or 0. */
export function diagonalScales(domain: Domain, A: Rows): Float64Array {
  const scales = domain.shop.doubles(A.n);
  for (let i = 0; i < A.n; i++) {
    const size = modulus(A, A.start[i]);
    scales[i] = size === 0 ? 0 : 1 / Math.sqrt(size);
  }
  return domain.filled(scales);
}

/** Of D⁻¹A, by the power method, which approaches it from below. */
function spectralRadius(
  domain: Domain,
  A: Rows,
  smoother: GaussSeidel,
  scales: Float64Array,
): number {
  const [{ shop }, width] = [domain, widthOf(A)];
  const [x, y] = [shop.doubles(width * A.n), shop.doubles(width * A.n)];
  // Fractions of the golden ratio, squared, are as good as random.
  for (let k = 0; k < x.length; k++)
    x[k] = (((k * k * 0.618033988749895) % 1) - 0.5) * scales[Math.floor(k / width)];
  let [before, after] = [1, 1];
  shop.spend(POWER_STEPS * A.entries);
  for (let step = 0; step < POWER_STEPS; step++) {
    smoother.A.multiply(domain.filled(x, width), y);
    [before, after] = [after, 0];
    for (let k = 0; k < x.length; k++) {
      const scale = scales[k >> (width - 1)];
      after += (scale * y[k]) ** 2;
      x[k] = scale * scale * y[k];
    }
    after = domain.sum(after);
  }
  shop.free(x, y);
  return Math.max(1, Math.sqrt(after / before) || 1);
}
