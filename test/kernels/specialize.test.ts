import { afterEach, describe, expect, it, vi } from 'vitest';
import { multiplyCoordinates, rowProduct } from '../../src/kernels/portable/product';
import { specializing } from '../../src/kernels/portable/specialize';
import { factorSolver } from '../../src/kernels/portable/triangular';
import { rowIndices } from '../../src/matrix/assemble';
import { build } from '../../src/solve/build';
import { gridMatrix, noise } from './support';

/** Makes every loop seem slow, and counts what is compiled. */
function watchCompiling(compile = Function) {
  let clock = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (clock += 100));
  const compiled = vi.fn(function (...source) {
    return compile(...source);
  });
  vi.stubGlobal('Function', compiled);
  return compiled;
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe('a loop that is compiled for its arguments', () => {
  const numbers = Float64Array.from({ length: 2 ** 16 }, (_, k) => k);
  const pick = () =>
    specializing((array, k) => {
      return array[k];
    });

  it('sees changes to the arrays, and is never used for other views or scalars', () => {
    const compiled = watchCompiling();
    const at = pick();
    const array = numbers.slice();
    const uses = () => [at(array, 3), at(array.subarray(5), 3), at(array, 4), at(numbers, 3)];
    expect([uses(), uses()]).toEqual(Array(2).fill([3, 8, 4, 3]));
    array[3] = -1;
    expect(uses()).toEqual([-1, 8, 4, 3]);
    expect(compiled).toHaveBeenCalledTimes(4);
  });

  it('runs as it is where the host forbids compiling', () => {
    const compiled = watchCompiling(() => {
      throw new EvalError('not allowed');
    });
    const at = pick();
    expect([1, 2, 3].map(() => at(numbers, 7))).toEqual([7, 7, 7]);
    expect(compiled).toHaveBeenCalledTimes(1);
  });

  it.each(['real', 'complex'])('gives the same bits in %s products and solves', (field) => {
    const A = gridMatrix([22, 20, 20], field);
    const { factor } = build(A, { kind: 'ilu' }).form;
    const entries = { ...A, count: A.columns.length, rows: rowIndices(A.rowStart, A.n) };
    const x = noise(A.n * (field === 'real' ? 1 : 2), 1);
    const compiled = watchCompiling();
    for (const apply of [
      rowProduct(A),
      factorSolver(factor),
      factorSolver(factor, 'adjoint'),
      (u, v) => multiplyCoordinates(entries, A.n, 'hermitian', u, v),
    ]) {
      const y = new Float64Array(x.length);
      const [before, after] = [1, 2].map(() => (apply(x, y.fill(0)), y.slice()));
      expect(Buffer.from(after.buffer).equals(Buffer.from(before.buffer))).toBe(true);
    }
    expect(compiled).toHaveBeenCalledTimes(7);
  });
});
