/** Stands in for a caller's program: it holds variables by name and passes them in NAG's order. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as nag from '../../compat';

/* eslint-disable @typescript-eslint/no-explicit-any -- tests pass wrong types on purpose */
export type Variables = Record<string, any>;
export const library: Variables = nag;

/** Each function's names and arguments, as NAG documents them. */
export const documented = readFileSync(join(__dirname, 'signatures.txt'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(': ').map((words) => words.split(' ')))
  .map(([names, args]) => ({ names, args }));

const ARGUMENTS = new Map(documented.map(({ names, args }) => [names[0], args]));
const ERROR_NAMES = Object.keys(nag).filter((key) => key.startsWith('NE_'));

/** The routine for each job: complex, complex Hermitian, real, real symmetric. */
const ROUTINES = {
  setUp: ['br', 'gr', 'bd', 'gd'],
  iterate: ['bs', 'gs', 'be', 'ge'],
  diagnose: ['bt', 'gt', 'bf', 'gf'],
  factorize: ['dn', 'jn', 'da', 'ja'],
  applyFactor: ['dp', 'jp', 'db', 'jb'],
  solveWithFactor: ['dq', 'jq', 'dc', 'jc'],
  applySsor: ['dr', 'jr', 'dd', 'jd'],
  solveWithSplitting: ['ds', 'js', 'de', 'je'],
  factorizeBlocks: ['dt', '', 'df', ''],
  solveWithBlocks: ['du', '', 'dg', ''],
  applyJacobi: ['dx', 'dx', 'dk', 'dk'],
  multiply: ['xn', 'xs', 'xa', 'xe'],
  sort: ['zn', 'zp', 'za', 'zb'],
  sortByColumns: ['', '', 'zc', ''],
  order: ['', '', '', 'ye'],
};
export type Job = keyof typeof ROUTINES;

/** The CL constant for each FL option; `_` stands for Nag_SparseSym_ or Nag_SparseNsym_. */
const CONSTANTS: Variables = {
  method: { BICGSTAB: '_BiCGSTAB' },
  precon: { N: '_NoPrec', P: '_Prec', J: '_JacPrec', S: '_SSORPrec' },
  norm: { 1: 'Nag_OneNorm', 2: 'Nag_TwoNorm', I: 'Nag_InfNorm' },
  weight: { N: '_UnWeighted', W: '_Weighted' },
  sigcmp: { N: '_NoBisect', S: '_Bisect' },
  pstrat: { N: '_NoPiv', U: '_UserPiv', P: '_PartialPiv', C: '_CompletePiv', M: '_MarkPiv' },
  milu: { N: '_UnModFact', M: '_ModFact' },
  mic: { N: '_UnModFact', M: '_ModFact' },
  trans: { N: 'Nag_NoTrans', T: 'Nag_Trans' },
  check: { C: '_Check', N: '_NoCheck' },
  store: { N: '_StoreCS', S: '_StoreSCS', 1: '_StoreCS', 2: '_StoreCCS' },
  init: { I: 'Nag_InitializeI', N: 'Nag_InputA' },
  dup: { R: '_RemoveDups', S: '_SumDups', F: '_FailDups' },
  zero: { R: '_RemoveZeros', K: '_KeepZeros', F: '_FailZeros' },
};

export interface Kind {
  api: 'FL' | 'CL';
  field: 'real' | 'complex';
  hermitian: boolean;
}

export const KINDS = (['FL', 'CL'] as const).flatMap((api) =>
  (['complex', 'real'] as const).flatMap((field) =>
    [false, true].map((hermitian) => ({ api, field, hermitian })),
  ),
);

/** Row, column, re and im. */
export type Entry = [number, number, number, number?];

/** A diagonally dominant matrix on a 3 by 3 grid, whose factorization has fill. */
export function gridEntries(hermitian: boolean): Entry[] {
  const entries: Entry[] = [];
  for (let i = 1; i <= 9; i++) {
    if (i > 3) entries.push([i, i - 3, -1, 0.5]);
    if (i % 3 !== 1) entries.push([i, i - 1, -1.5, -0.25]);
    entries.push([i, i, 6 + i / 4, hermitian ? 0 : 1]);
    if (hermitian) continue;
    if (i % 3 !== 0) entries.push([i, i + 1, -0.5, 0.75]);
    if (i < 7) entries.push([i, i + 3, 2, -0.5]);
  }
  return entries;
}

export class Program {
  readonly width: number;
  /** Valid arguments for every routine, by name. */
  readonly v: Variables;
  /** The text and errnum of the last CL failure. */
  fail = new nag.NagError();

  constructor(
    readonly kind: Kind,
    readonly entries = gridEntries(kind.hermitian),
    n = Math.max(...entries.map(([i]) => i)),
  ) {
    const width = (this.width = kind.field === 'complex' ? 2 : 1);
    const nnz = entries.length;
    const la = 8 * nnz;
    const vector = (count = n) => new Float64Array(width * count);
    const wave = (phase: number) => vector().map((_, k) => 1.5 + Math.sin(phase * (k + 1)));
    const integers = (count: number) => new Int32Array(count);
    const refs = 'nnzc npivm itn rnorm lwreq irevcm stplhs stprhs its sigerr'.split(' ');
    // prettier-ignore
    this.v = {
      n, nnz, la, a: vector(la), irow: integers(la), icol: integers(la),
      b: wave(1), y: wave(2), x: vector(), u: vector(), v: wave(1), diag: vector(),
      wgt: new Float64Array(n).fill(1), rdiag: vector().fill(0.125),
      method: kind.hermitian ? 'CG' : 'RGMRES', m: Math.min(n, 3), tol: 1e-10, maxitn: 100, omega: 1.1,
      precon: 'N', norm: 'I', weight: 'N', iterm: 1, anorm: 0, sigmax: 0, monit: 0,
      sigcmp: 'N', sigtol: 0.01, maxits: 5,
      lfill: 0, dtol: 0, pstrat: 'N', milu: 'N', mic: 'N', dscale: 0,
      ipiv: integers(n), ipivp: integers(n + 3), ipivq: integers(n + 3),
      istr: integers(n + 4), idiag: integers(n + 3),
      trans: 'N', check: 'C', store: kind.hermitian ? 'S' : 'N', init: 'I', niter: 2, dup: 'S', zer: 'R',
      lwork: 20 * n + 500, work: vector(20 * n + 500).fill(NaN),
      liwork: 2 * la + 9 * n + 3, iwork: integers(2 * la + 9 * n + 3).fill(-7),
      comm: new nag.Nag_Sparse_Comm(),
      ...Object.fromEntries(refs.map((name) => [name, nag.ref(0)])),
    };
    entries.forEach(([i, j, re, im = 0], k) => {
      this.v.irow[k] = i;
      this.v.icol[k] = j;
      this.v.a.set([re, im].slice(0, width), width * k);
    });
  }

  /** Adds two overlapping blocks of the grid, with options for each. */
  withBlocks(): this {
    // prettier-ignore
    Object.assign(this.v, {
      nb: 2, istb: Int32Array.of(1, 7, 13), lindb: 12,
      indb: Int32Array.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 4, 5, 6),
      lfill: Int32Array.of(0, 1), dtol: new Float64Array(2), pstrat: ['N', 'C'], milu: ['N', 'N'],
      npivm: new Int32Array(2),
    });
    return this;
  }

  name(job: Job): string {
    const { api, field, hermitian } = this.kind;
    const routine = ROUTINES[job][(field === 'real' ? 2 : 0) + Number(hermitian)];
    return routine && `f11${routine}${api[0].toLowerCase()}`;
  }

  argumentNames(job: Job): string[] {
    return ARGUMENTS.get(this.name(job))!;
  }

  /** Calls silently. Returns 0 on success, or else IFAIL or the name of the NE_ code. */
  call(job: Job, changes: Variables = {}): number | string {
    const ifail = nag.ref(1);
    this.fail = new nag.NagError();
    this.callWith(job, this.kind.api === 'FL' ? ifail : this.fail, changes);
    if (this.kind.api === 'FL') return job === 'iterate' && this.pending ? 0 : ifail.value;
    const { code } = this.fail;
    return code && ERROR_NAMES.find((key) => library[key] === code)!;
  }

  /** Calls with the given `ifail` or `fail`. */
  callWith(job: Job, status: unknown, changes: Variables = {}): void {
    const name = this.name(job);
    const args = this.argumentNames(job).slice(0, -1);
    const values: Variables = {};
    for (const key of args) {
      const variable = key === 'zero' ? 'zer' : key;
      values[key] = (variable in changes ? changes : this.v)[variable];
    }
    let boxed: string[] = [];
    if (job === 'diagnose') boxed = ['anorm', 'sigmax'];
    if (job.startsWith('sort')) boxed = ['nnz'];
    if (name === 'f11dac' || name === 'f11jac') boxed = ['a', 'la', 'irow', 'icol'];
    for (const key of boxed) values[key] = nag.ref(values[key]);
    library[name](...args.map((key) => this.spell(name, key, values[key])), status);
    for (const key of boxed) this.v[key] = values[key].value;
  }

  private get pending(): boolean {
    return [-1, 1, 2, 3].includes(this.v.irevcm.value);
  }

  private spell(routine: string, key: string, value: unknown): unknown {
    if (this.kind.api === 'FL' || !CONSTANTS[key]) return value;
    if (Array.isArray(value)) {
      return Int32Array.from(value, (each) => this.spell(routine, key, each) as number);
    }
    if (typeof value !== 'string' && key !== 'store') return value;
    if (routine === 'f11xnc' && value === 'T') return nag.Nag_ConjTrans;
    const symmetric = this.kind.hermitian && !['f11dkc', 'f11dxc'].includes(routine);
    const constant: string = CONSTANTS[key][String(value)] ?? `_${String(value)}`;
    return library[constant.replace(/^_/, symmetric ? 'Nag_SparseSym_' : 'Nag_SparseNsym_')] ?? -1;
  }

  /** Ax, Aᵀx or Aᴴx, without the library. */
  times(x: Float64Array, form: 'plain' | 'transpose' | 'adjoint' = 'plain'): Float64Array {
    const { width } = this;
    const y = new Float64Array(width * this.v.n);
    const add = (i: number, j: number, re: number, im: number) => {
      if (form !== 'plain') [i, j] = [j, i];
      if (width === 1) return void (y[i - 1] += re * x[j - 1]);
      if (form === 'adjoint') im = -im;
      y[2 * i - 2] += re * x[2 * j - 2] - im * x[2 * j - 1];
      y[2 * i - 1] += re * x[2 * j - 1] + im * x[2 * j - 2];
    };
    for (const [i, j, re, im = 0] of this.entries) {
      add(i, j, re, im);
      if (this.kind.hermitian && i !== j) add(j, i, re, -im);
    }
    return y;
  }

  residual(x: Float64Array): Float64Array {
    return this.times(x).map((each, k) => this.v.b[k] - each);
  }

  /** |re| + |im| of each element. */
  sizes(x: Float64Array): number[] {
    return Array.from({ length: this.v.n }, (_, i) =>
      x.subarray(this.width * i, this.width * (i + 1)).reduce((sum, c) => sum + Math.abs(c), 0),
    );
  }

  infinityNorm(x: Float64Array): number {
    return Math.max(...this.sizes(x));
  }

  /** Serves one request of reverse communication, with the factor as M. */
  serve(): void {
    const { irevcm, u, v } = this.v;
    if (Math.abs(irevcm.value) === 1) v.set(this.times(u, irevcm.value < 0 ? 'adjoint' : 'plain'));
    if (irevcm.value === 2) this.call('applyFactor', { y: u, x: v, check: 'N' });
  }

  /** Runs the solver to its end. `after` sees each request once it has been served. */
  loop(after: (request: number) => void = () => {}): number | string {
    for (;;) {
      const result = this.call('iterate');
      if (this.v.irevcm.value === 4) return result;
      this.serve();
      after(this.v.irevcm.value);
    }
  }

  /** What this interface reports for an exit. */
  exit(ifail: number, code: string): number | string {
    return this.kind.api === 'FL' ? ifail : code;
  }
}

export function distance(x: ArrayLike<number>, y: ArrayLike<number>): number {
  return Math.max(...Array.from(x, (each, k) => Math.abs(each - y[k])));
}

export function methodsOf({ hermitian }: Kind): string[] {
  return hermitian ? ['CG', 'SYMMLQ'] : ['RGMRES', 'CGS', 'BICGSTAB', 'TFQMR'];
}
