/** Every exit that a bad argument causes, in both interfaces and both fields. */
import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { type Job, type Kind, KINDS, Program, type Variables } from './program';

type Change = Variables | ((v: Variables) => unknown);

/** The change, its IFAIL, its NE_ code (with CS for SCS), and the kinds that it applies to. */
type Case = [Change, number, string, ((kind: Kind) => boolean)?];

const fl = (kind: Kind) => kind.api === 'FL';
const general = (kind: Kind) => !kind.hermitian;
const hermitian = (kind: Kind) => kind.hermitian;
const complexHermitian = (kind: Kind) => kind.hermitian && kind.field === 'complex';
const fixedArrays = (kind: Kind) => kind.api === 'FL' || kind.field === 'complex';
const both =
  (...tests: ((kind: Kind) => boolean)[]) =>
  (kind: Kind) =>
    tests.every((test) => test(kind));

/** The names that the oldest real CL functions use instead, by the code and by what is at fault. */
const OLDER = { INT: 'INT_ARG_LT', 'INT_2 la': '2_INT_ARG_LT', 'REAL tol': 'REAL_ARG_GE' };
const factorizing = (entry: string) => ({
  ...OLDER,
  'REAL dtol': 'REAL_INT_ARG_CONS',
  ZERO_DIAG_ELEM: 'ZERO_DIAGONAL_ELEM',
  INVALID_CS: entry,
  NOT_STRICTLY_INCREASING: entry,
});
const MARK_5: Variables = {
  f11dac: factorizing('NONSYMM_MATRIX_DUP'),
  f11dec: factorizing('NONSYMM_MATRIX_DUP'),
  f11jac: { ...factorizing('SYMM_MATRIX_DUP'), INVALID_ROWCOL_PIVOT: 'INVALID_ROW_PIVOT' },
  f11jec: factorizing('SYMM_MATRIX_DUP'),
  f11dcc: factorizing('INVALID_CS'),
  f11jcc: factorizing('INVALID_CS'),
  f11zac: { ...OLDER, INVALID_CS: 'NONSYMM_MATRIX' },
  f11zbc: { ...OLDER, INVALID_CS: 'SYMM_MATRIX' },
};

const sizes = (ifail: number): Case[] => [
  [{ n: 0 }, ifail, 'INT'],
  [{ nnz: 0 }, ifail, 'INT'],
  [{ nnz: 82 }, ifail, 'INT_2', general],
  [{ nnz: 46 }, ifail, 'INT_2', hermitian],
];

const range = (ifail: number): Case[] => [
  [(v) => (v.irow[0] = 0), ifail, 'INVALID_CS'],
  [(v) => (v.irow[4] = 10), ifail, 'INVALID_CS'],
  [(v) => (v.icol[4] = 0), ifail, 'INVALID_CS'],
  [(v) => (v.icol[v.nnz - 1] = 10), ifail, 'INVALID_CS'],
  [(v) => (v.icol[2] = 3), ifail, 'INVALID_CS', hermitian],
];

const entries = (ifail: number): Case[] => [
  ...range(ifail),
  [(v) => (v.icol[2] = v.icol[1]), ifail, 'NOT_STRICTLY_INCREASING'],
  [(v) => v.icol.subarray(1, 3).reverse(), ifail, 'NOT_STRICTLY_INCREASING'],
  [(v) => (v.irow[v.nnz - 2] = 8), ifail, 'NOT_STRICTLY_INCREASING'],
];

const badOptions = (...names: string[]): Case[] =>
  names.map((name) => [{ [name]: 'X' }, 1, 'BAD_PARAM']);

const trans: Case = [{ trans: 'X' }, 1, 'BAD_PARAM', general];
const la: Case = [(v) => (v.la = 2 * v.nnz - 1), 1, 'INT_2 la'];
const pivots = (v: Variables, k: number, value: number) => (v.ipiv[k] = v.ipivq[k] = value);
const dropLastEntry = (v: Variables) => v.nnz--;
const zeroFirstEntry = (v: Variables) => v.a.fill(0, 0, v.a.length / v.la);
const also = (change: Variables, more: (v: Variables) => unknown) => (v: Variables) =>
  more(Object.assign(v, change));

