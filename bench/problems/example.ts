import { complex8 } from '../../examples/systems/complex';
import { compress } from './assemble';
import type { Problem } from './catalogue';

/** The system of NAG's published example for f11dqf. */
export const eightByEight: Problem = {
  name: '8 by 8 example',
  build() {
    const { n, a, irow, icol, b } = complex8;
    const entries = irow.map((row, k) => ({
      row: row - 1,
      column: icol[k] - 1,
      value: a.slice(2 * k, 2 * k + 2),
    }));
    return { ...compress({ n, width: 2, definite: false }, entries), b: Float64Array.from(b) };
  },
};
