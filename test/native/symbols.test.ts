/** Programs run in TypeScript while their calls are recorded. C then makes the same calls. */
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { ERROR_CODES, ROUTINES } from '../../compat/description';
import { DIRECT, DirectProgram, FAULTS, STYLES } from '../nag/direct-program';
import { KINDS, Program } from '../nag/program';
import { seeded } from '../support/systems';
import { spoiltCalls, validCalls } from './loop-calls';
import { differences } from './replay';
import { lacksCompilers, Library } from './workshop';

const calls = vi.hoisted(() => []);

vi.mock('../../compat/attempt', async (original) => {
  const { recording } = await import('./recording');
  return recording(await original(), calls);
});

beforeEach(() => void (calls.length = 0));

/** Every routine of one kind, with the options that change which memory it uses. */
function everyRoutine(kind) {
  const p = new Program(kind);
  const { n, nnz } = p.v;
  const reversed = () => Int32Array.from({ length: n }, (_, i) => n - i);
  p.v.a.fill(0, p.width, 2 * p.width);
  new Program(kind, [...p.entries, p.entries[0]].reverse(), n).call('sort', { dup: 'S' });
  p.call('sort', { dup: 'F', zer: 'R' });
  expect(p.v.nnz).toBe(nnz - 1);

  const q = new Program(kind);
  q.call('multiply', { y: new Float64Array(q.width * n), x: q.v.b });
  q.call('applySsor');
  q.call('applyJacobi', { store: kind.hermitian ? 'S' : 'N', init: 'I' });
  q.call('applyJacobi', { store: kind.hermitian ? 'S' : 'N', init: 'N' });
  q.call('solveWithSplitting', { precon: 'N', rdiag: null, iwork: null, maxitn: 2 });
  for (const precon of 'JS') q.call('solveWithSplitting', { precon, x: q.v.y.slice() });
  q.call('factorize', { pstrat: 'U', ipiv: reversed(), ipivp: reversed(), ipivq: reversed() });
  q.call('factorize', { pstrat: kind.hermitian ? 'M' : 'C', lfill: -1, dtol: 0.01 });
  for (const check of 'CN') q.call('applyFactor', { check });
  q.call('solveWithFactor', { x: q.v.y.slice() });

  for (const stop of [undefined, 5, 6]) {
    Object.assign(q.v, { u: q.v.y.slice(), v: q.v.b.slice() });
    q.v.irevcm.value = 0;
    // The second is out of sequence, and undoes the first.
    for (let k = 0; k < 3; k++)
      q.call('setUp', { precon: 'P', weight: stop ? 'N' : 'W', monit: 1 });
    let steps = 0;
    q.loop((request) => {
      if (request === 3) q.call('diagnose');
      if (stop && ++steps === 12) q.v.irevcm.value = stop;
    });
    q.call('diagnose');
    q.call('iterate');
    q.v.wgt = null;
  }

  if (!kind.hermitian) {
    const blocks = new Program(kind).withBlocks();
    for (const name of ['ipivp', 'ipivq']) blocks.v[name].set([6, 5, 4, 3, 2, 1], 6);
    blocks.call('factorizeBlocks', { pstrat: ['C', 'U'] });
    blocks.call('solveWithBlocks');
  }
  if (kind.field === 'complex') return;
  const small = new Program(kind);
  const cut = (name) => small.v[name].slice(0, nnz);
  small.call('factorize', { la: nnz, a: cut('a'), irow: cut('irow'), icol: cut('icol'), lfill: 2 });
  if (kind.hermitian) return void [0, 1].forEach((masked) => ordering(kind, masked));
  const columns = new Program(kind);
  const istc = new Int32Array(n + 1);
  for (const store of [1, 2]) columns.call('sortByColumns', { m: n, istc, store });
}

function everyDirectRoutine(style) {
  const p = new DirectProgram(style);
  const succeed = (routine, changes) => expect(p.call(routine, changes), routine).toBe(0);
  for (const spec of 'NUM') succeed('md', { spec });
  for (const routine of DIRECT.slice(1)) succeed(routine);
  for (const routine of ['mf', 'mh', 'mk']) succeed(routine, { trans: 'T' });
  const none = new Int32Array(0);
  for (const routine of DIRECT) succeed(routine, { n: 0, icolzp: none, irowix: none });
}

function ordering(kind, masked) {
  new Program(kind).call('order', {
    n: 4,
    nnz: 6,
    icolzp: Int32Array.of(1, 3, 4, 6, 7),
    irowix: Int32Array.of(3, 4, 3, 1, 2, 1),
    lopts: Int32Array.of(masked, 0, 1, 1, 1),
    mask: masked ? Int32Array.of(1, 0, 1, 1) : null,
    perm: new Int32Array(4),
    info: new Int32Array(4),
  });
}