/** A solver gives one code for any fault in the factor. */
const factor = (code?: string): Case[] => [
  [(v) => (v.icol[v.nnz + 1] = 10), 3, code ?? 'INVALID_CS'],
  [(v) => (v.irow[v.nnz] = 0), 3, code ?? 'INVALID_CS'],
  [(v) => (v.icol[v.nnz + 2] = 3), 3, code ?? 'INVALID_CS', hermitian],
  [(v) => (v.icol[v.nnz + 2] = v.icol[v.nnz + 1]), 3, code ?? 'NOT_STRICTLY_INCREASING'],
  [(v) => pivots(v, 0, 0), 3, code ?? 'INVALID_ROWCOL_PIVOT'],
  [(v) => pivots(v, 0, 2), 3, code ?? 'INVALID_ROWCOL_PIVOT'],
  [(v) => (v.ipivp[1] = 1), 3, code ?? 'INVALID_ROWCOL_PIVOT', general],
  [(v) => (v.istr[0] = 0), 3, 'INVALID_CS_PRECOND'],
  [(v) => (v.istr[3] = v.la + 2), 3, 'INVALID_CS_PRECOND'],
  [(v) => (v.istr[3] = v.istr[2]), 3, 'INVALID_CS_PRECOND'],
  [(v) => v.istr[2]--, 3, 'INVALID_CS_PRECOND'],
  [(v) => (v.idiag[1] = 1), 3, 'INVALID_CS_PRECOND', general],
  [(v) => v.idiag[1]++, 3, 'INVALID_CS_PRECOND', general],
];

const solver: Case[] = [
  ...badOptions('method'),
  ...sizes(1),
  ...entries(2),
  [{ method: 'MINRES' }, 1, 'BAD_PARAM'],
  [{ method: 'Lanczos' }, 1, 'BAD_PARAM', complexHermitian],
  [{ m: 0 }, 1, 'INT_2', general],
  [{ m: 10 }, 1, 'INT_2', general],
  [{ method: 'BICGSTAB', m: 10 }, 1, 'INT_2', general],
  [{ tol: 1 }, 1, 'REAL tol'],
  [{ tol: NaN }, 1, 'REAL tol'],
  [{ maxitn: 0 }, 1, 'INT'],
  [{ lwork: 50 }, 1, '', fl],
];

const factorSolver: Case[] = [
  ...solver,
  ...factor('INVALID_CS_PRECOND'),
  la,
  [(v) => (v.istr[0] = v.nnz), 3, 'INVALID_CS_PRECOND'],
];

const blocks: Case[] = [
  [{ nb: 0 }, 1, 'INT_2'],
  [{ nb: 10 }, 1, 'INT_2'],
  [{ lindb: 11 }, 1, 'INT_2'],
  [(v) => (v.istb[0] = 0), 1, 'INT_ARRAY'],
  [(v) => (v.istb[1] = 13), 1, 'INT_ARRAY'],
  [(v) => (v.indb[7] = 10), 1, 'INT_ARRAY'],
  [(v) => (v.indb[7] = 7), 1, 'INT_ARRAY'],
];

const sorting: Case[] = [
  ...badOptions('dup', 'zer'),
  ...range(2),
  [{ n: 0 }, 1, 'INT'],
  [{ nnz: -1 }, 1, 'INT'],
  [also({ dup: 'F' }, (v) => (v.icol[2] = v.icol[1])), 3, 'NON_ZERO_DUP'],
  [also({ zer: 'F' }, zeroFirstEntry), 4, 'ZERO_COEFF'],
];

/** The two kinds of setup routine number their arguments differently. */
const setup = (only: (kind: Kind) => boolean, cases: Case[]): Case[] =>
  cases.map(([change, ifail, code, test = only]) => [change, ifail, code, both(only, test)]);

const real = (kind: Kind) => kind.field === 'real';
const bisect = { sigcmp: 'S' };
const criterion2 = { iterm: 2, norm: '2' };

