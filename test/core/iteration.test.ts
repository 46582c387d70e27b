// What all methods share: criteria, estimates, monitoring, stops, storage and statuses.
import { describe, expect, it } from 'vitest';
import type { Method } from '../../src';
import { vectorCount } from '../../src/krylov/run';
import type { CriterionSettings } from '../../src/krylov/settings';
import { added, adjoint, apply, diagonal, distance, inverse, mat } from '../support/dense';
import { matrixNorm, norm, product, range, residual, scaled } from '../support/dense';
import { spectralRadius, times, vec } from '../support/dense';
import type { Vec } from '../support/dense';
import { cross, FIELDS, HERMITIAN_METHODS, METHODS, unpack } from '../support/systems';
import { drive, example } from './run';

const expectNear = (actual: number, expected: number, relative = 1e-6): void =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(relative);

describe.each(cross({ method: METHODS, field: FIELDS }))('$method, $field', ({ method, field }) => {
  const hermitian = HERMITIAN_METHODS.includes(method);
  const system = example(field, { hermitian });
  const { A, b, x0, W, E } = system;
  const weights = Float64Array.from(b, (_, i) => i % 4);
  const tolerance = 1e-5;

  it('reports both sides of the criteria on the residual, in every norm', () => {
    const variants = cross({
      kind: ['relative', 'backward'],
      norm: [1, 2, 'infinity'],
      weights: [undefined, weights],
    });
    for (const variant of variants) {
      const criterion = { ...variant, matrixNorm: 7 };
      const size = (v: Vec) =>
        norm(
          v.map((vi, i) => times(variant.weights?.[i] ?? 1, vi)),
          variant.norm,
        );
      const run = drive(system, { method, criterion, tolerance });
      const allowance = variant.kind === 'backward' ? 7 * size(run.x) : 0;
      expect(run.status).toBe('converged');
      expectNear(run.residualNorm, size(residual(A, b, run.x)));
      expectNear(run.bound, tolerance * (size(b) + allowance));
      expect(run.residualNorm).toBeLessThanOrEqual(run.bound);
    }
  });

  if (method !== 'cg' && method !== 'tfqmr') {
    it.each([1, 1e40])('reports both sides of the preconditioned criterion, M × %s', (unit) => {
      const start = hermitian ? undefined : x0;
      const M = inverse(W);
      const run = drive(
        { ...system, x0: start, W: W.map((row) => scaled(1 / unit, row)) },
        { method, tolerance, criterion: { kind: 'preconditioned', sigmaMax: 3 / unit } },
      );
      const step = start ? added(run.x, -1, start) : run.x;
      const [r0, r] = [start ? residual(A, b, start) : b, residual(A, b, run.x)];
      const [size, length] = hermitian
        ? [
            (v: Vec) => norm(apply(inverse(E), v)) / unit ** 0.5,
            norm(apply(adjoint(E), step)) * unit ** 0.5,
          ]
        : method === 'bicgstab'
          ? [(v: Vec) => norm(v), norm(apply(M, step)) * unit]
          : [(v: Vec) => norm(apply(W, v)) / unit, norm(step)];
      const growth = (3 / unit) * length;
      const scale = method === 'minres' ? Math.max(size(r0), growth) : size(r0) + growth;
      expect(run.status).toBe('converged');
      expectNear(run.residualNorm, size(r));
      expectNear(run.bound, tolerance * scale, method === 'minres' ? 1e-3 : 1e-6);
      expect(run.residualNorm).toBeLessThanOrEqual(run.bound);
    });
  }

  it('makes no more vectors than it declares', () => {
    const criteria: CriterionSettings[] = [
      { kind: 'relative', norm: 2 },
      { kind: 'backward', norm: 1, weights },
      { kind: 'preconditioned', sigmaMax: 3 },
    ];
    const tiny = { ...system, b: scaled(1e-200, b), x0: undefined };
    for (const variant of cross({ criterion: criteria, keepBest: [false, true] })) {
      const { vectorsMade, settings } = drive(tiny, { method, ...variant, maxIterations: 3 });
      expect(vectorCount(settings) - vectorsMade).toBeOneOf([0, 1]);
    }
  });

  it('shows x and its residual at the interval asked for, but not on converging', () => {
    const cycle = method === 'gmres' || method === 'bicgstab' ? 2 : 1;
    for (const monitorEvery of [1, 3]) {
      const shown: number[] = [];
      const settings = { method, basisSize: 2, monitorEvery, tolerance: 1e-4 };
      const { iterations } = drive(system, settings, (run, { kind }) => {
        if (kind !== 'monitor') return;
        shown.push(run.report().iterations);
        const r = residual(A, b, unpack(field, run.solution()));
        expect(distance(unpack(field, run.residual()), r)).toBeLessThan(1e-8);
        expectNear(run.report().residualNorm, norm(r));
      });
      const interval = cycle * monitorEvery;
      expect(shown).toEqual(range(iterations).filter((k) => k > 0 && k % interval === 0));
    }
  });

  it('stops tidily, or is abandoned with a finite x, at every request', () => {
    const settings = { method, basisSize: 3, tolerance: 1e-3, monitorEvery: 2 };
    const longest = method === 'bicgstab' ? 3 : 1;
    for (let at = 0, ended = false; !ended; at++) {
      let pauses = 0;
      const abandoned = drive(system, settings, () => pauses++ === at);
      expect(norm(abandoned.x)).toBeLessThan(Infinity);
      ended = abandoned.status === 'converged';

      pauses = 0;
      const run = drive(system, settings, (live) => void (pauses++ === at && live.stop()));
      expect(run.status).toBe(run.residualNorm <= run.bound ? 'converged' : 'stopped');
      expect(run.iterations - abandoned.iterations).toBeLessThanOrEqual(longest);
      expect(distance(run.r, residual(A, b, run.x))).toBeLessThan(1e-9);
      expectNear(run.residualNorm, norm(run.r));
    }
  });

  it('restarts from the true residual after a loss of accuracy', () => {
    const far = { ...system, x0: scaled(1e12, x0) };
    const run = drive(far, { method, tolerance: 1e-13, maxIterations: 500 });
    expect(run.status).toBe('converged');
    expect(norm(residual(A, b, run.x))).toBeLessThan(1.1e-13 * norm(b));
  });

  it.each([1e-18, 0])('ends at the limit of accuracy when the tolerance is %s', (unreachable) => {
    const run = drive(system, { method, tolerance: unreachable, maxIterations: 1000 });
    expect(run.status).toBe('accuracy-limit');
    expect(run.iterations).toBeLessThan(500);
    expect(norm(residual(A, b, run.x))).toBeLessThan(1e-14 * norm(b));
  });

  it('leaves x finite when the solution is beyond the range of doubles', () => {
    const small = A.map((row) => scaled(1e-200, row));
    const run = drive({ field, A: small, b: scaled(1e200, b) }, { method });
    expect(run.status).toBe('non-finite');
    expect(norm(run.x)).toBeLessThan(Infinity);
  });
});

