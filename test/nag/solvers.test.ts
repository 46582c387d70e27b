/** The one-call solvers across method, preconditioner, field and interface. */
import { describe, expect, it } from 'vitest';
import { distance, type Entry, type Job, type Kind, KINDS, methodsOf, Program } from './program';

const EPSILON = 2 ** -53;

/** Prepares the preconditioner, and returns the solver that takes it. */
function prepare(program: Program, preconditioner: string): Job {
  if (preconditioner === 'factor') {
    expect(program.call('factorize')).toBe(0);
    return 'solveWithFactor';
  }
  if (preconditioner === 'blocks') {
    expect(program.withBlocks().call('factorizeBlocks')).toBe(0);
    return 'solveWithBlocks';
  }
  program.v.precon = preconditioner;
  return 'solveWithSplitting';
}

/** ‖b‖ + ‖A‖‖x‖ in the ∞-norm. */
function scale(program: Program): number {
  const sums = new Array(program.v.n + 1).fill(0);
  for (const [i, j, re, im = 0] of program.entries) {
    const size = Math.abs(re) + (program.width === 2 ? Math.abs(im) : 0);
    sums[i] += size;
    if (program.kind.hermitian && i !== j) sums[j] += size;
  }
  return program.infinityNorm(program.v.b) + Math.max(...sums) * program.infinityNorm(program.v.x);
}

const preconditionersOf = (kind: Kind) =>
  ['factor', 'N', 'J', 'S', 'blocks'].slice(0, kind.hermitian ? 4 : 5);

