import * as nag from 'sparse-f11/nag';
import { matrixNorm, type System, TOLERANCE } from '../problems/system';
import { MAXITN, ORDER, storedEntries, VECTORS } from './storage';
import type { Program, Task } from './task';

const METHOD_NAMES = { bicgstab: 'BICGSTAB', gmres: 'RGMRES', cg: 'CG', cgs: 'CGS' };
/** Room for the settings and small matrices that NAG's workspace holds beside the vectors. */
const WORK_HEAD = 1200;

/** Written to at once, so that their pages count as the caller's and not as the library's. */
const integers = (length: number): Int32Array => new Int32Array(length).fill(1);
const doubles = (length: number): Float64Array => new Float64Array(length).fill(1);

/** A program written for NAG: it owns every array. */
export class Caller implements Program {
  readonly factorize: () => void;
  private readonly iterate: () => void;
  private readonly x: Float64Array;
  private readonly itn = nag.ref(0);
  private readonly nnzc = nag.ref(0);

  constructor(system: System, task: Task) {
    const { n, width, definite, b } = system;
    const { itn, nnzc } = this;
    const { fill = 0 } = task;
    const nnz = storedEntries(system);
    // A level of fill about doubles the factor. Row restarts and repaired pivots may add to it.
    const la = (2 + 2 * fill) * nnz + Math.min(10 * nnz, 1_000_000);
    const { a, irow, icol } = coordinates(system, la);
    const [ipivp, ipivq, istr, idiag] = [n, n, n + 1, n].map(integers);
    const liwork = definite ? 2 * la + 7 * n + 1 : 7 * n + 2;
    const lwork = VECTORS[task.method] * n + WORK_HEAD;
    const iwork = integers(liwork);
    const [work, x] = [lwork * width, n * width].map(doubles);
    const [npivm, rnorm, ifail] = [0, 0, 0].map((value) => nag.ref(value));
    const method = METHOD_NAMES[task.method];
    const m = Math.min(ORDER[task.method], n);
    const pstrat = !task.pivoting ? 'N' : definite ? 'M' : 'C';
    const matrix = [n, nnz, a, la, irow, icol] as const;
    const factor = [ipivp, ipivq, istr, idiag] as const;
    const outcome = [TOLERANCE, MAXITN, x, rnorm, itn] as const;
    this.x = x;

    if (definite && width === 2) {
      const { Nag_SparseSym_CG: cg, Nag_SparseSym_UnModFact: mic, NAGERR_DEFAULT: fail } = nag;
      const pivoting = task.pivoting ? nag.Nag_SparseSym_MarkPiv : nag.Nag_SparseSym_NoPiv;
      this.factorize = () =>
        nag.f11jnc(...matrix, fill, 0, mic, 0, pivoting, ipivp, istr, nnzc, npivm, fail);
      this.iterate = () => nag.f11jqc(cg, ...matrix, ipivp, istr, b, ...outcome, fail);
      return;
    }
    const counts = [nnzc, npivm, iwork, liwork, ifail] as const;
    if (definite) {
      this.factorize = () => nag.f11jaf(...matrix, fill, 0, 'N', 0, pstrat, ipivp, istr, ...counts);
      this.iterate = () =>
        nag.f11jcf(method, ...matrix, ipivp, istr, b, ...outcome, work, lwork, ifail);
      return;
    }
    const [ilu, solveWithIlu] = width === 1 ? [nag.f11daf, nag.f11dcf] : [nag.f11dnf, nag.f11dqf];
    this.factorize = () => ilu(...matrix, fill, 0, pstrat, 'N', ...factor, ...counts);
    if (task.through !== 'loop') {
      this.iterate = () =>
        solveWithIlu(method, ...matrix, ...factor, b, m, ...outcome, work, lwork, ifail);
      return;
    }

    const anorm = matrixNorm(system);
    const [v, weights] = [n * width, n].map(doubles);
    this.iterate = () => {
      const [irevcm, unused] = [nag.ref(0), nag.ref(0)];
      const criterion = ['I', 'N', 1, n, m, TOLERANCE, MAXITN, anorm, 0] as const;
      nag.f11brf(method, 'P', ...criterion, 0, unused, work, lwork, ifail);
      v.set(b);
      while (irevcm.value !== 4) {
        nag.f11bsf(irevcm, x, v, weights, work, lwork, ifail);
        if (irevcm.value === 1) nag.f11xnf('N', n, nnz, a, irow, icol, 'N', x, v, ifail);
        if (irevcm.value === 2) nag.f11dpf('N', n, a, la, irow, icol, ...factor, 'N', x, v, ifail);
      }
      nag.f11btf(itn, unused, unused, unused, unused, work, lwork, ifail);
    };
  }

  solve(): void {
    this.x.fill(0);
    this.iterate();
  }

  outcome(): ReturnType<Program['outcome']> {
    return { x: this.x, iterations: this.itn.value, factorEntries: this.nnzc.value };
  }
}

/** NAG's 1-based coordinate storage, with room for `la` entries. */
function coordinates(
  { n, width, definite, rowStart, columns, values }: System,
  la: number,
): { a: Float64Array; irow: Int32Array; icol: Int32Array } {
  const [a, irow, icol] = [doubles(la * width), integers(la), integers(la)];
  let count = 0;
  for (let i = 0; i < n; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1] && !(definite && columns[k] > i); k++) {
      for (let part = 0; part < width; part++) a[count * width + part] = values[k * width + part];
      irow[count] = i + 1;
      icol[count++] = columns[k] + 1;
    }
  }
  return { a, irow, icol };
}
