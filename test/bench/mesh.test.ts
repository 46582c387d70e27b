import { describe, expect, it } from 'vitest';
import { triplets } from '../../bench/problems/assemble';
import { finiteElements } from '../../bench/problems/mesh/elements';
import { media } from '../../bench/problems/mesh/media';
import { breadthFirst, neighbours } from '../../bench/problems/mesh/mesh';
import { multiply } from '../../bench/problems/system';

// The corner of a unit cube, and a tetrahedron on its slanted face: volumes 1/6 and 1/3.
const POINTS = [0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 0, 1];
const mesh = (boundary = []) => ({
  points: Float64Array.from(POINTS),
  tetrahedra: Int32Array.of(0, 2, 3, 4, 1, 2, 3, 4),
  boundary: new Set(boundary),
});
const X = [0, 1, 1, 0, 0];
const ONES = [1, 1, 1, 1, 1];

const uniform = (coefficients) => ({ width: 2, definite: false, at: () => coefficients });
const assemble = (coefficients) => finiteElements(mesh(), uniform(coefficients), 'as-given');

/** vᵀAu as [re, im], for real u and v. */
function form(A, v, u) {
  const y = multiply(A, Float64Array.from(u.flatMap((value) => [value, 0])));
  return [0, 1].map((part) => v.reduce((sum, value, i) => sum + value * y[2 * i + part], 0));
}

const near = (values) => values.map((value) => expect.closeTo(value, 12));

describe('linear finite elements', () => {
  it('couple the points of an element, in ascending columns', () => {
    const { rowStart, columns } = assemble({});
    expect([...rowStart]).toEqual([0, 4, 8, 13, 18, 23]);
    expect([...columns.slice(0, 13)]).toEqual([0, 2, 3, 4, 1, 2, 3, 4, 0, 1, 2, 3, 4]);
  });

  it('give the stiffness of the reference tetrahedron', () => {
    const row = triplets(assemble({})).filter((entry) => entry.row === 0);
    expect(row.map(({ value }) => value[0])).toEqual(near([1 / 2, -1 / 6, -1 / 6, -1 / 6]));
  });

  it.each([
    ['c|∇x|²', { conductivity: 3 }, X, X, [3 / 2, 0]],
    ['v·∇x', { flow: [4, 5, 6] }, ONES, X, [2, 0]],
    ['x v·∇1', { flow: [4, 5, 6] }, X, ONES, [0, 0]],
    ['σ', { reaction: [-2, 6] }, ONES, ONES, [-1, 3]],
    ['|a|²', { potential: [2, 0, 0] }, ONES, ONES, [2, 0]],
    // The integral of x is 1/24 + 1/6.
    ['ia·∇x + |a|²x', { potential: [2, 0, 0] }, ONES, X, [5 / 6, 1]],
  ])('integrate %s exactly', (_, coefficients, v, u, expected) => {
    expect(form(assemble(coefficients), v, u)).toEqual(near(expected));
  });

  it.each(Object.keys(media))('make %s Hermitian if it says so', (name) => {
    const A = finiteElements(mesh(), media[name](1), 'breadth-first');
    const entries = triplets(A);
    const hermitian = entries.every(({ row, column, value }) => {
      const mirror = entries.find((entry) => entry.row === column && entry.column === row).value;
      return Math.hypot(value[0] - mirror[0], (value[1] ?? 0) + (mirror[1] ?? 0)) < 1e-14;
    });
    expect(hermitian).toBe(A.definite);
  });

  it('number breadth first, and leave the boundary out', () => {
    expect(breadthFirst(neighbours(mesh()))).toEqual([0, 2, 3, 4, 1]);
    const whole = triplets(assemble({}));
    const entry = (i, j) => whole.find(({ row, column }) => row === i && column === j).value;
    const A = finiteElements(mesh([0, 3, 4]), uniform({}), 'breadth-first');
    expect([...A.values]).toEqual([entry(2, 2), entry(2, 1), entry(1, 2), entry(1, 1)].flat());
  });
});