describe.each(KINDS)('$api, $field, hermitian: $hermitian', (kind) => {
  const older = kind.field === 'real';
  const table = methodsOf(kind).flatMap((method) =>
    preconditionersOf(kind).map((preconditioner) => ({ method, preconditioner })),
  );

  it.each(table)(
    '$method with $preconditioner meets the criterion',
    ({ method, preconditioner }) => {
      const program = new Program(kind);
      const { v } = program;
      const job = prepare(program, preconditioner);
      const inputs = () =>
        [v.a, v.irow, v.icol, v.b, v.ipiv, v.ipivp, v.ipivq, v.istr, v.idiag].join();
      const before = inputs();
      expect(program.call(job, { method })).toBe(0);
      const residual = program.infinityNorm(program.residual(v.x));
      expect(residual).toBeLessThanOrEqual(v.tol * scale(program));
      expect(v.rnorm.value).toBeCloseTo(residual, 14);
      expect(v.itn.value).toBeGreaterThan(0);
      expect(inputs()).toBe(before);
    },
  );

  it.each(table)('$method with $preconditioner stops at maxitn', ({ method, preconditioner }) => {
    const program = new Program(kind);
    const { v } = program;
    const job = prepare(program, preconditioner);
    const code = older && job !== 'solveWithBlocks' ? 'NE_NOT_REQ_ACC' : 'NE_CONVERGENCE';
    expect(program.call(job, { method, maxitn: 1 })).toBe(program.exit(5, code));
    expect(v.itn.value).toBe(1);
    expect(v.rnorm.value).toBeCloseTo(program.infinityNorm(program.residual(v.x)), 13);
  });

  it('takes √ε for a tolerance of zero or less, and never goes below 10ε', () => {
    const solved = (tol: number) => {
      const program = new Program(kind);
      expect(program.call('solveWithSplitting', { tol })).toBe(0);
      return program.v.x;
    };
    expect(solved(0)).toEqual(solved(Math.sqrt(EPSILON)));
    expect(solved(-1)).toEqual(solved(0));
    expect(solved(1e-300)).toEqual(solved(10 * EPSILON));
  });

  it.each(preconditionersOf(kind))('reports the limit of accuracy with %s', (preconditioner) => {
    const program = new Program(kind);
    const job = prepare(program, preconditioner);
    // Subnormal numbers leave x only a few digits.
    program.v.b = program.v.b.map((each: number) => each * 2 ** -1060);
    const code = older && job !== 'solveWithBlocks' ? 'NE_ACC_LIMIT' : 'NE_ACCURACY';
    expect(program.call(job, { maxitn: 1000, m: 9 })).toBe(program.exit(4, code));
    expect(program.v.rnorm.value).toBeLessThan(0.01 * program.infinityNorm(program.v.b));
  });

  if (kind.api === 'CL')
    it('solves a system large enough for the SIMD kernels', () => {
      const [side, n] = [120, 120 * 120];
      const entries: Entry[] = [];
      for (let i = 1; i <= n; i++) {
        if (i > side) entries.push([i, i - side, -1, 0.25]);
        if (i > 1) entries.push([i, i - 1, -1, -0.5]);
        entries.push([i, i, 5 + (i % 3)]);
        if (!kind.hermitian && i + side <= n) entries.push([i, i + side, -2, 0.5]);
      }
      const program = new Program(kind, entries, n);
      expect(program.call('factorize', { pstrat: kind.hermitian ? 'M' : 'C' })).toBe(0);
      for (const job of ['solveWithFactor', 'solveWithSplitting'] as const) {
        expect(program.call(job, { precon: 'S', x: program.v.x.fill(0) })).toBe(0);
        expect(program.infinityNorm(program.residual(program.v.x))).toBeLessThan(1e-8);
      }
    });

  it.each(preconditionersOf(kind))('names NaN as the cause with %s', (preconditioner) => {
    const program = new Program(kind);
    const job = prepare(program, preconditioner);
    program.v.b[3] = NaN;
    expect(program.call(job)).toBe(
      kind.hermitian ? program.exit(7, 'NE_COEFF_NOT_POS_DEF') : program.exit(6, 'NE_ALG_FAIL'),
    );
    if (kind.api === 'CL') expect(program.fail.message).toContain('NaN or infinity');
  });

  if (!kind.hermitian)
    it('reports a breakdown, with a finite x', () => {
      // prettier-ignore
      const program = new Program(kind, [[1, 2, 2], [2, 1, -2]]);
      program.v.b.fill(0)[0] = 2;
      expect(program.call('solveWithSplitting', { method: 'CGS' })).toBe(
        program.exit(6, 'NE_ALG_FAIL'),
      );
      expect(program.v.x.every(Number.isFinite)).toBe(true);
    });

  // prettier-ignore
  const indefinite: Entry[] = [[1, 1, 1], [2, 1, 0.5], [2, 2, -30]];

  if (kind.hermitian)
    it('finds A indefinite with CG, and solves it with SYMMLQ', () => {
      const program = new Program(kind, indefinite);
      expect(program.call('solveWithSplitting')).toBe(program.exit(7, 'NE_COEFF_NOT_POS_DEF'));
      expect(program.call('factorize')).toBe(0);
      expect(program.v.npivm.value).toBe(1);
      expect(program.call('solveWithFactor')).toBe(program.exit(7, 'NE_COEFF_NOT_POS_DEF'));
      expect(program.call('solveWithFactor', { method: 'SYMMLQ' })).toBe(0);
      expect(distance(program.times(program.v.x), program.v.b)).toBeLessThan(1e-8);
    });

  if (kind.hermitian)
    it.each(methodsOf(kind))('finds M indefinite with %s', (method) => {
      const program = new Program(kind);
      const { v } = program;
      const exit = program.exit(6, 'NE_PRECOND_NOT_POS_DEF');
      program.call('factorize');
      for (const end of v.istr.subarray(1, 10)) v.a[program.width * (end - 2)] *= -1;
      expect(program.call('solveWithFactor', { method })).toBe(exit);
      const negative = new Program(kind, [[1, 1, -1]]);
      expect(negative.call('solveWithSplitting', { method, precon: 'J' })).toBe(exit);
    });

  if (kind.hermitian && kind.field === 'complex')
    it('returns the reciprocal diagonal', () => {
      const program = new Program(kind);
      expect(program.call('solveWithSplitting', { precon: 'S' })).toBe(0);
      const diagonal = program.entries.filter(([i, j]) => i === j);
      expect([...program.v.rdiag.subarray(0, 9)]).toEqual(diagonal.map(([, , re]) => 1 / re));
    });

  if (kind.hermitian && older && kind.api === 'CL')
    it('takes Lanczos for SYMMLQ', () => {
      const [one, other] = [new Program(kind), new Program(kind)];
      expect(one.call('solveWithSplitting', { method: 'Lanczos' })).toBe(0);
      other.call('solveWithSplitting', { method: 'SYMMLQ' });
      expect(one.v.x).toEqual(other.v.x);
      expect(one.call('setUp', { method: 'Lanczos' })).toBe(0);
    });

  const [n, m] = [9, 3];
  const least: Record<string, number> = {
    RGMRES: 4 * n + m * (m + n + 5) + 121,
    CGS: 8 * n + 120,
    BICGSTAB: 2 * n * (m + 3) + m * (m + 2) + 120,
    TFQMR: 11 * n + (older ? 0 : 120),
    CG: 6 * n,
    SYMMLQ: 7 * n,
    ...(older && {
      RGMRES: 4 * n + m * (m + n + 4) + 1,
      CGS: 8 * n,
      BICGSTAB: 2 * n * (m + 2) + m * (m + 2) + n,
    }),
  };

  if (kind.api === 'FL')
    it.each(methodsOf(kind))('needs just the least lwork for %s', (method) => {
      const program = new Program(kind);
      const job = prepare(program, 'factor');
      expect(program.call(job, { method, lwork: least[method] - 1 })).toBe(1);
      expect(program.call(job, { method, lwork: least[method] })).toBe(0);
    });
});
