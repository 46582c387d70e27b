import { Resident } from '../../src/kernels/resident';
import { SparseMatrix } from '../../src';

/** Runs `task` on a back end with a space, and frees both. */
export function withBackend({ vectorCount, ...workload }, options, task) {
  const resident = new Resident(workload, options);
  try {
    return resident.use(vectorCount, (backend, space) =>
      task({ ...backend, space, solveWithFactor: backend.solver?.solve }),
    );
  } finally {
    resident.dispose();
  }
}

/** Numbers in (−1, 1) from a linear congruential generator. */
export function noise(length, seed) {
  return Float64Array.from(
    { length },
    () => (seed = (seed * 48271 + 11) % 2147483647) / 2 ** 30 - 1,
  );
}

/** A diagonally dominant matrix with random values on a grid, or on a shuffled one. */
export function gridMatrix(sides, field, { hermitian = false, shuffled = false } = {}) {
  const n = sides.reduce((product, side) => product * side);
  const rows = [];
  const columns = [];
  for (let i = 0; i < n; i++) {
    rows.push(i);
    columns.push(i);
    for (let axis = 0, step = 1; axis < sides.length; step *= sides[axis++]) {
      if (Math.floor(i / step) % sides[axis] === 0) continue;
      rows.push(i);
      columns.push(i - step);
      if (hermitian) continue;
      rows.push(i - step);
      columns.push(i);
    }
  }
  const width = field === 'complex' ? 2 : 1;
  const values = noise(width * rows.length, n);
  rows.forEach((i, k) => {
    if (i === columns[k]) values.set([2.2 * sides.length, 0].slice(0, width), width * k);
  });
  const A = SparseMatrix.fromTriplets({ n, rows, columns, values, field, hermitian });
  const keys = noise(n, 5);
  return shuffled ? A.permute(Array.from(keys.keys()).sort((i, j) => keys[i] - keys[j])) : A;
}

/** The results of every dense operation on fixed vectors, as one list of numbers. */
export function denseResults(field, n, options) {
  const workload = { field, n, matrices: [], vectorCount: 41 };
  return withBackend(workload, options, ({ space, name }) => {
    const basis = space.vectors(37);
    basis.forEach((v, j) => space.load(noise(space.length, j + 1), v));
    const [x, y] = [41, 42].map((seed) => space.load(noise(space.length, seed)));
    const scalar = (re, im) => ({ re, im: field === 'complex' ? im : 0 });
    const scalars = [space.dot(x, y), scalar(space.realDot(x, y), 0)];
    for (const norm of [1, 2, 'infinity']) scalars.push(scalar(space.norm(x, norm), 0));
    for (const count of [1, 3, 4, 6, 37]) {
      scalars.push(...space.project(basis.slice(0, count), y));
      space.combine(
        basis.slice(0, count),
        scalars.slice(0, count).map((_, j) => scalar(0.1 * j, -0.3)),
        x,
      );
    }
    space.axpy(scalar(0.5, -2), x, y);
    space.axpby(scalar(-1.5, 0.25), y, scalar(0.75, 1), x);
    space.axpby(3, x, -0.5, y);
    space.scale(0.3, y);
    space.scale(-7, x, basis[0]);
    const numbers = [
      scalars.flatMap(({ re, im }) => [re, im]),
      [...space.store(y)],
      [...space.store(basis[0])],
    ];
    return { name, numbers: numbers.flat() };
  });
}

/** The largest difference, relative to the largest entry. */
export function distance(actual, expected) {
  let difference = actual.length === expected.length ? 0 : Infinity;
  let size = 0;
  expected.forEach((value, k) => {
    difference = Math.max(difference, Math.abs(actual[k] - value));
    size = Math.max(size, Math.abs(value));
  });
  return difference / size;
}