const CASES: Partial<Record<Job, Case[]>> = {
  multiply: [trans, ...badOptions('check'), ...sizes(2), ...entries(3)],
  applyFactor: [trans, ...badOptions('check'), [{ n: 0 }, 2, 'INT'], ...factor()],
  applySsor: [
    trans,
    ...badOptions('check'),
    ...sizes(2),
    ...entries(3),
    [{ omega: 0 }, 2, 'REAL'],
    [{ omega: 2 }, 2, 'REAL'],
    [dropLastEntry, 4, 'ZERO_DIAG_ELEM'],
  ],
  applyJacobi: [
    trans,
    ...badOptions('store', 'init', 'check'),
    [{ niter: 0 }, 1, 'INT'],
    ...sizes(2),
    ...entries(3),
    [{ init: 'N' }, 4, 'ZERO_DIAG_ELEM'],
    [dropLastEntry, 5, 'ZERO_DIAG_ELEM'],
    [zeroFirstEntry, 5, 'ZERO_DIAG_ELEM'],
  ],
  factorize: [
    ...badOptions('pstrat'),
    [{ milu: 'X', mic: 'X' }, 1, 'BAD_PARAM'],
    [{ pstrat: 'C' }, 1, 'BAD_PARAM', hermitian],
    [{ pstrat: 'M' }, 1, 'BAD_PARAM', general],
    [{ dscale: NaN }, 1, 'BAD_PARAM', hermitian],
    ...sizes(1),
    ...entries(2),
    [la[0], 1, 'INT_2 la', fixedArrays],
    [(v) => (v.la = v.nnz - 1), 1, 'INT_2 la'],
    [{ lfill: -1, dtol: -1e-9 }, 1, 'REAL dtol'],
    [{ liwork: 64 }, 1, '', both(fl, general)],
    [(v) => (v.liwork = 2 * v.la - 3 * v.nnz + 63), 1, '', both(fl, hermitian)],
    [also({ lfill: -1 }, (v) => (v.liwork = v.la - v.nnz + 63)), 1, '', both(fl, hermitian)],
    [also({ pstrat: 'U' }, (v) => pivots(v, 8, 10)), 3, 'INVALID_ROWCOL_PIVOT'],
    [also({ pstrat: 'U' }, (v) => pivots(v, 8, 1)), 3, 'INVALID_ROWCOL_PIVOT'],
    [also({ lfill: 2 }, (v) => (v.la = 2 * v.nnz)), 4, 'TOO_SMALL', fixedArrays],
  ],
  factorizeBlocks: [
    ...sizes(1),
    ...entries(2),
    ...blocks,
    la,
    [{ pstrat: ['N', 'X'] }, 1, 'BAD_PARAM'],
    [{ milu: ['N'] }, 1, 'BAD_PARAM'],
    [{ lfill: Int32Array.of(0, -1), dtol: Float64Array.of(0, -1) }, 1, 'REAL_ARRAY'],
    [{ liwork: 83 }, 1, '', fl],
    [also({ pstrat: ['N', 'U'] }, (v) => pivots(v, 6, 7)), 3, 'INVALID_ROWCOL_PIVOT'],
    [(v) => (v.la = 2 * v.nnz), 4, 'TOO_SMALL'],
  ],
  solveWithFactor: factorSolver,
  solveWithBlocks: [
    ...factorSolver,
    ...blocks,
    [(v) => (v.icol[v.istr[6]] = 7), 3, 'INVALID_CS_PRECOND'],
  ],
  solveWithSplitting: [
    ...solver,
    [{ precon: 'P' }, 1, 'BAD_PARAM'],
    [{ precon: 'S', omega: 0 }, 1, 'REAL'],
    [{ precon: 'S', omega: 2 }, 1, 'REAL'],
    [also({ precon: 'J' }, dropLastEntry), 3, 'ZERO_DIAG_ELEM'],
    [also({ precon: 'S' }, zeroFirstEntry), 3, 'ZERO_DIAG_ELEM'],
    [also({ precon: 'J' }, (v) => (v.a[1] = 1)), 9, 'ZERO_DIAG_ELEM', complexHermitian],
  ],
  sort: sorting,
  sortByColumns: [
    ...sorting,
    [{ m: 0 }, 1, 'INT'],
    [{ m: 8 }, 2, 'INVALID_CS'],
    [{ store: 3 }, 1, 'BAD_PARAM'],
    [also({ store: 2 }, (v) => v.istc[0]++), 2, 'INT_ARRAY'],
    [also({ store: 2 }, (v) => v.istc[9]++), 2, 'INT_ARRAY'],
    [also({ store: 2 }, (v) => (v.istc[4] = 1)), 2, 'INT_ARRAY'],
  ],
  order: [
    [{ n: 0 }, 1, 'INT'],
    [{ nnz: -1 }, 2, 'INT'],
    [(v) => (v.irowix[1] = 4), 3, 'INVALID_CS'],
    [(v) => (v.icolzp[1] = 0), 4, 'INT_ARRAY'],
    [(v) => (v.icolzp[2] = 1), 4, 'INT_ARRAY'],
    [(v) => v.icolzp[0]++, 5, 'INT_ARRAY'],
    [(v) => v.icolzp[3]--, 6, 'INT_ARRAY'],
    [(v) => (v.irowix[0] = 3), 11, 'NONSYMM_MATRIX'],
  ],
  setUp: [
    [{ method: 'GMRES' }, -1, 'BAD_PARAM'],
    [{ precon: 'J' }, -2, 'BAD_PARAM'],
    ...setup(general, [
      [{ norm: 'X' }, -3, 'BAD_PARAM'],
      [{ weight: 'X' }, -4, 'BAD_PARAM'],
      [{ iterm: 0 }, -5, 'INT'],
      [{ iterm: 3 }, -5, 'INT'],
      [{ iterm: 2 }, -5, 'ENUM_INT'],
      [{ ...criterion2, weight: 'W' }, -5, 'ENUM_INT'],
      [{ ...criterion2, method: 'TFQMR' }, -5, 'ENUM_INT'],
      [{ n: 0 }, -6, 'INT'],
      [{ m: 0 }, -7, 'ENUM_INT_2'],
      [{ m: 10 }, -7, 'ENUM_INT_2'],
      [{ n: 99, m: 51 }, -7, 'ENUM_INT_2'],
      [{ n: 99, m: 11, method: 'BICGSTAB' }, -7, 'ENUM_INT_2'],
      [{ ...criterion2, method: 'CGS' }, -11, 'ENUM_INT_REAL'],
      [{ ...criterion2, method: 'BICGSTAB' }, -11, 'ENUM_INT_REAL'],
      [{ monit: 101 }, -12, 'INT_2'],
      [{ lwork: 99 }, -15, 'INT'],
      [{ lwork: 119 }, -15, 'INT', (kind) => !real(kind)],
    ]),
    ...setup(hermitian, [
      [{ method: 'MINRES', iterm: 3 }, -1, 'BAD_PARAM', complexHermitian],
      [{ sigcmp: 'X' }, -3, 'BAD_PARAM'],
      [{ norm: 'X' }, -4, 'BAD_PARAM'],
      [{ weight: 'X' }, -5, 'BAD_PARAM'],
      [{ iterm: 0 }, -6, 'INT'],
      [{ iterm: 4 }, -6, 'INT'],
      [{ iterm: 3 }, -6, 'INT', complexHermitian],
      [{ iterm: 3 }, -6, 'ENUM_INT', real],
      [{ method: 'MINRES' }, -6, 'ENUM_INT', real],
      [criterion2, -6, 'ENUM_INT'],
      [{ method: 'SYMMLQ', iterm: 2 }, -6, 'ENUM_INT'],
      [{ method: 'SYMMLQ', ...criterion2, weight: 'W' }, -6, 'ENUM_INT'],
      [{ n: 0 }, -7, 'INT'],
      [{ ...bisect, sigtol: 1 }, -12, 'REAL'],
      [{ ...bisect, maxits: 0 }, -13, 'INT_2'],
      [{ ...bisect, maxits: 101 }, -13, 'INT_2'],
      [{ monit: 101 }, -14, 'INT_2'],
      [{ lwork: 119 }, -17, 'INT'],
    ]),
    [{ tol: 1 }, -8, 'REAL'],
    [{ maxitn: 0 }, -9, 'INT'],
    [{ norm: '2' }, -10, 'ENUM_INT_REAL'],
    [{ anorm: NaN }, -10, 'ENUM_INT_REAL'],
  ],
  iterate: [
    [(v) => (v.irevcm.value = 1), -1, 'INT'],
    [(v) => (v.irevcm.value = 5), -1, 'INT'],
    [(v) => (v.lwork = v.lwreq.value - 1), -6, 'INT'],
    [{ lwork: 10 }, -6, 'INT'],
    [(v) => v.work.fill(0), 3, 'OUT_OF_SEQUENCE'],
    [(v) => v.work[0]++, 3, 'OUT_OF_SEQUENCE'],
  ],
  diagnose: [
    [{ lwork: 99 }, -7, 'INT', general],
    [{ lwork: 119 }, -9, 'INT', hermitian],
    [(v) => v.work.fill(0), 1, 'OUT_OF_SEQUENCE'],
  ],
};

