/** Products, factorizations, preconditioner solves, sorts and the ordering, against plain loops. */
import { describe, expect, it } from 'vitest';
import { Nag_ConjTrans, Nag_Trans } from '../../compat';
import { distance, type Entry, gridEntries, type Job, KINDS, Program } from './program';

describe.each(KINDS)('$api, $field, hermitian: $hermitian', (kind) => {
  const complex = kind.field === 'complex';
  const transes = kind.hermitian ? ['N'] : ['N', 'T'];
  const adjointIf = (trans: string) => (trans === 'T' ? 'adjoint' : 'plain');
  const exact = { lfill: -1, dtol: 0 };

  it.each(transes)('multiplies with trans = %s', (trans) => {
    const program = new Program(kind);
    const { v } = program;
    expect(program.call('multiply', { trans, x: v.b })).toBe(0);
    expect(distance(v.y, program.times(v.b, adjointIf(trans)))).toBeLessThan(1e-14);
  });

  it.each(kind.hermitian ? ['N', 'M', 'U'] : ['N', 'P', 'C', 'U'])(
    'solves directly with a complete factorization and pstrat = %s',
    (pstrat) => {
      const program = new Program(kind);
      const { v } = program;
      const order = [5, 1, 9, 3, 7, 2, 8, 4, 6];
      for (const pivots of [v.ipiv, v.ipivp, v.ipivq]) pivots.set(order);
      expect(program.call('factorize', { ...exact, pstrat })).toBe(0);
      expect([v.npivm.value, v.istr[0], v.istr[9]]).toEqual([
        0,
        v.nnz + 1,
        v.nnz + v.nnzc.value + 1,
      ]);
      if (pstrat === 'U')
        expect([...(kind.hermitian ? v.ipiv : v.ipivq)].slice(0, 9)).toEqual(order);
      for (const trans of transes) {
        expect(program.call('applyFactor', { trans })).toBe(0);
        expect(
          distance(program.times(v.x, trans === 'T' ? 'transpose' : 'plain'), v.y),
        ).toBeLessThan(1e-14);
      }
    },
  );

  if (kind.api === 'CL' && complex && !kind.hermitian)
    it('tells Trans from ConjTrans', () => {
      const program = new Program(kind);
      program.call('factorize', exact);
      expect(program.call('applyFactor', { trans: Nag_ConjTrans })).toBe(0);
      expect(distance(program.times(program.v.x, 'adjoint'), program.v.y)).toBeLessThan(1e-14);
      expect(program.call('multiply', { trans: Nag_Trans })).toBe('NE_BAD_PARAM');
    });

  if (!complex || !kind.hermitian)
    it('keeps the row sums in the modified form', () => {
      const program = new Program(kind);
      const ones = program.v.b.map((_: number, k: number) => (k % program.width === 0 ? 1 : 0));
      program.call('factorize', { milu: 'M', mic: 'M' });
      program.call('applyFactor', { y: program.times(ones) });
      expect(distance(program.v.x, ones)).toBeLessThan(1e-14);
    });

  if (kind.hermitian)
    it('scales the diagonal by 1 + dscale', () => {
      const program = new Program(kind, [[1, 1, 2]]);
      program.call('factorize', { dscale: 3 });
      expect(program.v.a[program.width]).toBe(1 / 8);
    });

  if (!kind.hermitian)
    it('counts unit pivots, and marks a local restart by −1', () => {
      const npivm = (entries: Entry[]) => {
        const program = new Program(kind, entries);
        program.call('factorize');
        return program.v.npivm.value;
      };
      // prettier-ignore
      expect([npivm([[1, 1, 1], [1, 2, 1], [2, 1, 1]]), npivm([[1, 1, 1], [2, 1, 1]])]).toEqual([-1, 1]);
    });

  if (!kind.hermitian)
    it('factorizes blocks that start anywhere in indb, with user pivots', () => {
      const program = new Program(kind).withBlocks();
      const { v } = program;
      Object.assign(v, {
        nb: 1,
        istb: Int32Array.of(4, 13),
        pstrat: ['U'],
        lfill: Int32Array.of(-1),
      });
      v.indb.set([-1, -1, -1, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
      for (const pivots of [v.ipivp, v.ipivq]) pivots.set([2, 1, 3, 4, 5, 6, 7, 9, 8], 3);
      expect([program.call('factorizeBlocks'), program.call('solveWithBlocks')]).toEqual([0, 0]);
      expect(v.itn.value).toBe(1);
    });

  it.each(transes)('inverts the SSOR matrix with trans = %s', (trans) => {
    const program = new Program(kind);
    const { v } = program;
    const { omega } = v;
    const all = gridEntries(kind.hermitian).flatMap(([i, j, re, im = 0]): Entry[] =>
      // prettier-ignore
      kind.hermitian && i !== j ? [[i, j, re, im], [j, i, re, -im]] : [[i, j, re, complex ? im : 0]],
    );
    const part = (entries: Entry[]) => new Program({ ...kind, hermitian: false }, entries);
    const triangle = (side: number) =>
      part(
        all
          .filter(([i, j]) => side * (i - j) >= 0)
          .map(([i, j, re, im = 0]) => (i === j ? [i, j, re, im] : [i, j, omega * re, omega * im])),
      );
    const inverse = all
      .filter(([i, j]) => i === j)
      .map(([i, , re, im = 0]): Entry => [
        i,
        i,
        re / (re * re + im * im),
        -im / (re * re + im * im),
      ]);
    const parts = complex && !kind.hermitian ? 4 : 3;
    const rdiag = Float64Array.from(inverse.flatMap((entry) => entry.slice(2, parts) as number[]));

    expect(program.call('applySsor', { trans, rdiag })).toBe(0);
    const factors = [triangle(-1), part(inverse), triangle(1)];
    if (trans === 'T') factors.reverse();
    const product: Float64Array = factors.reduce((x, each) => each.times(x, adjointIf(trans)), v.x);
    expect(
      distance(
        product.map((each) => each / (omega * (2 - omega))),
        v.y,
      ),
    ).toBeLessThan(1e-14);
  });

  it.each(transes)('converges by Jacobi sweeps with trans = %s', (trans) => {
    const program = new Program(kind);
    const { v } = program;
    expect(program.call('applyJacobi', { trans, niter: 80 })).toBe(0);
    expect(distance(program.times(v.x, adjointIf(trans)), v.b)).toBeLessThan(1e-13);
    expect(v.diag[0]).toBe(6.25);
    v.diag.fill(0).forEach((_: number, k: number) => k % program.width || (v.diag[k] = 4));
    expect(program.call('applyJacobi', { trans, niter: 1, init: 'N' })).toBe(0);
    expect(
      distance(
        v.x.map((each: number) => 4 * each),
        v.b,
      ),
    ).toBe(0);
  });

  it.each<Job>(['multiply', 'applyFactor', 'applySsor', 'applyJacobi'])(
    'returns from %s with checking off, whatever the indices',
    (job) => {
      for (const name of ['irow', 'icol', 'ipiv', 'ipivp', 'ipivq', 'istr', 'idiag']) {
        for (const junk of [0, -(2 ** 31), 2 ** 31 - 1]) {
          const program = new Program(kind);
          program.call('factorize');
          program.v[name].fill(junk, 2);
          const result = program.call(job, { check: 'N' });
          expect([-99, -999, 'NE_INTERNAL_ERROR', 'NE_ALLOC_FAIL']).not.toContain(result);
          if (job === 'applyFactor' && name === 'istr') expect(result).not.toBe(0);
        }
      }
    },
  );

  it.each([
    { dup: 'S', values: [0, 5], outcome: 'kept' },
    { dup: 'S', values: [5, -5], outcome: 'zero' },
    { dup: 'R', values: [5, 0], outcome: 'kept' },
    { dup: 'R', values: [0, 5], outcome: 'zero' },
    { dup: 'F', values: [0, 5], outcome: 'duplicate' },
    { dup: 'F', values: [5, 0], outcome: 'duplicate' },
  ])('judges zeros after duplicates: $values with dup = $dup', ({ dup, values, outcome }) => {
    const program = new Program(
      kind,
      values.map((value): Entry => [1, 1, value]),
    );
    const result = program.call('sort', { dup, zer: 'F' });
    if (outcome === 'kept') expect([result, program.v.nnz, program.v.a[0]]).toEqual([0, 1, 5]);
    else if (kind.api === 'FL') expect(result).toBe(outcome === 'zero' ? 4 : 3);
    else expect(program.fail.message).toContain(`has a ${outcome} entry`);
  });

  // prettier-ignore
  const untidy: Entry[] = [[4, 1, 5], [2, 2, 1], [4, 1, -5], [2, 1, 0], [1, 1, 7], [2, 2, 2]];

  it.each([
    { dup: 'S', zer: 'R', a: [7, 3], irow: [1, 2], icol: [1, 2], istr: [1, 2, 3, 3, 3] },
    { dup: 'R', zer: 'R', a: [7, 1, 5], irow: [1, 2, 4], icol: [1, 2, 1], istr: [1, 2, 3, 3, 4] },
    {
      dup: 'S',
      zer: 'K',
      a: [7, 0, 3, 0],
      irow: [1, 2, 2, 4],
      icol: [1, 1, 2, 1],
      istr: [1, 2, 4, 4, 5],
    },
  ])('sorts with dup = $dup and zer = $zer', ({ dup, zer, ...expected }) => {
    const program = new Program(kind, untidy);
    const { v } = program;
    expect(program.call('sort', { dup, zer })).toBe(0);
    expect({
      a: [...v.a].filter((_, k) => k % program.width === 0).slice(0, v.nnz),
      irow: [...v.irow].slice(0, v.nnz),
      icol: [...v.icol].slice(0, v.nnz),
      istr: [...v.istr].slice(0, 5),
    }).toEqual(expected);
  });

  it('sorts no entries at all', () => {
    const program = new Program(kind, [], 2);
    expect(program.call('sort')).toBe(0);
    expect([...program.v.istr].slice(0, 3)).toEqual([1, 1, 1]);
  });

  if (!complex && !kind.hermitian)
    it('sorts a rectangle by columns, from either form', () => {
      const program = new Program(kind, untidy);
      const { v } = program;
      Object.assign(v, { m: 4, n: 3, istc: new Int32Array(4), dup: 'R', zer: 'K' });
      const sorted = () =>
        [v.a, v.irow, v.icol, v.istc].map((array) => array.slice(0, v.nnz).join());
      const expected = ['7,0,5,1', '1,2,4,2', '1,1,1,2', '1,4,5,5'];
      expect(program.call('sortByColumns', { store: 1 })).toBe(0);
      expect(sorted()).toEqual(expected);
      for (const array of [v.a, v.irow]) array.subarray(0, 3).reverse();
      v.icol.fill(-1);
      expect(program.call('sortByColumns', { store: 2 })).toBe(0);
      expect(sorted()).toEqual(expected);
    });

  if (!complex && kind.hermitian)
    it('orders a path, forwards, reversed and masked', () => {
      const order = (...lopts: number[]) => {
        // The path 1, 3, 2, 4.
        const path = {
          icolzp: Int32Array.of(1, 2, 4, 6, 7),
          irowix: Int32Array.of(3, 4, 3, 2, 1, 2),
        };
        const [perm, info] = [new Int32Array(4), new Int32Array(4).fill(9)];
        const mask = lopts[0] ? Int32Array.of(0, 1, 1, 1) : undefined;
        const args = { n: 4, nnz: 6, ...path, lopts: Int32Array.from(lopts), mask, perm, info };
        expect(new Program(kind).call('order', args)).toBe(0);
        return [perm.join(''), info.join('')];
      };
      expect(order(0, 0, 1, 1, 1)).toEqual(['1324', '2413']);
      expect(order(0, 1, 0, 0, 0)).toEqual(['4231', '0000']);
      expect(order(1, 0, 0, 1, 1)).toEqual(['4231', '2312']);
    });
});
