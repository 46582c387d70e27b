import type { DenseKernels, Vector } from '../dense';
import { complex } from '../scalar';
import type { Complex } from '../scalar';
import type { Cblas } from './library';

export const COLUMN_MAJOR = 102;
const PLAIN = 111;
export const ADJOINT = 113;

const pair = ({ re, im }: Complex): Float64Array => Float64Array.of(re, im);
const [ZERO, ONE] = [pair(complex(0)), pair(complex(1))];

/** Doubles from one vector of a basis to the next: the leading dimension of its matrix. */
function spacing(basis: readonly Vector[]): number {
  return basis.length > 1 ? (basis[1].byteOffset - basis[0].byteOffset) / 8 : basis[0].length;
}

/**
 * Hands the dense kernels to BLAS, which reads the vectors where they lie. `own` keeps what BLAS
 * would need two passes for, and the maximum, where libraries disagree about NaN.
 */
export function blasKernels(blas: Cblas, own: DenseKernels): DenseKernels {
  return {
    real: {
      ...own.real,
      dot: (x, y) => blas.ddot(x.length, x, 1, y, 1),
      axpby(alpha, x, beta, y) {
        if (beta === 1) blas.daxpy(x.length, alpha, x, 1, y, 1);
        else own.real.axpby(alpha, x, beta, y);
      },
      project(basis, w) {
        const h = new Float64Array(basis.length);
        blas.dgemv(
          COLUMN_MAJOR,
          ADJOINT,
          w.length,
          h.length,
          1,
          basis[0],
          spacing(basis),
          w,
          1,
          0,
          h,
          1,
        );
        return Array.from(h);
      },
      combine(basis, c, y) {
        blas.dgemv(
          COLUMN_MAJOR,
          PLAIN,
          y.length,
          c.length,
          1,
          basis[0],
          spacing(basis),
          Float64Array.from(c),
          1,
          1,
          y,
          1,
        );
      },
    },

    complex: {
      ...own.complex,
      dot(x, y) {
        const result = new Float64Array(2);
        blas.zdotc_sub(x.length / 2, x, 1, y, 1, result);
        return complex(result[0], result[1]);
      },
      axpby(alpha, x, beta, y) {
        if (beta.re === 1 && beta.im === 0) blas.zaxpy(x.length / 2, pair(alpha), x, 1, y, 1);
        else own.complex.axpby(alpha, x, beta, y);
      },
      project(basis, w) {
        const h = new Float64Array(2 * basis.length);
        blas.zgemv(
          COLUMN_MAJOR,
          ADJOINT,
          w.length / 2,
          basis.length,
          ONE,
          basis[0],
          spacing(basis) / 2,
          w,
          1,
          ZERO,
          h,
          1,
        );
        return basis.map((_, j) => complex(h[2 * j], h[2 * j + 1]));
      },
      combine(basis, c, y) {
        const coefficients = Float64Array.from(c.flatMap(({ re, im }) => [re, im]));
        blas.zgemv(
          COLUMN_MAJOR,
          PLAIN,
          y.length / 2,
          c.length,
          ONE,
          basis[0],
          spacing(basis) / 2,
          coefficients,
          1,
          ONE,
          y,
          1,
        );
      },
    },

    scale(alpha, x, y) {
      if (x === y) blas.dscal(x.length, alpha, x, 1);
      else own.scale(alpha, x, y);
    },
    weigh: own.weigh,
    sumAbs: (x) => blas.dasum(x.length, x, 1),
  };
}