describe.each(FIELDS)('estimates, %s', (field) => {
  it.each([1, 'infinity'] as const)("Higham's is a close lower bound on the %s-norm", (kind) => {
    const estimate = (system: Parameters<typeof drive>[0], method: Method) =>
      drive(system, { method, criterion: { kind: 'backward', norm: kind }, maxIterations: 0 })
        .matrixNorm / matrixNorm(system.A, kind);
    for (const { n, method } of cross({ n: [1, 2, 9, 20], method: ['gmres', 'cg'] })) {
      const system = example(field, { hermitian: method === 'cg' }, n);
      expect(estimate(system, method)).toBeGreaterThan(0.6);
      expect(estimate(system, method)).toBeLessThan(1 + 1e-14);
      // It is exact where no entry is negative.
      const A = system.A.map((row) => vec(row.map(([re]) => Math.abs(re))));
      expectNear(estimate({ ...system, A }, method), 1, 1e-14);
    }
  });

  it.each(HERMITIAN_METHODS)('%s finds σ by bisection, and bounds it without', (method) => {
    for (const unit of [1, 1e-60]) {
      const plain = example(field, { hermitian: true, indefinite: method !== 'cg' });
      const system = { ...plain, A: plain.A.map((row) => scaled(unit, row)), x0: undefined };
      const sigma = unit * spectralRadius(product(plain.W, plain.A));
      const bisect = (tolerance: number, maxSteps: number) =>
        drive(system, { method, sigmaEstimate: { kind: 'bisection', tolerance, maxSteps } });

      expectNear(bisect(1e-12, 50).sigmaMax, sigma, 1e-8);
      const coarse = bisect(0.05, 50);
      expectNear(coarse.sigmaMax, sigma, 0.2);
      expect(coarse.sigmaSteps).toBeLessThan(coarse.iterations);
      expect(coarse.sigmaChange).toBeLessThan(0.05);
      expect(bisect(1e-12, 2).sigmaSteps).toBe(2);

      const { sigmaMax } = drive(system, { method, sigmaEstimate: { kind: 'norm' } });
      expect(sigmaMax / sigma).toBeGreaterThan(1 - 1e-8);
      expect(sigmaMax / sigma).toBeLessThan(Math.sqrt(3));
    }
  });

  it('GMRES estimates σ within the factor that separates two norms', () => {
    const system = example(field);
    const B = product(system.W, system.A);
    const sigma = Math.sqrt(spectralRadius(product(adjoint(B), B)));
    const run = drive(system, { method: 'gmres', criterion: { kind: 'preconditioned' } });
    expect(Math.abs(Math.log(run.sigmaMax / sigma))).toBeLessThan(Math.log(B.length) / 2);
  });
});

describe('a failure is named', () => {
  const [saddle, deficient] = [diagonal([1, -2]), diagonal([1, 0])];
  const skew = mat([
    [0, 1],
    [-1, 0],
  ]);
  it.each([
    { status: 'indefinite-matrix', methods: ['cg'], A: saddle },
    { status: 'indefinite-preconditioner', methods: HERMITIAN_METHODS, W: saddle },
    { status: 'singular', methods: ['gmres', ...HERMITIAN_METHODS], A: deficient },
    { status: 'breakdown', methods: ['cgs', 'bicgstab', 'tfqmr'], A: skew },
    { status: 'non-finite', methods: METHODS, A: diagonal([1, NaN]) },
    { status: 'non-finite', methods: METHODS, W: diagonal([1, Infinity]) },
  ])('$status', ({ status, methods, A = diagonal([1, 3]), W }) => {
    for (const method of methods as Method[]) {
      const run = drive({ field: 'real', A, W, b: vec([1, 1]) }, { method });
      expect(run.status, method).toBe(status);
      expect(norm(run.x), method).toBeLessThan(Infinity);
    }
  });
});
