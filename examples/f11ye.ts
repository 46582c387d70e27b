// Reverse Cuthill-McKee ordering of a graph of 60 nodes, each with three neighbours (f11yef).
import { f11yef, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';

export function main(): Results {
  const n = 60, nnz = 180;
  const icolzp = Int32Array.from({ length: n + 1 }, (_, column) => 3 * column + 1);
  const irowix = Int32Array.from([
    2, 5, 6, 1, 3, 11, 2, 4, 16, 3, 5, 21, 1, 4, 26, 1, 7, 10, 6, 8, 30, 7, 9, 42, 8, 10, 38, 6, 9,
    12, 2, 12, 15, 10, 11, 13, 12, 14, 37, 13, 15, 33, 11, 14, 17, 3, 17, 20, 15, 16, 18, 17, 19,
    32, 18, 20, 53, 16, 19, 22, 4, 22, 25, 20, 21, 23, 22, 24, 52, 23, 25, 48, 21, 24, 27, 5, 27,
    30, 25, 26, 28, 27, 29, 47, 28, 30, 43, 7, 26, 29, 32, 35, 54, 18, 31, 33, 14, 32, 34, 33, 35,
    36, 31, 34, 56, 34, 37, 40, 13, 36, 38, 9, 37, 39, 38, 40, 41, 36, 39, 57, 39, 42, 45, 8, 41,
    43, 29, 42, 44, 43, 45, 46, 41, 44, 58, 44, 47, 50, 28, 46, 48, 24, 47, 49, 48, 50, 51, 46, 49,
    59, 49, 52, 55, 23, 51, 53, 19, 52, 54, 31, 53, 55, 51, 54, 60, 35, 57, 60, 40, 56, 58, 45, 57,
    59, 50, 58, 60, 55, 56, 59,
  ]);

  // Logicals are 0 and 1.
  const lopts = Int32Array.of(
    0, // use mask
    0, // leave the order unreversed
    1, // check that the pattern is symmetric
    1, // find the bandwidth and profile before, for info(1) and info(2)
    1, // find them after, for info(3) and info(4)
  );
  const mask = new Int32Array(n);
  const perm = new Int32Array(n);
  const info = new Int32Array(4);
  const ifail = ref(0);
  f11yef(n, nnz, icolzp, irowix, lopts, mask, perm, info, ifail);
  return { perm, info };
}

if (require.main === module) print(main(), 'real');
