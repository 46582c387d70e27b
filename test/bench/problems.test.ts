import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DEFAULT_PLANS, FURTHER_PLANS, nameOf } from '../../bench/cases';
import { compress, triplets } from '../../bench/problems/assemble';
import { generated, resized } from '../../bench/problems/catalogue';
import { readSystem, writeSystem } from '../../bench/problems/file';
import { isSymmetric, lowerTriangle } from '../../bench/problems/symmetry';
import { backwardError, multiply } from '../../bench/problems/system';

const PLANS = [...DEFAULT_PLANS, ...FURTHER_PLANS];
const GRIDS = [...new Set(PLANS.map(({ problem }) => problem))].filter(
  (name) => !/mesh|bracket/.test(name),
);

const build = async (name) => generated(name).build();

/** The largest entry of A − Aᴴ. */
function asymmetry(A) {
  const entries = new Map(triplets(A).map(({ row, column, value }) => [`${row},${column}`, value]));
  const gaps = triplets(A).map(({ row, column, value }) => {
    const mirror = entries.get(`${column},${row}`);
    return Math.hypot(value[0] - mirror[0], (value[1] ?? 0) + (mirror[1] ?? 0));
  });
  return Math.max(...gaps);
}

describe('generated problems', () => {
  it.each(GRIDS)('%s is well formed, repeatable, and Hermitian if it says so', async (name) => {
    const A = await build(resized(name, 64));
    expect(A.n).toBe(64);
    if (!name.includes('-wide'))
      expect(A.rowStart[64]).toBe(name.includes('-2d') ? 64 * 5 - 4 * 8 : 64 * 7 - 6 * 16);
    expect(compress(A, triplets(A).reverse())).toEqual({ ...A, b: undefined });
    expect(await build(resized(name, 64))).toEqual(A);
    expect(asymmetry(A) < 1e-14).toBe(A.definite);
  });

  it('gives every cell of the magnetic Laplacian the same flux', async () => {
    const entries = triplets(await build('magnetic-4-2d'));
    const phase = (i, j) => {
      const { value } = entries.find(({ row, column }) => row === i && column === j);
      return Math.atan2(-value[1], -value[0]);
    };
    for (const i of [0, 2, 5, 10]) {
      const loop = phase(i, i + 1) + phase(i + 1, i + 5) + phase(i + 5, i + 4) + phase(i + 4, i);
      expect(loop).toBeCloseTo(-0.01, 12);
    }
  });

  it.each(['diffusion-5', 'convection-5'])('%s keeps a constant inside the grid', async (name) => {
    const y = multiply(await build(name), new Float64Array(125).fill(1));
    expect(y[62]).toBeCloseTo(0, 12);
    expect(y[0]).toBeGreaterThan(1);
  });

  it.each(['magnetic-5', 'diffusion-5'])('widens %s to A + AD⁻¹A/2', async (name) => {
    const [A, wide] = await Promise.all([name, `${name}-wide`].map(build));
    const diagonal = triplets(A).filter(({ row, column }) => row === column);
    const Ax = multiply(A, A.b);
    const halved = Ax.map((value, k) => value / (2 * diagonal[Math.floor(k / A.width)].value[0]));
    const second = multiply(A, halved);
    multiply(wide, A.b).forEach((value, k) => expect(value).toBeCloseTo(Ax[k] + second[k], 9));
    expect(wide.rowStart[63] - wide.rowStart[62]).toBe(25);
  });

  it('makes Stokes flow a symmetric saddle point that is not singular', async () => {
    const A = await build('stokes-4-2d');
    expect([A.n, asymmetry(A), isSymmetric(A)]).toEqual([24 + 15, 0, true]);
    expect(triplets(A).filter(({ row, column }) => row >= 24 && column >= 24)).toEqual([]);
    // Elimination in order meets a positive pivot for each velocity, then a negative one for each pressure.
    const dense = Array.from({ length: A.n }, () => new Float64Array(A.n));
    for (const { row, column, value } of triplets(A)) dense[row][column] = value[0];
    dense.forEach((pivotRow, k) => {
      expect(pivotRow[k] * (k < 24 ? 1 : -1)).toBeGreaterThan(0.01);
      for (const row of dense.slice(k + 1)) {
        row.set(row.map((value, j) => value - (row[k] / pivotRow[k]) * pivotRow[j]));
      }
    });
  });

  it('lets an undamped wave lose energy at the boundary alone', async () => {
    const A = await build('undamped-5-2d');
    expect([isSymmetric(A), isSymmetric(A, true)]).toEqual([true, false]);
    expect(triplets(A).filter(({ value }) => value[1] !== 0)).toHaveLength(16);
  });

  it('tells Hermitian from unsymmetric, and takes a lower triangle', async () => {
    const [A, convected] = await Promise.all(['magnetic-3', 'convection-3'].map(build));
    expect([isSymmetric(A, true), isSymmetric(A), isSymmetric(convected)]).toEqual([
      true,
      false,
      false,
    ]);
    expect(triplets(lowerTriangle(A))).toEqual(
      triplets(A).filter(({ row, column }) => column <= row),
    );
  });

  it('shuffles the numbering and nothing else', async () => {
    const [plain, shuffled] = await Promise.all(['diffusion-6', 'diffusion-6-shuffled'].map(build));
    const rows = ({ n, rowStart, values }) =>
      Array.from({ length: n }, (_, i) => `${values.slice(rowStart[i], rowStart[i + 1]).sort()}`);
    expect(rows(shuffled)).not.toEqual(rows(plain));
    expect(rows(shuffled).sort()).toEqual(rows(plain).sort());
    expect(asymmetry(shuffled)).toBe(0);
  });

  it.each([
    'helmholtz',
    'laplace-8',
    'magnetic-0',
    'constructor-4',
    'absorbing-4-mesh',
    'magnetic-4-mesh-2d',
  ])('refuses "%s"', (name) => {
    expect(() => generated(name)).toThrow(`"${name}" is not OPERATOR-SIDE`);
  });

  it('reach a contender unchanged', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'bench-test-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const system = await build('magnetic-3');
    writeSystem(join(folder, 'system'), system);
    expect(readSystem(join(folder, 'system'))).toEqual(system);
  });
});

describe('the cases', () => {
  it('have names of their own, and problems that exist', () => {
    expect(new Set(PLANS.map(nameOf)).size).toBe(PLANS.length);
    for (const { problem } of PLANS) expect(generated(problem).name).toBe(problem);
  });
});

describe('the backward error', () => {
  // [1+2i  −3; 0  i], whose ∞-norm is 6, and b = A·(1, i).
  const A = compress({ n: 2, width: 2, definite: false }, [
    { row: 0, column: 0, value: [1, 2] },
    { row: 0, column: 1, value: [-3, 0] },
    { row: 1, column: 1, value: [0, 1] },
  ]);
  const system = { ...A, b: Float64Array.of(1, -1, -1, 0) };

  it('is 0 at the solution and 1 at zero', () => {
    expect(backwardError(system, Float64Array.of(1, 0, 0, 1))).toBe(0);
    expect(backwardError(system, new Float64Array(4))).toBe(1);
  });

  it('sizes an entry as |re| + |im|', () => {
    // x = (2+i, i) is off by 1+i, which leaves the residual (1−3i, 0).
    expect(backwardError(system, Float64Array.of(2, 1, 0, 1))).toBe(4 / (2 + 6 * 3));
  });

  it.each([NaN, Infinity])('never passes a solution that holds %d', (value) => {
    expect(backwardError(system, Float64Array.of(value, 0, 0, 1))).toBeNaN();
  });
});
