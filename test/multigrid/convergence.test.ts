import { expect, it } from 'vitest';
import { solve } from '../../src';
import { randomFor, relativeResidual } from './measures';
import { PROBLEMS } from './problems';

/** Cycles for eight digits. Without coarse levels, diffusion on this mesh takes about a hundred. */
const USUAL = 18;
const SLOWER: Record<string, number> = {
  'rotated anisotropic': 32,
  'anisotropic across the mesh': 32,
  'central convection': 22,
  'strong convection': 64,
  'scaled symmetrically': 24,
  'scaled columns': 36,
  'scaled both ways': 36,
  'damped waves': 28,
  elastic: 20,
  'elastic in 3-D': 20,
  'elastic, by its translations': 30,
  'elastic with identity rows': 26,
  'elastic and free': 22,
  viscoelastic: 26,
};

function cyclesFor(name: string, side: number): number {
  const { A, ...structure } = PROBLEMS[name](side);
  const b = A.multiply(randomFor(A, 1));
  const preconditioner = { kind: 'multigrid', ...structure } as const;
  const { status, x, method, history } = solve(A, b, { preconditioner });
  expect(status).toBe('converged');
  expect(relativeResidual(A, b, x)).toBeLessThan(1e-8);
  // The solve may go on from there, to make the error small too.
  return (method === 'bicgstab' ? 2 : 1) * history.findIndex((residual) => residual <= 1e-8);
}

it.each(Object.keys(PROBLEMS))('multigrid needs few cycles for: %s', (name) => {
  expect(cyclesFor(name, name.includes('elastic') ? 30 : 48)).toBeLessThanOrEqual(
    SLOWER[name] ?? USUAL,
  );
});

it.each(['unstructured', 'singular', 'weak convection'])(
  'multigrid needs hardly more for 16 times the unknowns: %s',
  (name) => expect(cyclesFor(name, 120)).toBeLessThanOrEqual(cyclesFor(name, 30) + 4),
);
