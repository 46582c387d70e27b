import type { Field } from '../kernels/scalar';

export interface Vector {
  field: Field;
  /** Complex values are re, im pairs. */
  values: Float64Array;
  /** The heading of its column, in a file that has one. */
  name?: string;
}