/** A program that has done all that must come before `job`. */
function readyFor(job: Job, kind: Kind): Program {
  const program = new Program(kind);
  if (job.endsWith('Blocks')) program.withBlocks().call('factorizeBlocks');
  else program.call('factorize');
  if (job === 'iterate' || job === 'diagnose') program.call('setUp');
  if (job === 'diagnose') program.loop();
  if (job === 'sortByColumns') {
    const istc = Int32Array.from({ length: 10 }, (_, j) => Math.min(4 * j, program.v.nnz) + 1);
    Object.assign(program.v, { m: 9, store: 1, istc });
  }
  if (job === 'order') {
    // prettier-ignore
    Object.assign(program.v, {
      n: 3, nnz: 4, icolzp: Int32Array.of(1, 2, 4, 5), irowix: Int32Array.of(2, 1, 3, 2),
      lopts: Int32Array.of(0, 0, 1, 1, 1), perm: new Int32Array(3), info: new Int32Array(4),
    });
  }
  return program;
}

function codeFor(program: Program, job: Job, code: string): string {
  const name = program.name(job);
  const current = (MARK_5[name]?.[code] ?? code).split(' ')[0];
  const lower = program.kind.hermitian && job !== 'applyJacobi' && job !== 'order';
  return `NE_${lower ? current.replace('_CS', '_SCS') : current}`;
}

