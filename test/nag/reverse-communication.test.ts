import { describe, expect, it } from 'vitest';
import { NagError, ref } from '../../compat';
import { distance, type Entry, KINDS, methodsOf, Program, type Variables } from './program';

describe.each(KINDS)('$api, $field, hermitian: $hermitian', (kind) => {
  const head = kind.field === 'real' && !kind.hermitian ? 100 : 120;
  const minres = kind.hermitian && kind.field === 'real';
  const methods = [...methodsOf(kind), ...(minres ? ['MINRES'] : [])];

  /** A program after its setup, with the incomplete factor as M. */
  function setUp(settings: Variables = {}, entries?: Entry[]): Program {
    const program = new Program(kind, entries);
    const iterm = settings.method === 'MINRES' ? 3 : 1;
    Object.assign(program.v, { precon: 'P', iterm }, settings);
    program.call('factorize');
    expect(program.call('setUp')).toBe(0);
    return program;
  }

  const residualError = (program: Program) => distance(program.v.v, program.residual(program.v.u));
  const outOfSequence = (program: Program, ifail = 1) => program.exit(ifail, 'NE_OUT_OF_SEQUENCE');

  function expectResidual(program: Program, available: boolean) {
    if (available) expect(residualError(program)).toBeLessThan(1e-12);
    else expect(program.v.v.every((each: number) => each === 0)).toBe(true);
  }

  describe.each(methods)('%s', (method) => {
    it('returns the solution and its true residual, having monitored its iterates', () => {
      const program = setUp({ method, monit: 1, m: 2 });
      const { v } = program;
      const monitored: number[] = [];
      const result = program.loop((request) => {
        expect(program.call('diagnose')).toBe(request === 3 ? 0 : outOfSequence(program));
        if (request !== 3) return;
        expectResidual(program, true);
        monitored.push(v.itn.value);
      });
      expect(result).toBe(0);
      expectResidual(program, true);
      expect(program.infinityNorm(v.v)).toBeLessThan(1e-8);
      expect(program.call('diagnose')).toBe(0);
      expect(v.stplhs.value).toBeLessThanOrEqual(v.stprhs.value);
      const stride = method === 'RGMRES' || method === 'BICGSTAB' ? 2 : 1;
      expect(monitored.slice(0, 1)).toEqual([stride]);
      expect(monitored.at(-1)).toBeLessThan(v.itn.value);
    });

    it('stops at maxitn with the last iterate', () => {
      const program = setUp({ method, maxitn: 2 });
      expect(program.loop()).toBe(program.exit(5, 'NE_CONVERGENCE'));
      expect(distance(program.times(program.v.u), program.v.b)).toBeLessThan(0.5);
      expectResidual(program, method !== 'SYMMLQ');
      program.call('diagnose');
      expect(program.v.itn.value).toBe(2);
    });

    it.each([5, 6])('obeys irevcm = %i at every request', (stop) => {
      let requests = 0;
      setUp({ method, monit: 1 }).loop(() => requests++);
      const results = new Set();
      for (let at = 1; at <= requests; at++) {
        const program = setUp({ method, monit: 1 });
        let count = 0;
        const result = program.loop(() => ++count === at && (program.v.irevcm.value = stop));
        results.add(result);
        if (stop === 6) expect(count).toBe(at);
        const zeroed = method === 'SYMMLQ' && result !== 0 && (stop === 6 || kind.api === 'CL');
        expectResidual(program, !zeroed);
        expect(program.v.u.every(Number.isFinite)).toBe(true);
        expect(program.call('diagnose')).toBe(0);
        if (method !== 'MINRES') {
          const residual = program.infinityNorm(program.residual(program.v.u));
          expect(program.v.stplhs.value).toBeCloseTo(residual, 12);
        }
        expect(program.call('setUp')).toBe(0);
      }
      const exit = (ifail: number, code: string) => (kind.api === 'FL' ? ifail : code);
      const expected = stop === 5 ? [exit(4, 'NE_CONVERGENCE'), 0] : [exit(8, 'NE_USER_STOP')];
      expect([...results]).toEqual(expected);
    });

    it.each([true, false])('stops at once at the request for Ax₀, served: %s', (served) => {
      const program = setUp({ method, anorm: served ? 0 : 12 });
      const { v } = program;
      v.u.set(v.y);
      program.call('iterate');
      if (served) program.serve();
      v.irevcm.value = 6;
      expect(program.call('iterate')).toBe(program.exit(8, 'NE_USER_STOP'));
      expect(v.u).toEqual(v.y);
      expectResidual(program, served && method !== 'SYMMLQ');
      program.call('diagnose');
      expect([v.stplhs.value, v.stprhs.value]).toEqual([Infinity, 0]);
    });

    it('names NaN from the caller as the cause', () => {
      const program = setUp({ method });
      const result = program.loop((request) => request === 2 && program.v.v.fill(NaN));
      expect(result).toBe(
        kind.hermitian ? program.exit(9, 'NE_SINGULAR') : program.exit(6, 'NE_ALG_FAIL'),
      );
      if (kind.api === 'CL') expect(program.fail.message).toContain('NaN or infinity');
      expect(program.v.u.every(Number.isFinite)).toBe(true);
    });
  });

  describe.each(methodsOf(kind))('%s', (method) => {
    it('agrees with the one-call solver', () => {
      const program = setUp({ method });
      const { v } = program;
      program.loop();
      program.call('diagnose');
      const iterations = v.itn.value;
      expect(program.call('solveWithFactor', { work: v.work.slice() })).toBe(0);
      expect(v.itn.value).toBe(iterations);
      expect(distance(v.x, v.u)).toBeLessThan(1e-13);
    });

    it.each(['1', 'I', '2'])('reports both sides of the weighted criterion in norm %s', (norm) => {
      const wgt = Float64Array.of(1, 0, 2, 3, 0.5, 1, 1, 4, 1);
      const program = setUp({ method, norm, weight: 'W', wgt, anorm: 12, tol: 1e-4 });
      const { v, width } = program;
      const size = (x: Float64Array) => {
        const weighted = x.map((each, k) => each * wgt[Math.floor(k / width)]);
        if (norm === '2') return Math.hypot(...weighted);
        return norm === 'I'
          ? program.infinityNorm(weighted)
          : program.sizes(weighted).reduce((p, q) => p + q);
      };
      expect(program.loop()).toBe(0);
      program.call('diagnose');
      expect(v.stplhs.value).toBeCloseTo(size(program.residual(v.u)), 13);
      expect(v.stprhs.value).toBeCloseTo(1e-4 * (size(v.b) + 12 * size(v.u)), 13);
      expect([v.anorm, v.sigmax]).toEqual([12, 0]);
    });

    it('refuses weights that are all zero', () => {
      const program = setUp({ method, weight: 'W', wgt: new Float64Array(9) });
      program.v.u.fill(3);
      expect(program.loop()).toBe(program.exit(10, 'NE_WEIGHT_ZERO'));
      expect(new Set(program.v.u)).toEqual(new Set([3]));
      expect(program.v.v).toEqual(
        program.v.b.map((each: number) => (method === 'SYMMLQ' ? 0 : each)),
      );
    });

    if (method !== 'TFQMR' && method !== 'CG')
      it('converges by criterion 2', () => {
        const given = method === 'CGS' || method === 'BICGSTAB';
        const program = setUp({
          method,
          iterm: 2,
          norm: '2',
          sigmax: given ? 1.25 : 0,
          anorm: NaN,
        });
        expect(program.loop()).toBe(0);
        expect(program.infinityNorm(program.residual(program.v.u))).toBeLessThan(1e-8);
        program.call('diagnose');
        expect(program.v.anorm).toBe(0);
        expect(Math.abs(program.v.sigmax - 1.25)).toBeLessThanOrEqual(given ? 0 : 0.5);
      });

    /** Rounding the caller's products to single precision keeps the true residual up. */
    it('ends with reasonable accuracy when the true residual cannot follow', () => {
      const program = setUp({ method, tol: 1e-13, anorm: 12, maxitn: 1000 });
      const { v } = program;
      const result = program.loop((request) => request === 1 && v.v.set(Float32Array.from(v.v)));
      expect(result).toBe(program.exit(2, 'NE_ACCURACY'));
      expect(program.fail.errnum).toBe(kind.api === 'CL' ? 2 : 0);
      expect(program.infinityNorm(v.v)).toBeGreaterThan(0);
      expect(residualError(program)).toBeLessThan(1e-6);
    });
  });

  if (!kind.hermitian)
    it.each([1, 2, 3])('RGMRES(%i) tells the limit of accuracy from that of maxitn', (m) => {
      const program = setUp({ m, precon: 'N', anorm: 12, maxitn: 200 });
      const { v } = program;
      v.v.set(v.b.map((each: number) => each * 2 ** -1060));
      expect(program.loop()).toBe(program.exit(2, 'NE_ACCURACY'));
      expect(program.infinityNorm(v.v)).toBeLessThan(2 ** -1068);
    });

  if (kind.hermitian && kind.api === 'CL')
    it('gives errnum 1 for that after a tidy stop', () => {
      const errnums = Array.from({ length: 30 }, (_, at) => {
        const program = setUp({ tol: 1e-13, anorm: 12 });
        const { v } = program;
        let count = 0;
        const result = program.loop((request) => {
          if (request === 1) v.v.set(Float32Array.from(v.v));
          if (count++ === at) v.irevcm.value = 5;
        });
        return result === 'NE_ACCURACY' && program.fail.errnum;
      });
      expect(errnums).toContain(1);
    });

  it('asks for the adjoint only to estimate the norm of a general matrix', () => {
    const requests = (anorm: number) => {
      const seen = new Set<number>();
      setUp({ anorm, precon: 'N' }).loop((request) => seen.add(request));
      return [...seen].sort();
    };
    expect(requests(0)).toEqual(kind.hermitian ? [1] : [-1, 1]);
    expect(requests(12)).toEqual([1]);
  });

  if (kind.hermitian)
    it('estimates σ by bisection', () => {
      const entries = [1, 2, 3, 7].map((d, i): Entry => [i + 1, i + 1, d]);
      const program = setUp({ precon: 'N', sigcmp: 'S', sigtol: 0, maxits: 4 }, entries);
      const { v } = program;
      expect(v.lwreq.value).toBe(120 + 5 * 4 + 2 * (4 + 1));
      expect(program.loop()).toBe(0);
      program.call('diagnose');
      expect(v.sigmax).toBeCloseTo(7, 8);
      expect(v.its.value).toBe(4);
      expect(v.sigerr.value).toBeLessThan(0.01);
    });

  if (kind.hermitian)
    it.each(methodsOf(kind))('%s names indefinite and singular matrices', (method) => {
      const negativeM = setUp({ method });
      const { v } = negativeM;
      const result = negativeM.loop(
        (request) => request === 2 && v.v.set(v.v.map((each: number) => -each)),
      );
      expect(result).toBe(negativeM.exit(6, 'NE_PRECOND_NOT_POS_DEF'));
      expectResidual(negativeM, method === 'CG');

      // prettier-ignore
      const indefinite = setUp({ method, precon: 'N' }, [[1, 1, 1], [2, 2, -30]]);
      expect(indefinite.loop()).toBe(
        method === 'CG' ? indefinite.exit(7, 'NE_COEFF_NOT_POS_DEF') : 0,
      );
      expectResidual(indefinite, true);

      // prettier-ignore
      const singular = setUp({ method, precon: 'N' }, [[1, 1, 1], [2, 1, -1], [2, 2, 1]]);
      singular.v.v.set(singular.v.b.fill(1));
      expect(singular.loop()).toBe(singular.exit(9, 'NE_SINGULAR'));
      expectResidual(singular, method === 'CG');
    });

  if (!kind.hermitian)
    it('reports a breakdown', () => {
      // prettier-ignore
      const program = setUp({ method: 'CGS', precon: 'N' }, [[1, 2, 2], [2, 1, -2]]);
      program.v.b.fill(0)[0] = 2;
      program.v.v.set(program.v.b);
      expect(program.loop()).toBe(program.exit(6, 'NE_ALG_FAIL'));
      expectResidual(program, true);
    });

  it('computes lwreq', () => {
    const [n, m] = [9, 3];
    const second = { iterm: 2, norm: '2', sigmax: 1 };
    const table: [Variables, number][] = kind.hermitian
      ? [
          [{ method: 'CG' }, 5 * n],
          [{ method: 'SYMMLQ' }, 6 * n],
          [{ method: 'SYMMLQ', sigcmp: 'S', sigmax: 2 }, 6 * n],
        ]
      : [
          [{ method: 'RGMRES' }, 1 + n * (m + 3) + m * (m + 5)],
          [{ method: 'CGS' }, 7 * n],
          [{ method: 'TFQMR' }, 10 * n],
          [{ method: 'BICGSTAB', precon: 'N' }, (2 * n + m) * (m + 2)],
          [{ method: 'BICGSTAB' }, (2 * n + m) * (m + 2) + n],
          [{ method: 'BICGSTAB', ...second }, (2 * n + m) * (m + 2) + 2 * n],
          [{ method: 'BICGSTAB', m: 1 }, (2 * n + 1) * 3],
        ];
    if (minres) table.push([{ method: 'MINRES' }, 9 * n]);
    for (const [settings, size] of table) expect(setUp(settings).v.lwreq.value).toBe(head + size);
  });

  describe('the order of calls', () => {
    it('refuses a second setup, and then does not solve with the first', () => {
      const program = setUp();
      const { v } = program;
      expect(program.call('diagnose')).toBe(outOfSequence(program));
      expect(program.call('setUp')).toBe(outOfSequence(program));
      expect(program.loop()).toBe(outOfSequence(program, 3));
      expect(v.v).toEqual(v.b);
      expect(program.call('setUp')).toBe(0);
      v.irevcm.value = 0;
      expect(program.loop()).toBe(0);
      expect(program.call('setUp')).toBe(0);
    });

    it('takes a setup with another lwork for one on another array', () => {
      const program = setUp();
      expect(program.call('setUp', { lwork: program.v.lwork - 1 })).toBe(0);
    });

    it('sets up again over a solve that was abandoned', () => {
      const program = setUp();
      program.call('iterate');
      expect(setUp({ work: program.v.work }).loop()).toBe(0);
    });

    it.each([head, head - 1])('has ended once it has refused lwork = %i', (lwork) => {
      const program = setUp();
      const { v } = program;
      expect(program.call('iterate', { lwork })).toBe(program.exit(-6, 'NE_INT'));
      expect(program.call('iterate')).toBe(outOfSequence(program));
      expect(program.call('diagnose')).toBe(0);
      expect(v.stplhs.value).toBeGreaterThan(v.stprhs.value);
    });

    it.each([4, 0])('changes nothing when called with irevcm = %i after the end', (irevcm) => {
      const program = setUp();
      const { v } = program;
      program.loop();
      const before = [v.u, v.v, v.work].join();
      v.irevcm.value = irevcm;
      expect(program.loop()).toBe(outOfSequence(program));
      expect([v.u, v.v, v.work].join()).toBe(before);
      expect(program.call('diagnose')).toBe(0);
    });

    it('does not solve after a failed setup, whatever work held before', () => {
      const program = new Program(kind);
      program.v.work.set(setUp({ lwork: head }).v.work);
      expect(program.call('setUp', { tol: 2 })).not.toBe(0);
      expect(program.loop()).toBe(outOfSequence(program, 3));
    });

    it("does not take another suite's head", () => {
      const other = new Program({ ...kind, hermitian: !kind.hermitian });
      other.v.work = setUp().v.work;
      expect(other.loop()).toBe(outOfSequence(other, 3));
    });

    it.each([0, 2, 4, 7])('ends the solve if irevcm is changed to %i', (irevcm) => {
      const program = setUp();
      const { v } = program;
      let before = '';
      const result = program.loop(() => {
        before = [v.u, v.v].join();
        v.irevcm.value = irevcm;
      });
      expect(result).toBe(program.exit(-1, 'NE_INT'));
      expect([v.u, v.v].join()).toBe(before);
      expect(program.call('setUp')).toBe(0);
    });

    it('leaves ifail and fail alone until the end', () => {
      const program = setUp({ maxitn: 2 });
      const status = kind.api === 'FL' ? ref(1) : Object.assign(new NagError(), { code: 1 });
      const read = () => ('value' in status ? status.value : status.code);
      for (
        program.callWith('iterate', status);
        program.v.irevcm.value !== 4;
        program.callWith('iterate', status)
      ) {
        expect(read()).toBe(1);
        program.serve();
      }
      expect(read()).toBeGreaterThan(1);
    });
  });

  describe('work', () => {
    it('may be sized by repeated queries, and its head copied to a longer array', () => {
      const program = new Program(kind);
      const { v, width } = program;
      const query = { lwork: head, work: new Float64Array(width * head) };
      expect([program.call('setUp', query), program.call('setUp', query)]).toEqual([0, 0]);
      v.lwork = v.lwreq.value;
      v.work = new Float64Array(width * v.lwork).fill(NaN);
      v.work.set(query.work);
      expect(program.loop()).toBe(0);
      expect(program.call('diagnose', { ...query, work: v.work.slice(0, width * head) })).toBe(0);
      expect(v.itn.value).toBeGreaterThan(0);
    });

    it('is free for another setup once a copy of it has been solved with', () => {
      const program = setUp();
      const later = setUp({ tol: 1e-6 });
      const original = program.v.work;
      program.v.work = original.slice();
      expect(program.loop()).toBe(0);
      expect(program.call('setUp', { work: original })).toBe(0);
      expect(later.call('setUp')).toBe(outOfSequence(later));
    });

    it('may hold the head of a running solve before a setup, which does not disturb that', () => {
      const other = setUp();
      other.call('iterate');
      other.serve();
      expect(setUp({ work: other.v.work.slice() }).loop()).toBe(0);
      expect(other.loop()).toBe(0);
    });

    it('may be one temporary, filled at each call, for solves from copies of one setup', () => {
      const programs = [1, 2, 3].map(() => setUp());
      const temporary = programs[0].v.work.slice();
      programs.forEach(({ v }, k) => {
        v.work.set(temporary);
        v.v.set(v.b.fill(k + 1));
      });
      while (programs.some(({ v }) => v.irevcm.value !== 4)) {
        for (const program of programs.filter(({ v }) => v.irevcm.value !== 4)) {
          temporary.set(program.v.work);
          expect(program.call('iterate', { work: temporary })).toBe(0);
          program.v.work = temporary.slice();
          program.serve();
        }
      }
      for (const program of programs) {
        expect(program.infinityNorm(program.residual(program.v.u))).toBeLessThan(1e-8);
      }
    });

    it('is refused when stale, at no cost to the solve', () => {
      const program = setUp({ monit: 1 });
      const { v } = program;
      const copies = [v.work.slice()];
      const tryCopies = (request: number) => {
        for (const work of copies) {
          const stale = new Program(kind);
          stale.v.irevcm.value = request;
          expect(stale.call('iterate', { work })).toBe(outOfSequence(stale, 3));
          expect(stale.v.v).toEqual(stale.v.b);
        }
        copies.splice(1, 1, v.work.slice());
      };
      expect(program.loop(tryCopies)).toBe(0);
      expectResidual(program, true);
      tryCopies(1);
    });

    it('keeps hundreds of interleaved solves apart, in fresh views of one buffer', () => {
      const lwork = 250;
      const pool = new Float64Array(200 * 2 * lwork);
      const view = (k: number) => pool.subarray(2 * lwork * k, 2 * lwork * (k + 1));
      const programs = Array.from({ length: 200 }, (_, k) => setUp({ lwork, work: view(k) }));
      programs.forEach(({ v }, k) => v.v.set(v.b.fill(k + 1)));
      for (let round = 0; round < 60; round++) {
        programs.forEach((program, k) => {
          const abandoned = k % 3 === 0 && round > k % 7;
          if (abandoned || program.v.irevcm.value === 4) return;
          program.call('iterate', { work: view(k) });
          program.serve();
        });
      }
      for (const program of programs.filter((_, k) => k % 3 !== 0)) {
        expect(distance(program.times(program.v.u), program.v.b)).toBeLessThan(1e-6);
      }
    });
  });
});
