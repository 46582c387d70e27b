// The vectors of a solve, of which each rank holds its own rows. The methods run on it unchanged.
import type { DenseKernels, Vector } from '../../kernels/dense';
import { complex } from '../../kernels/scalar';
import type { Complex } from '../../kernels/scalar';
import { Space } from '../../kernels/space';
import type { Allocate } from '../../kernels/space';
import type { Communicator } from '../world/communicator';

export class DistributedSpace extends Space {
  /** @param vectorCount They are made at once, as memory must not run out on one rank in mid-iteration. */
  constructor(
    private readonly communicator: Communicator,
    private readonly local: Space,
    vectorCount: number,
  ) {
    const kernels = reducing(communicator, local.kernels);
    super(local.field, local.n, kernels, reserve(local, vectorCount), local.position);
  }

  override squareAndDot(x: Vector, y: Vector): [number, Complex] {
    const [square, { re, im }] = this.local.squareAndDot(x, y);
    const sums = this.communicator.sums([square, re, im]);
    return [sums[0], complex(sums[1], sums[2])];
  }
}

function reserve(local: Space, vectorCount: number): Allocate {
  const stock = local.vectors(vectorCount);
  return (count) => (count <= stock.length ? stock.splice(0, count) : local.vectors(count));
}

/** The kernels whose results are those of whole vectors. A projection takes one message. */
function reducing(communicator: Communicator, own: DenseKernels): DenseKernels {
  function complexSums(terms: readonly Complex[]): Complex[] {
    const sums = communicator.sums(terms.flatMap(({ re, im }) => [re, im]));
    return terms.map((_, k) => complex(sums[2 * k], sums[2 * k + 1]));
  }
  return {
    ...own,
    real: {
      ...own.real,
      dot: (x, y) => communicator.sum(own.real.dot(x, y)),
      maxSize: (x) => communicator.max(own.real.maxSize(x)),
      project: (basis, w) => [...communicator.sums(own.real.project(basis, w))],
    },
    complex: {
      ...own.complex,
      dot: (x, y) => complexSums([own.complex.dot(x, y)])[0],
      maxSize: (x) => communicator.max(own.complex.maxSize(x)),
      project: (basis, w) => complexSums(own.complex.project(basis, w)),
    },
    sumAbs: (x) => communicator.sum(own.sumAbs(x)),
  };
}