/** Everything that the caller owns, but irevcm, which every failure sets to 4. */
/** Every final exit of the solver is noted in work. */
function snapshot({ v }: Program, job: Job): string {
  const hash = createHash('md5');
  for (const value of Object.values({ ...v, irevcm: 0, ...(job === 'iterate' && { work: 0 }) })) {
    hash.update(ArrayBuffer.isView(value) ? (value as DataView) : JSON.stringify(value));
  }
  return hash.digest('hex');
}

const jobs = KINDS.flatMap((kind) =>
  (Object.keys(CASES) as Job[])
    .map((job) => ({ kind, job, name: new Program(kind).name(job) }))
    .filter(({ name }) => name),
);

describe.each(jobs)('$name ($kind.hermitian)', ({ kind, job }) => {
  it('accepts the arguments that the other tests spoil', () => {
    expect(readyFor(job, kind).call(job)).toBe(0);
  });

  const cases = CASES[job]!.filter(([, , , applies]) => applies?.(kind) ?? true);
  it.each(cases.map(([change, ifail, code]) => ({ change, ifail, code })))(
    'gives $ifail or $code for case %#',
    ({ change, ifail, code }) => {
      const program = readyFor(job, kind);
      if (typeof change === 'function') change(program.v);
      else Object.assign(program.v, change);
      const before = snapshot(program, job);
      expect(program.call(job)).toBe(program.exit(ifail, codeFor(program, job, code)));
      // A factor that outgrows its arrays has already been started.
      if (code !== 'TOO_SMALL') expect(snapshot(program, job)).toBe(before);
      if (job === 'iterate') expect(program.v.irevcm.value).toBe(4);
    },
  );

  it('names each argument of the wrong type, length or kind, and writes nothing', () => {
    const program = readyFor(job, kind);
    // Makes every argument apply.
    const iterating = job === 'setUp' || job === 'iterate';
    if (job === 'solveWithSplitting') program.v.precon = 'S';
    if (job === 'factorize') program.v.lfill = -1;
    if (job === 'factorizeBlocks') program.v.lfill.fill(-1);
    if (job === 'setUp') program.v.sigcmp = 'S';
    const unused = ['comm', 'wgt', 'mask', ...(iterating && !kind.hermitian ? ['sigmax'] : [])];
    if (kind.hermitian) unused.push('trans');
    const outputs = job === 'diagnose' ? ['anorm', 'sigmax'] : [];
    const names = program.argumentNames(job).slice(0, -1);
    const original = { ...program.v };
    const work = original.work.slice();
    const before = snapshot(program, job);

    for (const name of names.filter((each) => ![...unused, ...outputs].includes(each))) {
      const key = name === 'zero' ? 'zer' : name;
      const good = original[key];
      const spoilt: unknown[] = [undefined, null, true];
      if (ArrayBuffer.isView(good))
        spoilt.push(new Float32Array(5000), (good as Int32Array).slice(0, 1));
      if (Number.isInteger(good) && /^(n|m|l|iterm)/.test(name)) spoilt.push(good + 0.5);
      for (const bad of spoilt) {
        const result = program.call(job, { [key]: bad });
        if (kind.api === 'CL') expect(program.fail.message).toContain(` ${name} = `);
        else if (iterating || job === 'diagnose') expect(result).toBe(-1 - names.indexOf(name));
        else expect([1, 2]).toContain(result);
        Object.assign(program.v, original).irevcm.value = 0;
        if (job === 'iterate') original.work.set(work);
        expect(snapshot(program, job)).toBe(before);
      }
    }
  });
});