/** Sizes that each job must refuse, although the arrays are far shorter than they claim. */
function badSizes(kind) {
  const HUGE = 2 ** 31 - 1;
  const p = new Program(kind);
  p.call('factorize');
  const jobs = 'multiply applySsor applyJacobi solveWithSplitting factorize solveWithFactor';
  for (const job of jobs.split(' ')) {
    for (const changes of [{ n: -1 }, { n: 0 }, { nnz: -HUGE }, { nnz: HUGE }]) {
      expect(p.call(job, changes), job).not.toBe(0);
      Object.assign(p.v, { la: 8 * p.entries.length });
    }
  }
  for (const job of ['factorize', 'solveWithFactor', 'applyFactor']) {
    for (const la of [-5, 3]) expect(p.call(job, { la }), job).not.toBe(0);
    Object.assign(p.v, { la: 8 * p.entries.length });
  }
  for (const bad of [-HUGE, HUGE]) {
    const istr = p.v.istr.with(p.v.n, bad);
    expect(p.call('applyFactor', { istr, check: 'N' })).not.toBe(0);
    expect(p.call('solveWithFactor', { istr })).not.toBe(0);
  }
  for (const job of ['setUp', 'iterate', 'diagnose']) {
    for (const lwork of [-1, 1]) {
      expect(p.call(job, { lwork, work: new Float64Array(p.width) })).not.toBe(0);
    }
  }
  expect(p.call('sort', { nnz: -1 })).not.toBe(0);
  if (kind.hermitian) return;
  const blocks = new Program(kind).withBlocks();
  const istb = Int32Array.of(1, 7, HUGE);
  for (const changes of [{ nb: HUGE }, { nb: -1 }, { lindb: -1 }, { istb }]) {
    expect(blocks.call('factorizeBlocks', changes)).not.toBe(0);
    expect(blocks.call('solveWithBlocks', changes)).not.toBe(0);
  }
}

/** The last call, but with other arguments and no change to its results. */
function restated(changes, call = calls.at(-1)) {
  return { ...call, before: { ...call.before, ...changes }, after: { ...call.after, ...changes } };
}

/** The last call with other arguments, which make it fail and write nothing. */
function refused(changes, code, message) {
  const { before, ...call } = restated(changes);
  const outcome =
    typeof code === 'number'
      ? { code }
      : { code: ERROR_CODES[code], message: `${code}:\n  ${message}` };
  return { ...call, before, after: before, outcome };
}

const FL = { api: 'FL', field: 'complex', hermitian: false };
const CL = { ...FL, api: 'CL' };

