/** How a failure reaches the caller. */
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import * as nag from '../../compat';
import { attempt } from '../../compat/attempt';
import { SIGNATURES } from '../../compat/description';
import { Program } from './program';

const program = (api: 'FL' | 'CL') => new Program({ api, field: 'complex', hermitian: false });
const BAD = { nnz: 82 };
const EXPLANATION = 'nnz = 82, but it must be at most n² = 81.';

let printed: string[];
beforeEach(() => {
  printed = [];
  vi.spyOn(console, 'error').mockImplementation((text) => printed.push(...text.split('\n')));
});
afterEach(() => vi.restoreAllMocks());

describe('ifail', () => {
  it.each([0, -1, 1])('comes back 0 from a success, given %i', (given) => {
    const ifail = nag.ref(given);
    program('FL').callWith('multiply', ifail);
    expect([ifail.value, printed]).toEqual([0, []]);
  });

  it('1 returns in silence', () => {
    const ifail = nag.ref(1);
    program('FL').callWith('multiply', ifail, BAD);
    expect([ifail.value, printed]).toEqual([2, []]);
  });

  it('-1 prints and returns', () => {
    program('FL').callWith('multiply', nag.ref(-1), BAD);
    expect(printed).toEqual([
      ` ** ${EXPLANATION}`,
      ' ** ABNORMAL EXIT from NAG Library routine f11xnf: IFAIL =     2',
      ' ** NAG soft failure - control returned',
    ]);
  });

  it('0 prints and throws', () => {
    const call = () => program('FL').callWith('multiply', nag.ref(0), BAD);
    expect(call).toThrow(
      expect.objectContaining({ name: 'HardFailure', routine: 'f11xnf', code: 2 }),
    );
    expect(printed[2]).toContain('hard failure');
  });

  it('wraps a long message at 80 columns', () => {
    program('FL').callWith('solveWithSplitting', nag.ref(-1), { maxitn: 1 });
    expect(printed.length).toBeGreaterThan(3);
    expect(Math.max(...printed.map((line) => line.length))).toBeLessThanOrEqual(80);
  });

  it('must itself be a ref', () => {
    expect(() => program('FL').callWith('multiply', 0)).toThrow(/f11xnf: ifail = 0, but/);
  });
});

describe('fail', () => {
  const message = `NE_INT_2:\n  ${EXPLANATION}`;

  it('receives the code and message in silence, and is reset by a success', () => {
    const fail = new nag.NagError();
    program('CL').callWith('multiply', fail, BAD);
    expect([fail.code, fail.message, printed]).toEqual([nag.NE_INT_2, message, []]);
    program('CL').callWith('multiply', fail);
    expect(fail).toEqual(new nag.NagError());
  });

  it('prints after SET_FAIL, and not after INIT_FAIL', () => {
    const fail = new nag.NagError();
    for (const prepare of [nag.SET_FAIL, nag.INIT_FAIL]) {
      prepare(fail);
      program('CL').callWith('multiply', fail, BAD);
      expect(printed.join('\n')).toBe(`f11xnc: ${message}`);
    }
  });

  it('calls its handler on a failure only, and lets it throw', () => {
    const handler = vi.fn(() => {
      throw new RangeError('mine');
    });
    const fail = Object.assign(new nag.NagError(), { handler });
    program('CL').callWith('multiply', fail);
    expect(() => program('CL').callWith('multiply', fail, BAD)).toThrow('mine');
    expect(handler.mock.calls).toEqual([[message, nag.NE_INT_2, 'f11xnc']]);
  });

  it('NAGERR_DEFAULT prints and throws', () => {
    program('CL').callWith('multiply', nag.NAGERR_DEFAULT);
    const call = () => program('CL').callWith('multiply', nag.NAGERR_DEFAULT, BAD);
    expect(call).toThrow(expect.objectContaining({ routine: 'f11xnc', code: nag.NE_INT_2 }));
    expect(printed.join('\n')).toBe(`f11xnc: ${message}`);
  });
});

describe.each(['FL', 'CL'] as const)('%s', (api) => {
  it.each([
    [new RangeError('Array buffer allocation failed'), -999, 'NE_ALLOC_FAIL'],
    [new TypeError('anything else'), -99, 'NE_INTERNAL_ERROR'],
  ])('reports %s', (error, ifail, code) => {
    const caller = program(api);
    caller.call('setUp');
    const refuse = () => {
      throw error;
    };
    vi.stubGlobal('Float64Array', new Proxy(Float64Array, { construct: refuse }));
    const results = [caller.call('solveWithSplitting', { precon: 'J' }), caller.call('iterate')];
    vi.unstubAllGlobals();
    expect(results).toEqual([caller.exit(ifail, code), caller.exit(ifail, code)]);
    expect(caller.v.irevcm.value).toBe(4);
  });

  it('writes an element as its language does', () => {
    const caller = program(api);
    caller.v.irow[4] = 10;
    const values = { ...caller.v, trans: 'N', check: 'C' };
    if (api === 'CL')
      Object.assign(values, { trans: nag.Nag_NoTrans, check: nag.Nag_SparseNsym_Check });
    const label = api === 'FL' ? 'irow(5)' : 'NE_INVALID_CS:\n  irow[4]';
    expect(attempt(SIGNATURES[caller.name('multiply')], values)).toMatchObject({
      message: `${label} = 10, but it must be from 1 to 9.`,
    });
  });
});
