import type { Pattern } from '../kernels/storage';

/** The offset of entry (i, j), both 0-based, or −1 if it is not stored. */
export function findEntry({ rowStart, columns, base }: Pattern, i: number, j: number): number {
  for (let low = rowStart[i] - base, high = rowStart[i + 1] - base; low < high;) {
    const middle = (low + high) >>> 1;
    if (columns[middle] === j + base) return middle;
    if (columns[middle] < j + base) low = middle + 1;
    else high = middle;
  }
  return -1;
}
