import { compress, type Triplet } from './assemble';
import type { Matrix } from './system';

/**
 * Stokes flow in a closed square of side² cells, on the staggered grid of Harlow and Welch (1965):
 * [K Bᵀ; B 0], with the velocities first. The last cell's pressure is fixed, which makes it
 * nonsingular.
 */
export function stokes(side: number): Matrix {
  const faces = side * (side - 1);
  const n = 2 * faces + side * side - 1;
  const entries: Triplet[] = [];
  const couple = (row: number, column: number, value: number): void => {
    if (column === n) return;
    entries.push({ row, column, value: [value] }, { row: column, column: row, value: [value] });
  };
  for (const axis of [0, 1]) {
    // A velocity along the axis lies between the cells `along` and `along + 1` of line `across`.
    const pressure = (along: number, across: number): number =>
      2 * faces + (axis === 0 ? along + side * across : across + side * along);
    for (let across = 0; across < side; across++) {
      for (let along = 0; along < side - 1; along++) {
        const i = axis * faces + along + (side - 1) * across;
        // A wall beside the flow is half a cell away.
        const walls = Number(across === 0) + Number(across === side - 1);
        entries.push({ row: i, column: i, value: [4 + walls] });
        if (along > 0) couple(i, i - 1, -1);
        if (across > 0) couple(i, i - (side - 1), -1);
        couple(i, pressure(along, across), -1);
        couple(i, pressure(along + 1, across), 1);
      }
    }
  }
  return compress({ n, width: 1, definite: false }, entries);
}
