import { describe, expect, it, vi } from 'vitest';
import { InputError, solve } from '../../src';
import { loadBlas } from '../../src/kernels/blas/library';
import { Program } from '../nag/program';
import { lacks } from '../support/needs';
import { denseResults, distance, gridMatrix, noise } from './support';

function loads(name) {
  try {
    return loadBlas(name) !== undefined;
  } catch {
    return false;
  }
}

describe.each([
  ['OpenBLAS', 'libopenblas.so.0'],
  ['OpenBLAS with 64-bit integers', 'libopenblas64.so.0'],
])('%s', (title, blas) => {
  describe.skipIf(lacks(title, loads(blas))).each(['real', 'complex'])('%s', (field) => {
    it.each(['simd', 'portable'])('agrees with our kernels on %s vectors', (backend) => {
      for (const n of [1, 7, 8195]) {
        const expected = denseResults(field, n, { backend: 'portable' }).numbers;
        expect(distance(denseResults(field, n, { backend, blas }).numbers, expected)).toBeLessThan(
          1e-13,
        );
      }
    });

    it('runs Gram–Schmidt through gemv, on one thread, and restores the thread count', async () => {
      const library = (await import('koffi')).default.load(blas);
      const threads = library.func('int openblas_get_num_threads()');
      library.func('void openblas_set_num_threads(int)')(2);
      const gemv = vi.spyOn(loadBlas(blas), field === 'real' ? 'dgemv' : 'zgemv');
      const seen = new Set();
      const A = gridMatrix([40, 40], field);
      const expected = noise((A.values.length / A.nnz) * A.n, 9);
      const monitor = () => void seen.add(threads());
      const result = solve(A, A.multiply(expected), {
        method: 'gmres',
        blas,
        tolerance: 1e-12,
        monitor,
      });
      expect(distance(result.x, expected)).toBeLessThan(1e-10);
      expect(gemv.mock.calls.length).toBeGreaterThan(2 * result.iterations);
      expect([[...seen], threads()]).toEqual([[1], 2]);
      gemv.mockRestore();
    });

    it('serves reverse communication too', () => {
      const gemv = vi.spyOn(loadBlas(blas), field === 'real' ? 'dgemv' : 'zgemv');
      vi.stubEnv('SPARSE_F11_BLAS', blas);
      const program = new Program({ api: 'FL', field, hermitian: false });
      expect([program.call('setUp'), program.loop()]).toEqual([0, 0]);
      expect(program.infinityNorm(program.residual(program.v.u))).toBeLessThan(1e-8);
      expect(gemv).toHaveBeenCalled();
      gemv.mockRestore();
      vi.unstubAllEnvs();
    });
  });
});

describe('a BLAS that cannot be used', () => {
  const A = gridMatrix([3], 'real');

  it.each(['/no/such/libblas.so', 'libm.so.6'])('is an error when named: %s', (blas) => {
    expect(() => solve(A, [1, 2, 3], { blas })).toThrow(InputError);
    expect(() => solve(A, [1, 2, 3], { blas })).toThrow(`'${blas}', which cannot be loaded`);
  });

  it("is no obstacle to 'auto'", () => {
    expect(solve(A, [1, 2, 3], { blas: 'auto' }).status).toBe('converged');
  });
});
