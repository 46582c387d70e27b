import type { DenseKernels, Vector } from '../../dense';
import { add, complex, toComplex, widthOf, ZERO } from '../../scalar';
import type { Complex, Field } from '../../scalar';
import type { Allocate } from '../../space';
import type { Kernels } from '../kernels.generated';
import type { Arena } from '../memory/arena';
import { alignUp } from '../memory/heap';
import type { Session } from '../session';
import { independentTasks } from '../threads/schedule';
import type { Tiling } from '../threads/schedule';
import type { Job } from '../threads/team';

/** Sums are added in blocks of this size, whatever the number of threads. As in vectors.as.ts. */
const TASK_BYTES = 65536;
/** The most vectors in one call of a projection or combination. */
const MAX_BASIS = 32;

/** Bytes from one vector to the next. The gap keeps equal offsets out of the same cache sets. */
const strideOf = (length: number): number => alignUp(8 * length) + 320;

/** Vectors followed by zeros, because the kernels work in whole cache lines. */
export function heapVectors(arena: Arena): Allocate {
  return (count, length) => {
    const stride = strideOf(length) / 8;
    const block = arena.doubles(count * stride);
    return Array.from({ length: count }, (_, j) =>
      block
        .subarray(j * stride, (j + 1) * stride)
        .fill(0, length)
        .subarray(0, length),
    );
  };
}

/** For a kernel whose range is the bytes of a vector. Each part is at home where its slab is. */
export function vectorJob(session: Session, { n, slabRows }: Tiling, field: Field): Job {
  const size = 8 * widthOf(field);
  return session.job(independentTasks(alignUp(size * n), TASK_BYTES, size * slabRows));
}

/** The dense kernels for vectors that come from `heapVectors`. */
export function simdKernels(session: Session, tiling: Tiling, field: Field): DenseKernels {
  const { arena, team } = session;
  const length = tiling.n * widthOf(field);
  const job = vectorJob(session, tiling, field);
  const numbers = arena.doubles(2 * MAX_BASIS * job.tasks.length);
  const stride = strideOf(length);

  /** Result j of the `count` that each task left, merged in the order of the tasks. */
  function fold(j = 0, count = 1, merge: (a: Complex, b: Complex) => Complex = add): Complex {
    let result = ZERO;
    for (let task = 0, k = 2 * j; task < job.tasks.length; task++, k += 2 * count) {
      result = merge(result, complex(numbers[k], numbers[k + 1]));
    }
    return result;
  }

  /** A coefficient that is not finite turns the padding to NaN, which nothing would overwrite. */
  function mendPadding(y: Vector, coefficients: readonly number[]): void {
    if (coefficients.every(Number.isFinite)) return;
    new Float64Array(y.buffer, y.byteOffset, stride / 8).fill(0, length);
  }

  function update(kernel: 'scale' | `${Field}Axpby`, args: Kernels['scale'], y: Vector): void {
    const { alphaRe = 0, alphaIm = 0, betaRe = 0, betaIm = 0 } = args;
    team.run(kernel, job, args);
    mendPadding(y, [alphaRe, alphaIm, betaRe, betaIm]);
  }

  function dot(field: Field, x: Vector, y: Vector): Complex {
    team.run(`${field}Dot`, job, { partials: numbers, x, y });
    return fold();
  }

  function sizes(field: Field, x: Vector): { sum: number; largest: number } {
    team.run(`${field}Sizes`, job, { partials: numbers, x });
    const { re, im } = fold(0, 1, (a, b) => complex(a.re + b.re, Math.max(a.im, b.im)));
    return { sum: re, largest: Number.isNaN(re) ? NaN : im };
  }

  function project(field: Field, basis: readonly Vector[], w: Vector): Complex[] {
    const products = [];
    for (let k = 0; k < basis.length; k += MAX_BASIS) {
      const count = Math.min(MAX_BASIS, basis.length - k);
      team.run(`${field}Project`, job, { first: basis[k], stride, count, w, numbers });
      for (let j = 0; j < count; j++) products.push(fold(j, 4 * Math.ceil(count / 4)));
    }
    return products;
  }

  function combine(field: Field, basis: readonly Vector[], c: readonly Complex[], w: Vector): void {
    for (let k = 0; k < basis.length; k += MAX_BASIS) {
      const count = Math.min(MAX_BASIS, basis.length - k);
      const parts = c.slice(k, k + count).flatMap(({ re, im }) => [re, im]);
      numbers.fill(0, 0, 2 * MAX_BASIS).set(parts);
      team.run(`${field}Combine`, job, { first: basis[k], stride, count, w, numbers });
      mendPadding(w, parts);
    }
  }

  return {
    real: {
      dot: (x, y) => dot('real', x, y).re,
      axpby: (alphaRe, x, betaRe, y) => update('realAxpby', { alphaRe, betaRe, x, y }, y),
      maxSize: (x) => sizes('real', x).largest,
      project: (basis, w) => project('real', basis, w).map(({ re }) => re),
      combine: (basis, c, y) => combine('real', basis, c.map(toComplex), y),
    },
    complex: {
      dot: (x, y) => dot('complex', x, y),
      axpby: ({ re: alphaRe, im: alphaIm }, x, { re: betaRe, im: betaIm }, y) =>
        update('complexAxpby', { alphaRe, alphaIm, betaRe, betaIm, x, y }, y),
      maxSize: (x) => sizes('complex', x).largest,
      project: (basis, w) => project('complex', basis, w),
      combine: (basis, c, y) => combine('complex', basis, c, y),
    },
    scale: (alphaRe, x, y) => update('scale', { alphaRe, x, y }, y),
    weigh: (w, x, y) => team.run('weigh', job, { w, x, y }),
    sumAbs: (x) => sizes('real', x).sum,
  };
}
