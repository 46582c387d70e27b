// precond/multigrid/block.ts across ranks.
import { accumulate } from '../../kernels/storage';
import {
  adjoint,
  formRows,
  freeRows,
  multiply,
  newRows,
  tasksOf,
  widthOf,
} from '../../precond/multigrid/algebra';
import { freeWeights, weigh } from '../../precond/multigrid/coarsening';
import type { Aggregates } from '../../precond/multigrid/coarsening';
import type { Finest } from '../../precond/multigrid/finest';
import { NONE } from '../../precond/multigrid/kernels/aggregates';
import type { Rows } from '../../precond/multigrid/kernels/rows';
import type { GaussSeidel } from '../../precond/multigrid/smoother';
import type { Workshop } from '../../precond/multigrid/workshop';
import type { Communicator } from '../world/communicator';
import { aggregateOwn, hybridSmoother, resized } from './coarsening';
import type { Coarsening, Transfers } from './coarsening';
import { diagonalScales, numberAggregates } from './level';
import type { Level } from './level';
import { withGhostRows } from './rows';

const DAMPING = 4 / 3;
const BOND = 0.1;
const POWER_STEPS = 10;

export class BlockCoarsening implements Coarsening {
  readonly needsAdjoint = false;
  /** Row i holds element i of each smooth vector. */
  private smooth: Float64Array;
  private readonly vectorCount: number;

  constructor(
    private readonly shop: Workshop,
    private readonly communicator: Communicator,
    { A, scales, order }: Finest,
    vectors: readonly Float64Array[],
  ) {
    const [width, count] = [widthOf(A), (this.vectorCount = vectors.length)];
    const smooth = (this.smooth = shop.doubles(width * count * scales.length));
    const scale = communicator.max(scales[0] ?? 0);
    vectors.forEach((vector, v) => {
      const unit =
        scale / communicator.max(vector.reduce((most, x) => Math.max(most, Math.abs(x)), 0));
      for (let k = 0; k < scales.length; k++) {
        for (let part = 0; part < width; part++)
          smooth[width * (k * count + v) + part] =
            (unit * vector[width * (order?.[k] ?? k) + part]) / scales[k];
      }
    });
  }

  smoother(level: Level): GaussSeidel {
    return hybridSmoother(this.shop, level);
  }

  transfers(level: Level, smoother: GaussSeidel): Transfers | undefined {
    const { shop, vectorCount } = this;
    const { A, numbering } = level;
    const scales = diagonalScales(shop, level);
    const aggregates = this.aggregateNodes(level, scales);
    const damping = DAMPING / this.spectralRadius(level, smoother, scales);
    shop.free(scales);
    const coarse = numberAggregates(this.communicator, aggregates.count, vectorCount);
    if (coarse.ownership.n === 0) return undefined;

    const own = this.tentative(level, aggregates);
    const tentative = withGhostRows(shop, own, level.halo, numbering, coarse);
    const jacobi = { ...A, values: shop.doubles(A.values.length) };
    shop.run('jacobiRows', tasksOf(A), { A, damping, result: jacobi });
    const P = multiply(shop, jacobi, tentative);
    shop.free(jacobi.values, aggregates.aggregateOf, aggregates.phases);
    freeRows(shop, own, tentative);

    const [halo, rowLength] = [coarse.halo(), widthOf(A) * vectorCount];
    this.smooth = resized(shop, this.smooth, this.smooth.length, rowLength * coarse.length);
    halo.addBack(this.smooth, rowLength);
    return { P, R: adjoint(shop, P), coarse, halo };
  }

  private aggregateNodes({ A, numbering }: Level, scales: Float64Array): Aggregates {
    const { shop } = this;
    const size = numbering.nodeSize;
    const n = A.n / size;
    const nodes = formRows(
      shop,
      { n, columnCount: n, complex: false, entries: A.entries },
      (tasks, draft) => shop.run('condenseRows', tasks, { A, size, scales, draft }),
    );
    const ones = shop.doubles(n).fill(1);
    const strength = weigh(shop, nodes, ones);
    const aggregates = aggregateOwn(shop, strength, BOND, numbering.ownership.count / size);
    freeWeights(shop, strength);
    shop.free(ones);
    freeRows(shop, nodes);
    return aggregates;
  }

  /** The smooth vectors, orthonormalized on each aggregate. Their coordinates in that basis take their place. */
  private tentative({ A, numbering }: Level, { count, aggregateOf }: Aggregates): Rows {
    const { shop, vectorCount } = this;
    const n = numbering.ownership.count;
    const aggregateOfRow = (i: number): number => aggregateOf[Math.floor(i / numbering.nodeSize)];
    const first = shop.integers(count + 1).fill(0);
    for (let i = 0; i < n; i++) if (aggregateOfRow(i) !== NONE) first[aggregateOfRow(i) + 1]++;
    const next = accumulate(first).slice();
    const members = shop.integers(first[count]);
    const T = newRows(shop, {
      ...A,
      n,
      columnCount: count * vectorCount,
      entries: n * vectorCount,
    });
    for (let i = 0; i < n; i++) {
      T.end[i] = T.start[i] = i * vectorCount;
      if (aggregateOfRow(i) === NONE) continue;
      members[next[aggregateOfRow(i)]++] = i;
      T.end[i] += vectorCount;
    }
    T.values.set(this.smooth.subarray(0, T.values.length));
    shop.free(this.smooth);
    const coarse = (this.smooth = shop.doubles(widthOf(A) * count * vectorCount ** 2).fill(0));
    const chunk = Math.ceil(count / tasksOf(A)) || 1;
    shop.run('orthonormalize', Math.ceil(count / chunk), {
      first,
      members,
      aggregates: count,
      chunk,
      vectorCount,
      T,
      coarse,
    });
    shop.free(first, members);
    return T;
  }

  /** Of D⁻¹A, by the power method, which approaches it from below. */
  private spectralRadius(
    { A, numbering, halo }: Level,
    smoother: GaussSeidel,
    scales: Float64Array,
  ): number {
    const { shop, communicator } = this;
    const width = widthOf(A);
    const [x, y] = [shop.doubles(width * A.n), shop.doubles(width * A.n)];
    // Fractions of the golden ratio, squared, are as good as random.
    for (let k = 0; k < x.length; k++)
      x[k] = (((k * k * 0.618033988749895) % 1) - 0.5) * scales[k >> (width - 1)];
    let [before, after] = [1, 1];
    for (let step = 0; step < POWER_STEPS; step++) {
      smoother.A.multiply(halo.fill(x, width), y);
      let square = 0;
      for (let k = 0; k < width * numbering.ownership.count; k++) {
        const scale = scales[k >> (width - 1)];
        square += (scale * y[k]) ** 2;
        x[k] = scale * scale * y[k];
      }
      [before, after] = [after, communicator.sum(square)];
    }
    shop.free(x, y);
    return Math.max(1, Math.sqrt(after / before) || 1);
  }
}
