import type { DenseKernels, Vector } from '../dense';
import { add, complex, ZERO } from '../scalar';
import type { Complex, Field } from '../scalar';
import type { Allocate } from '../space';
import { independentPlan, Tiling } from '../threads/schedule';
import type { KernelName } from '../threads/team';
import { alignUp } from './heap';
import type { Heap } from './heap';
import type { Session } from './session';

/** Bytes from one vector to the next. The gap keeps equal offsets out of the same cache sets. */
export const strideOf = (length: number): number => alignUp(8 * length) + 320;

/** Vectors followed by zeros, because the kernels work in whole cache lines. */
export function heapVectors(heap: Heap): Allocate {
  return (count, length) =>
    Array.from({ length: count }, () =>
      heap
        .doubles(strideOf(length) / 8)
        .fill(0, length)
        .subarray(0, length),
    );
}

/** The dense kernels for vectors of n elements that come from `heapVectors`. */
export function simdKernels(session: Session, n: number, width: number): DenseKernels {
  const length = n * width;
  const { heap, team } = session;
  const maxBasis = team.constant('MAX_BASIS');
  const job = session.job(
    independentPlan(
      alignUp(8 * length),
      team.constant('TASK_BYTES'),
      8 * width * new Tiling(n).slabRows,
    ),
  );
  const partials = heap.doubles(job.tasks.length * 2 * maxBasis);
  const coefficients = heap.doubles(2 * maxBasis);
  const stride = strideOf(length);

  /** The pairs that the tasks left in their slot j, folded in the order of the tasks. */
  function fold(j: number, merge: (a: Complex, b: Complex) => Complex = add): Complex {
    let result = ZERO;
    for (let k = 2 * j; k < partials.length; k += 2 * maxBasis) {
      result = merge(result, complex(partials[k], partials[k + 1]));
    }
    return result;
  }

  /**
   * Runs a kernel whose last argument is y. A factor that is not finite turns the padding of y to
   * NaN, which products and loads would never overwrite.
   */
  function update(
    kernel: KernelName,
    factors: readonly number[],
    y: Vector,
    ...args: number[]
  ): void {
    session.run(kernel, job, ...args, y.byteOffset);
    if (!factors.every(Number.isFinite))
      new Float64Array(y.buffer, y.byteOffset, stride / 8).fill(0, length);
  }

  function dot(field: Field, x: Vector, y: Vector): Complex {
    session.run(`${field}Dot`, job, partials.byteOffset, x.byteOffset, y.byteOffset);
    return fold(0);
  }

  function sizes(field: Field, x: Vector): { sum: number; largest: number } {
    session.run('sizes', job, partials.byteOffset, x.byteOffset, Number(field === 'complex'));
    const { re: sum, im: largest } = fold(0, (a, b) => complex(a.re + b.re, Math.max(a.im, b.im)));
    return { sum, largest: Number.isNaN(sum) ? NaN : largest };
  }

  function project(field: Field, basis: readonly Vector[], w: Vector): Complex[] {
    const products = [];
    for (let first = 0; first < basis.length; first += maxBasis) {
      const count = Math.min(maxBasis, basis.length - first);
      session.run(
        `${field}Project`,
        job,
        partials.byteOffset,
        basis[first].byteOffset,
        stride,
        count,
        w.byteOffset,
      );
      for (let j = 0; j < count; j++) products.push(fold(j));
    }
    return products;
  }

  function combine(field: Field, basis: readonly Vector[], c: readonly Complex[], y: Vector): void {
    for (let first = 0; first < basis.length; first += maxBasis) {
      const count = Math.min(maxBasis, basis.length - first);
      const parts = c.slice(first, first + count).flatMap(({ re, im }) => [re, im]);
      coefficients.fill(0).set(parts);
      update(
        `${field}Combine`,
        parts,
        y,
        coefficients.byteOffset,
        basis[first].byteOffset,
        stride,
        count,
      );
    }
  }

  return {
    real: {
      dot: (x, y) => dot('real', x, y).re,
      axpby: (alpha, x, beta, y) =>
        update('realAxpby', [alpha, beta], y, alpha, x.byteOffset, beta),
      maxSize: (x) => sizes('real', x).largest,
      project: (basis, w) => project('real', basis, w).map(({ re }) => re),
      combine: (basis, c, y) =>
        combine(
          'real',
          basis,
          c.map((re) => complex(re)),
          y,
        ),
    },
    complex: {
      dot: (x, y) => dot('complex', x, y),
      axpby: (a, x, b, y) =>
        update('complexAxpby', [a.re, a.im, b.re, b.im], y, a.re, a.im, x.byteOffset, b.re, b.im),
      maxSize: (x) => sizes('complex', x).largest,
      project: (basis, w) => project('complex', basis, w),
      combine: (basis, c, y) => combine('complex', basis, c, y),
    },
    scale: (alpha, x, y) => update('scale', [alpha], y, alpha, x.byteOffset),
    sumAbs: (x) => sizes('real', x).sum,
  };
}
