/** What programs that ran on NAG are known to do. */
import { describe, expect, it } from 'vitest';
import { distance, gridEntries, type Job, KINDS, Program, type Variables } from './program';

const solved = (program: Program) => distance(program.times(program.v.x), program.v.b) < 1e-8;

describe.each(KINDS)('$api, $field, hermitian: $hermitian', (kind) => {
  if (kind.api === 'FL')
    it('takes lower case, padding and whole words', () => {
      const [plain, loose] = [new Program(kind), new Program(kind)];
      const [method, pstrat] = kind.hermitian ? ['SYMMLQ', 'Markowitz'] : ['CGS', 'Complete'];
      plain.call('factorize', { pstrat: pstrat[0] });
      plain.call('solveWithSplitting', { method, precon: 'S' });
      expect([
        loose.call('sort', { dup: 'sum', zer: 'remove' }),
        loose.call('factorize', { pstrat: pstrat.toLowerCase(), milu: 'no', mic: 'n ' }),
        loose.call('solveWithSplitting', {
          method: method.toLowerCase().padEnd(8),
          precon: 'ssor',
        }),
      ]).toEqual([0, 0, 0]);
      expect([loose.v.a, loose.v.x]).toEqual([plain.v.a, plain.v.x]);
    });

  it.each([undefined, NaN, -1e9, 'junk'])('never reads %s in what does not apply', (junk) => {
    const program = new Program(kind);
    const method = kind.hermitian ? 'CG' : 'CGS';
    const call = (job: Job, unused: string, others: Variables = {}) => {
      const changes = Object.fromEntries(unused.split(' ').map((name) => [name, junk]));
      expect(program.call(job, { ...changes, ...others, method })).toBe(0);
    };
    for (const name of ['ipiv', 'ipivp', 'ipivq', 'istr', 'idiag']) program.v[name].fill(-5);
    call('factorize', 'dtol comm');
    call('solveWithFactor', 'm comm');
    call('solveWithSplitting', 'm omega comm rdiag iwork');
    call('solveWithSplitting', 'm omega comm', { precon: 'J' });
    call('setUp', 'm sigmax sigtol maxits');
    program.v.wgt = junk;
    expect(program.loop()).toBe(0);
    expect(solved(program)).toBe(true);
  });

  it('solves with a saved factor appended to another matrix', () => {
    const first = new Program(kind);
    first.call('factorize', { lfill: 1, pstrat: kind.hermitian ? 'M' : 'C' });
    const saved = structuredClone(first.v);
    const second = new Program(
      kind,
      gridEntries(kind.hermitian).filter(([i, j]) => i + j !== 11),
    );
    const { v, width } = second;
    const shift = v.nnz - saved.nnz;
    const end = saved.nnz + saved.nnzc.value;
    v.a.set(saved.a.subarray(width * saved.nnz, width * end), width * v.nnz);
    for (const name of ['irow', 'icol']) v[name].set(saved[name].subarray(saved.nnz, end), v.nnz);
    for (const name of ['istr', 'idiag']) v[name] = saved[name].map((at: number) => at + shift);
    for (const name of ['ipiv', 'ipivp', 'ipivq']) v[name] = saved[name];
    expect(shift).toBeLessThan(0);
    expect(second.call('solveWithFactor')).toBe(0);
    expect(solved(second)).toBe(true);
  });

  it('goes on from the x of a solve that ran out of iterations, with A and b intact', () => {
    const program = new Program(kind);
    const { v } = program;
    const before = [v.a, v.b].join();
    const code = kind.field === 'real' ? 'NE_NOT_REQ_ACC' : 'NE_CONVERGENCE';
    expect(program.call('solveWithSplitting', { maxitn: 6 })).toBe(program.exit(5, code));
    expect(v.itn.value).toBe(6);
    expect(v.rnorm.value).toBeLessThan(0.01);
    expect(program.call('solveWithSplitting')).toBe(0);
    expect(program.call('solveWithSplitting')).toBe(0);
    expect(v.itn.value).toBe(0);
    expect([v.a, v.b].join()).toBe(before);
  });

  it('takes sections of larger arrays, and writes nothing around them', () => {
    const program = new Program(kind);
    const wholes = Object.entries(program.v)
      .filter(([, array]) => ArrayBuffer.isView(array))
      .map(([name, array]) => {
        const whole = array.constructor.from([77, ...array, 77]);
        program.v[name] = whole.subarray(1, -1);
        return whole;
      });
    const jobs: Job[] = ['sort', 'factorize', 'solveWithFactor'];
    expect(jobs.map((job) => program.call(job, { lfill: 1 }))).toEqual([0, 0, 0]);
    expect(solved(program)).toBe(true);
    expect(new Set(wholes.flatMap((whole) => [whole[0], whole.at(-1)]))).toEqual(new Set([77]));
  });

  const grows = kind.api === 'CL' && kind.field === 'real';
  if (grows)
    it.each([0, 1, -1])('enlarges arrays given la = nnz and lfill = %i', (lfill) => {
      const [tight, roomy] = [new Program(kind), new Program(kind)];
      const { v } = tight;
      const arrays = ['a', 'irow', 'icol'];
      for (const name of arrays) v[name] = v[name].slice(0, (v.la = v.nnz));
      const { a } = roomy.v;
      expect([tight.call('factorize', { lfill }), roomy.call('factorize', { lfill })]).toEqual([
        0, 0,
      ]);
      expect(v.la).toBe(v.nnz + v.nnzc.value);
      for (const name of arrays) expect(v[name]).toEqual(roomy.v[name].subarray(0, v.la));
      expect(roomy.v.a).toBe(a);
      expect(tight.call('solveWithFactor')).toBe(0);
      expect(solved(tight)).toBe(true);
    });
});

it.each(['N', 'J', 'S'])('f11jef takes lwork = 6n for CG with precon = %s', (precon) => {
  const program = new Program({ api: 'FL', field: 'real', hermitian: true });
  expect(program.call('solveWithSplitting', { precon, lwork: 6 * program.v.n })).toBe(0);
});

it.each(['N', 'J', 'S'])('f11def takes the lwork of older releases with precon = %s', (precon) => {
  const [n, m] = [9, 3];
  const p = precon === 'N' ? 0 : n;
  for (const [method, lwork] of Object.entries({
    RGMRES: 4 * n + m * (m + n + 4) + 1 + p,
    CGS: 8 * n + p,
    BICGSTAB: 2 * n * (m + 2) + m * (m + 2) + n + 2 * p,
  })) {
    const program = new Program({ api: 'FL', field: 'real', hermitian: false });
    expect(program.call('solveWithSplitting', { method, precon, lwork: lwork - 1 })).toBe(1);
    expect(program.call('solveWithSplitting', { method, precon, lwork })).toBe(0);
    expect(solved(program)).toBe(true);
  }
});
