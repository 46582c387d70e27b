import { describe, expect, it } from 'vitest';
import { multigrid } from '../../src';
import { distance, dot } from '../support/dense';
import { grid } from '../support/families';
import { unpack } from '../support/systems';
import { randomFor } from './measures';
import { PROBLEMS } from './problems';
import type { Problem } from './problems';

const HERMITIAN = ['rough', 'magnetic', 'elastic'];
const GENERAL = ['central convection', 'complex convection', 'viscoelastic'];

describe.each([...HERMITIAN, ...GENERAL])('the cycle for %s', (name) => {
  const { A, ...structure } = PROBLEMS[name](45);
  const M = multigrid(A, { ...structure, backend: 'simd' });
  const [u, v] = [randomFor(A, 1), randomFor(A, 2)];
  const form = (x: Float64Array, y: Float64Array) => dot(unpack(A.field, x), unpack(A.field, y));

  it('has an exact adjoint, which is itself if A is Hermitian', () => {
    expect(M.levels.length).toBeGreaterThan(2);
    expect(M.hermitian).toBe(HERMITIAN.includes(name));
    const bound = M.hermitian ? 1e-6 : 1e-10;
    expect(distance([form(u, M.apply(v))], [form(M.applyAdjoint(u), v)])).toBeLessThan(bound);
    if (M.hermitian) expect(M.applyAdjoint(u)).toEqual(M.apply(u));
  });

  it('gives the same bits on the portable kernels', () => {
    const portable = multigrid(A, { ...structure, backend: 'portable' });
    expect(portable.apply(u)).toEqual(M.apply(u));
    expect(portable.applyAdjoint(u)).toEqual(M.applyAdjoint(u));
  });
});

// Each is large enough for threads to be used.
it.each<[string, () => Problem]>([
  ['diffusion', () => ({ A: grid(200, 4) })],
  ['convection', () => ({ A: grid(200, 4, 0.3) })],
  ['a complex matrix', () => PROBLEMS.magnetic(108)],
  ['a solid', () => PROBLEMS.elastic(76)],
])('gives the same bits on any number of threads for %s', (_, make) => {
  const { A, ...structure } = make();
  const r = randomFor(A, 3);
  const [alone, ...shared] = [1, 2, 2].map((threads) =>
    multigrid(A, { ...structure, threads }).apply(r),
  );
  for (const z of shared) expect(z.every((x, i) => x === alone[i])).toBe(true);
});