describe.skipIf(lacksCompilers).each([32, 64])('native calls with %i-bit integers', (bits) => {
  // Neither the optimizer nor flags that invite other roundings may change a bit.
  const flags = bits === 64 ? '-O2' : '-Ofast -march=native -ffp-contract=fast';
  const library = new Library({ int64: bits === 64, flags });
  const largest = bits === 64 ? 2 ** 62 : 2 ** 31 - 1;

  it('give the bits of TypeScript from all 112 symbols', () => {
    KINDS.forEach(everyRoutine);
    STYLES.forEach(everyDirectRoutine);
    const succeeded = calls.filter(({ outcome }) => outcome.status === 'success');
    const names = new Set(succeeded.map(({ signature }) => signature.name));
    const all = ROUTINES.flatMap(({ fl, cl }) => [fl.name, cl.name]);
    expect([...names].sort()).toEqual(all.sort());
    expect(names.size).toBe(112);
    expect(differences(library, calls)).toEqual([]);
  });

  function loopCalls(make, rounds) {
    const random = seeded(bits);
    for (let round = 0; round < rounds; round++) for (const kind of KINDS) make(random, kind);
    return calls.filter(({ signature }) => !signature.logic.startsWith('factorize'));
  }

  it('run products and preconditioner solves without a server, to the same bits', () => {
    const made = loopCalls(validCalls, 30);
    expect(made.filter(({ outcome }) => outcome.status !== 'success')).toEqual([]);
    expect(new Set(made.map(({ signature }) => signature.name)).size).toBe(28);
    expect(differences(library, made, { SPARSE_F11_NODE: '/absent' })).toEqual([]);
  });

  it('run f11mk without a server too', () => {
    for (const p of STYLES.map((style) => new DirectProgram(style))) {
      for (const trans of 'NT') {
        p.call('mk', { trans, alpha: -0.3, b: p.v.b.map((x) => (x < 0.5 ? 0 : x)) });
        p.call('mk', { trans, alpha: -1, beta: 0, c: p.v.c.map(() => NaN), ldc: 10 });
      }
    }
    expect(calls.map(({ outcome }) => outcome.status)).toEqual(Array(12).fill('success'));
    expect(differences(library, calls, { SPARSE_F11_NODE: '/absent' })).toEqual([]);
  });

  it('give the errors of TypeScript from those loops, and stay in bounds unchecked', () => {
    const made = loopCalls(spoiltCalls, 40);
    expect(made.filter(({ outcome }) => outcome.status === 'failure').length).toBeGreaterThan(400);
    expect(differences(library, made)).toEqual([]);
  });

  it('refuse bad sizes as TypeScript does, and touch nothing', () => {
    KINDS.forEach(badSizes);
    expect(differences(library, calls)).toEqual([]);
  });

  it('give the errors of TypeScript from the direct routines', () => {
    const refusals = ['FL', 'Nag_RowMajor'].flatMap((style) =>
      FAULTS.map(({ routine, change }) => {
        const p = new DirectProgram(style).readyFor(routine);
        expect(p.call(routine, change(p.v))).not.toBe(0);
        return calls.at(-1);
      }),
    );
    expect(differences(library, refusals)).toEqual([]);
  });

  it('ignore leftovers in iprm, and move no unused room of a factor', () => {
    const p = new DirectProgram('FL');
    p.call('md');
    const leftovers = Array(63).fill(largest);
    const ordered = { ...calls.at(-1), before: { ...calls.at(-1).before, iprm: leftovers } };
    p.call('me');
    const factorized = restated({ nzlmx: largest, nzlumx: largest, nzumx: largest });
    // Each array now ends, at a page that cannot be touched, where its factor does.
    const used = (name) => p.v[name].slice(0, p.v[name].indexOf(-7));
    p.call('mf', { il: used('il'), lval: used('lval'), iu: used('iu'), uval: used('uval') });
    expect(calls.at(-1).outcome.status).toBe('success');
    expect(differences(library, [ordered, factorized, calls.at(-1)])).toEqual([]);
  });

  it('read no array for an n that the workspace shows to be wrong', () => {
    const p = new Program(FL);
    const wrong = ['factorize', 'solveWithFactor', 'solveWithSplitting'].map((job) => {
      p.call(job);
      return refused({ n: 2 ** 31 - 1 }, 1);
    });
    expect(differences(library, wrong)).toEqual([]);
  });

  it('take any capacity, and copy only what is used', () => {
    const p = new Program(FL);
    const roomy = ['factorize', 'applyFactor', 'solveWithFactor', 'setUp'].map((job) => {
      expect(p.call(job)).toBe(0);
      return restated({ la: largest, lwork: largest, liwork: largest });
    });
    p.call('applyFactor', { check: 'N' });
    expect(differences(library, [...roomy, restated({ irow: null })])).toEqual([]);
  });

  it('find room for a factor that is far larger than A', () => {
    const n = 300;
    const arrow = Array.from({ length: n - 1 }, (_, k) => [
      [1, k + 2, 1],
      [k + 2, 1, 1],
      [k + 2, k + 2, 3],
    ]);
    const entries = [[1, 1, n], ...arrow.flat()].sort((p, q) => p[0] - q[0] || p[1] - q[1]);
    const p = new Program({ ...FL, field: 'real' }, entries);
    const la = 2 * n * n;
    const longer = (array) => array.constructor.from({ length: la }, (_, k) => array[k] ?? 0);
    const [a, irow, icol] = [p.v.a, p.v.irow, p.v.icol].map(longer);
    expect(p.call('factorize', { la, a, irow, icol, lfill: 1, pstrat: 'N' })).toBe(0);
    expect(p.v.nnzc.value).toBe(n * n);
    expect(differences(library, calls)).toEqual([]);
  });

  it('name a null pointer', () => {
    const p = new Program(CL);
    const nulls = ['a', 'istr', 'nnzc'].map((name) => {
      p.call('factorize');
      const message = `${name} is a null pointer, but it must not be.`;
      return refused({ [name]: null }, 'NE_BAD_PARAM', message);
    });
    expect(differences(library, nulls)).toEqual([]);
  });

  it('survive an array that ends before its size says, where that can be seen', () => {
    const p = new Program(CL);
    p.call('solveWithSplitting');
    const message = 'An array is shorter than the sizes say, or is an output in read-only memory.';
    const short = refused({ a: p.v.a.slice(0, 2) }, 'NE_INTERNAL_ERROR', message);
    expect(differences(library, [short, ...calls])).toEqual([]);
  });

  it('never truncate an integer', () => {
    const p = new Program(CL);
    const over = (value) => value + 2 ** 32;
    const message = (label, value) =>
      `${label} = ${over(value)}, but it must fit in 32 bits. If the program's integers have 32 bits, build the library without --int64.`;
    const attempts = [];
    if (bits === 32) {
      p.call('setUp', { method: 'CGS', n: 1e9 });
      const text = 'n is too large: lwreq would be 7000000120, which needs 64-bit integers.';
      attempts.push({ ...refused({}, 'NE_INT', text), work: 4000 });
    } else {
      p.call('multiply', { check: 'N' });
      const icol = Array.from(p.v.icol).with(1, over(2));
      attempts.push(refused({ n: over(9) }, 'NE_INT', message('n', 9)));
      attempts.push(refused({ icol }, 'NE_INVALID_CS', message('icol[1]', 2)));
      // What does not apply may hold anything.
      p.call('solveWithSplitting', { method: 'CGS' });
      attempts.push(restated({ m: over(1) }));
      p.call('factorize', { pstrat: 'N' });
      const { before, ...call } = calls.at(-1);
      const ipivp = Array.from(before.ipivp).fill(over(1), 0, p.v.n);
      attempts.push({ ...call, before: { ...before, ipivp } });
    }
    expect(differences(library, attempts)).toEqual([]);
  });
});
