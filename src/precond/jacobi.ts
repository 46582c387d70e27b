import type { Apply } from '../kernels/dense';
import type { Space } from '../kernels/space';

/** b ↦ x after `sweeps` steps of x ← x + D⁻¹(b − Ax) from zero. One sweep is D⁻¹b. */
export function jacobiSweeps(
  space: Space,
  multiply: Apply,
  divideByDiagonal: Apply,
  sweeps: number,
): Apply {
  if (sweeps === 1) return divideByDiagonal;
  const [residual, correction] = space.vectors(2);
  return (b, x) => {
    divideByDiagonal(b, x);
    for (let sweep = 1; sweep < sweeps; sweep++) {
      multiply(x, residual);
      space.axpby(1, b, -1, residual);
      divideByDiagonal(residual, correction);
      space.axpy(1, correction, x);
    }
  };
}
