// Groups the columns of a factor into supernodes, and merges small ones at the price of some stored
// zeros: C. Ashcraft and R. Grimes, ACM TOMS 15 (1989), 291–309.
import { discard, filledIntegers, greater, int, Integers } from '../../kernels/dual/host';
import { NONE } from '../../ordering/graph';
import { findRoot } from '../../ordering/tree';

/**
 * Each column leads, along the result, to the last column of its group, which has NONE.
 * @param counts Of the entries in each column, with the diagonal.
 */
export function supernodes(n: int, parent: Integers, counts: Integers): Integers {
  const link = filledIntegers(n, NONE);
  const pivots = filledIntegers(n, 1);
  // A column continues at most one child with the same structure.
  for (let j = 0; j < n; j++) {
    const above = parent[j];
    if (above === NONE || pivots[above] > 1 || counts[j] !== counts[above] + 1) continue;
    link[j] = above;
    pivots[above] += pivots[j];
  }
  const zeros = filledIntegers(n, 0);
  for (let j = 0; j < n; j++) {
    if (link[j] !== NONE || parent[j] === NONE) continue;
    const above = findRoot(link, parent[j]);
    const addedRows = pivots[above] + counts[above] - counts[j];
    if (!isWorthMerging(pivots[j], counts[j] - 1, addedRows, zeros[j])) continue;
    link[j] = above;
    zeros[above] = greater(zeros[above], zeros[j] + pivots[j] * addedRows);
    pivots[above] += pivots[j];
  }
  discard(pivots);
  discard(zeros);
  return link;
}

/**
 * In cycles: the zeros must be stored and multiplied, but a front and its update are saved. Those that the
 * front has already count again, or a chain would grow long past the length at which it costs least.
 */
function isWorthMerging(pivots: number, border: number, addedRows: number, zeros: number): boolean {
  const perZero = 12 + (2 * border + pivots + addedRows) / 6;
  return (
    addedRows === 0 || (zeros + pivots * addedRows) * perZero < 400 + border * (10 + 1.5 * border)
  );
}
