// The iterates of each method, against what defines it: a projection, or its paper's recurrence.
import { describe, expect, it } from 'vitest';
import type { Method } from '../../src';
import { added, adjoint, apply, distance, dot, inverse, krylovBasis } from '../support/dense';
import { norm, over, product, project, range, residual, scaled, times } from '../support/dense';
import { z, zeros } from '../support/dense';
import type { Mat, Vec } from '../support/dense';
import { cross, FIELDS } from '../support/systems';
import { drive, example } from './run';

// Each of these solves By = c from y = 0, and returns the k-th iterate.

function galerkin(B: Mat, c: Vec, k: number): Vec {
  const basis = krylovBasis(B, c, k);
  return project(B, c, basis, basis);
}

function leastResidual(B: Mat, c: Vec, k: number): Vec {
  const basis = krylovBasis(B, c, k);
  const images = basis.map((v) => apply(B, v));
  return project(B, c, basis, images);
}

/** The LQ point has the least error in B·Kₖ₋₁. */
function symmlq(B: Mat, c: Vec, k: number): Vec {
  const lq =
    k > 1 ? project(B, c, krylovBasis(B, apply(B, c), k - 1), krylovBasis(B, c, k - 1)) : [];
  const points = [galerkin(B, c, k), k > 1 ? lq : zeros(c.length)];
  return points.sort((u, v) => norm(residual(B, c, u)) - norm(residual(B, c, v)))[0];
}

/** The iterates of Sonneveld's method at every half-step, from 0 to 2k. */
function cgsHalfSteps(B: Mat, c: Vec, k: number): Vec[] {
  const iterates = [zeros(c.length)];
  for (let i = 0, [r, u, p] = [c, c, c]; i < k; i++) {
    const alpha = over(dot(c, r), dot(c, apply(B, p)));
    const q = added(u, times(-1, alpha), apply(B, p));
    for (const direction of [u, q]) iterates.push(added(iterates.at(-1)!, alpha, direction));
    const rho = dot(c, r);
    r = residual(B, c, iterates.at(-1)!);
    const beta = over(dot(c, r), rho);
    u = added(r, beta, q);
    p = added(u, beta, added(q, beta, p));
  }
  return iterates;
}

/** Sleijpen and Fokkema's algorithm, with the least-squares problem solved as such. */
function bicgstab(B: Mat, c: Vec, ell: number, cycles: number): Vec {
  let y = zeros(c.length);
  for (let i = 0, direction = y, [rho, alpha, omega] = [z(1), z(0), z(1)]; i < cycles; i++) {
    let [r, u] = [[residual(B, c, y)], [direction]];
    rho = times(-1, times(omega, rho));
    for (let j = 0; j < ell; j++) {
      const minusBeta = times(-1, times(alpha, over(dot(c, r[j]), rho)));
      rho = dot(c, r[j]);
      u = u.map((ui, m) => added(r[m], minusBeta, ui));
      u.push(apply(B, u[j]));
      alpha = over(rho, dot(c, u[j + 1]));
      r = r.map((ri, m) => added(ri, times(-1, alpha), u[m + 1]));
      r.push(apply(B, r[j]));
      y = added(y, alpha, u[0]);
    }
    const powers = r.slice(1);
    const gram = powers.map((v) => powers.map((w) => dot(v, w)));
    const moments = powers.map((v) => dot(v, r[0]));
    const gamma = apply(inverse(gram), moments);
    y = gamma.reduce((sum, g, j) => added(sum, g, r[j]), y);
    direction = gamma.reduce((sum, g, j) => added(sum, times(-1, g), u[j + 1]), u[0]);
    omega = gamma[ell - 1];
  }
  return y;
}

describe.each(cross({ field: FIELDS, preconditioned: [false, true] }))(
  '$field, preconditioned: $preconditioned',
  ({ field, preconditioned }) => {
    /** The system for the step from x₀, transformed as L·A·R·y = L·r₀ with x = x₀ + R·y. */
    function setting(side: 'left' | 'right' | 'split', indefinite = false) {
      const full = example(field, { hermitian: side === 'split', indefinite, dominance: 0.7 });
      const { A, b, x0, W, E } = full;
      const I = product(E, inverse(E));
      const sides = { left: [W, I], right: [I, W], split: [inverse(E), adjoint(inverse(E))] };
      const [L, R] = preconditioned ? sides[side] : [I, I];
      const system = { ...full, W: preconditioned ? W : undefined };
      const expectIterate = (method: Method, k: number, y: Vec, basisSize = 30) => {
        const { x, iterations } = drive(system, { method, basisSize, maxIterations: k });
        expect(iterations).toBe(k);
        expect(distance(x, added(x0, 1, apply(R, y))), `iterate ${k}`).toBeLessThan(1e-8);
      };
      const r0 = residual(A, b, x0);
      return { A, r0, B: product(L, product(A, R)), c: apply(L, r0), expectIterate };
    }
    const steps = [1, 2, 3, 4, 5, 6];

    it('GMRES minimizes the left-preconditioned residual, cycle by cycle', () => {
      const { B, c, expectIterate } = setting('left');
      for (const k of steps) expectIterate('gmres', k, leastResidual(B, c, k));
      const first = leastResidual(B, c, 3);
      expectIterate('gmres', 5, added(first, 1, leastResidual(B, residual(B, c, first), 2)), 3);
    });

    it('CG makes the residual orthogonal to the Krylov space', () => {
      const { B, c, expectIterate } = setting('split');
      for (const k of steps) expectIterate('cg', k, galerkin(B, c, k));
    });

    it('MINRES minimizes the residual of an indefinite system', () => {
      const { B, c, expectIterate } = setting('split', true);
      for (const k of steps) expectIterate('minres', k, leastResidual(B, c, k));
    });

    it('SYMMLQ gives the better of the LQ and the CG point', () => {
      const { B, c, expectIterate } = setting('split', true);
      for (const k of steps) expectIterate('symmlq', k, symmlq(B, c, k));
    });

    it("CGS follows Sonneveld's recurrence", () => {
      const { B, c, expectIterate } = setting('left');
      for (const k of steps) expectIterate('cgs', k, cgsHalfSteps(B, c, k)[2 * k]);
    });

    it('TFQMR averages the half-steps of CGS by their residuals', () => {
      const { A, r0, B, c, expectIterate } = setting('left');
      for (const k of steps) {
        const points = cgsHalfSteps(B, c, k);
        const weights = points.map((y) => norm(residual(A, r0, y)) ** -2);
        const sum = range(2 * k + 1).reduce((y, j) => added(y, weights[j], points[j]), points[0]);
        expectIterate('tfqmr', k, scaled(1 / weights.reduce((s, w) => s + w), sum));
      }
    });

    it.each([1, 2, 3])("Bi-CGSTAB(%i) follows Sleijpen and Fokkema's recurrence", (ell) => {
      const { B, c, expectIterate } = setting('right');
      for (const cycles of [1, 2]) {
        expectIterate('bicgstab', ell * cycles, bicgstab(B, c, ell, cycles), ell);
      }
    });
  },
);
