// GMRES(50) on five million unknowns needs 2 GiB, and so does the work array that FL insists on.
// Under a limit of 4 GiB the caller's allocation succeeds and the library's cannot.
import * as nag from 'sparse-f11/nag';
import { solveByNag } from './grid.cjs';

const [n, m] = [5_000_000, 50];
const index = new Int32Array(n).map((_, i) => i + 1);
const a = new Float64Array(index);
const b = new Float64Array(n).fill(1);
const x = new Float64Array(n).fill(7);
const work = new Float64Array((m + 5) * n);
const [rnorm, itn, ifail, fail] = [nag.ref(0), nag.ref(0), nag.ref(1), new nag.NagError()];
const problem = [n, n, a, index, index, 1, b, m, 1e-8, 100, x, rnorm, itn];

nag.f11dec(nag.Nag_SparseNsym_RGMRES, nag.Nag_SparseNsym_NoPrec, ...problem, null, fail);
nag.f11def('RGMRES', 'N', ...problem, work, work.length, null, ifail);

const intact = x.every((value) => value === 7);
const afterwards = solveByNag(nag, 30);
console.log(JSON.stringify({ ifail: ifail.value, fail, intact, afterwards }));
