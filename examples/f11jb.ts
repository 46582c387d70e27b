// Direct solves of a real symmetric system by a complete factorization (f11jaf, f11jbf): first with
// Markowitz pivoting, then in the reverse Cuthill-McKee order that f11yef finds.
import { f11jaf, f11jbf, f11yef, f11zaf, f11zbf, ref } from 'sparse-f11/nag';
import { print } from './support/print';
import type { Results } from './support/results';
import { load, type Coordinates, type Matrix } from './systems/load';
import { symmetric9 } from './systems/real';

export function main(): Results {
  const { n, nnz } = symmetric9;
  const la = 3 * nnz;
  const y = Float64Array.from(symmetric9.b);
  const x = solve(n, nnz, load(symmetric9, la), 'M', y);

  // perm lists the old row at each new position, and newIndex is its inverse.
  const perm = reverseCuthillMcKee(symmetric9);
  const newIndex = new Int32Array(n);
  perm.forEach((row, k) => (newIndex[row - 1] = k + 1));

  // Renumber the entries, keeping each in the lower triangle, and sort them again.
  const { a, irow, icol } = load(symmetric9, la);
  for (let k = 0; k < nnz; k++) {
    const i = newIndex[irow[k] - 1], j = newIndex[icol[k] - 1];
    irow[k] = Math.max(i, j);
    icol[k] = Math.min(i, j);
  }
  const istr = new Int32Array(n + 1), iwork = new Int32Array(n), ifail = ref(0);
  f11zbf(n, ref(nnz), a, irow, icol, 'F', 'K', istr, iwork, ifail);

  const yPermuted = Float64Array.from(perm, (row) => y[row - 1]);
  const xPermuted = solve(n, nnz, { a, irow, icol }, 'N', yPermuted);
  return { x, xReordered: Float64Array.from(newIndex, (k) => xPermuted[k - 1]) };
}

function solve(
  n: number,
  nnz: number,
  { a, irow, icol }: Coordinates,
  pstrat: string,
  y: Float64Array,
): Float64Array {
  const lfill = -1, dtol = 0, mic = 'N', dscale = 0; // drop nothing
  const la = a.length, liwork = 2 * la + 7 * n + 1;
  const iwork = new Int32Array(liwork);
  const ifail = ref(0);
  const ipiv = new Int32Array(n), istr = new Int32Array(n + 1);
  const nnzc = ref(0), npivm = ref(0);
  f11jaf(n, nnz, a, la, irow, icol, lfill, dtol, mic, dscale, pstrat, ipiv, istr, nnzc, npivm,
    iwork, liwork, ifail);
  if (npivm.value > 0) throw new Error('Pivots were altered, so the factorization is not exact');

  const x = new Float64Array(n);
  f11jbf(n, a, la, irow, icol, ipiv, istr, 'C', y, x, ifail);
  return x;
}

function reverseCuthillMcKee({ n, ...lower }: Matrix): Int32Array {
  // f11yef wants both triangles by columns: add the mirror image, and sort the transpose.
  const nnz = ref(2 * lower.nnz);
  const a = Float64Array.of(...lower.a, ...lower.a);
  const irowix = Int32Array.of(...lower.irow, ...lower.icol);
  const icol = Int32Array.of(...lower.icol, ...lower.irow);
  const icolzp = new Int32Array(n + 1), iwork = new Int32Array(n), ifail = ref(0);
  f11zaf(n, nnz, a, icol, irowix, 'R', 'K', icolzp, iwork, ifail);

  const lopts = new Int32Array(5), mask = new Int32Array(n); // all false: no options
  const perm = new Int32Array(n), info = new Int32Array(4);
  f11yef(n, nnz.value, icolzp, irowix, lopts, mask, perm, info, ifail);
  return perm;
}

if (require.main === module) print(main(), 'real');
