// Sparse matrices that are hard for an iterative solver, each in its own way.
import { SparseMatrix } from '../../src';
import { seeded } from './systems';

type Put = (i: number, j: number, re: number, im?: number) => void;

/** The matrix of the entries that `fill` puts; complex if any of them is. */
export function assembled(n: number, fill: (put: Put) => void): SparseMatrix {
  const [rows, columns, pairs]: number[][] = [[], [], []];
  fill((i, j, re, im = 0) => {
    rows.push(i);
    columns.push(j);
    pairs.push(re, im);
  });
  const field = pairs.some((part, k) => k % 2 === 1 && part !== 0) ? 'complex' : 'real';
  const values = field === 'complex' ? pairs : pairs.filter((_, k) => k % 2 === 0);
  return SparseMatrix.fromTriplets({ n, rows, columns, values, field });
}

/** Five points on an m by m grid: `centre`, and −diffusion ± drift towards the neighbours. */
export function stencil(put: Put, m: number, centre: number, drift = 0, diffusion = 1): void {
  for (let i = 0; i < m * m; i++) {
    if (centre !== 0) put(i, i, centre);
    for (const j of [i % m > 0 ? i - 1 : -1, i - m].filter((neighbour) => neighbour >= 0)) {
      put(i, j, -diffusion - drift);
      put(j, i, -diffusion + drift);
    }
  }
}

export const grid = (m: number, centre: number, drift = 0, diffusion = 1): SparseMatrix =>
  assembled(m * m, (put) => stencil(put, m, centre, drift, diffusion));

/** Each takes the side of its grid. */
export const FAMILIES: Record<string, (m: number) => SparseMatrix> = {
  'shifted Laplacian': (m) => grid(m, 4 - 300 / m ** 2),
  'indefinite Helmholtz': (m) => grid(m, 3.6),
  'damped Helmholtz': (m) =>
    assembled(m * m, (put) => {
      stencil(put, m, 3.6);
      for (let i = 0; i < m; i++) put(i, i, 0, 0.6);
    }),
  'negative definite': (m) => grid(m, -4, 0, -1),
  'strong convection': (m) => grid(m, 4, 20),
  skew: (m) =>
    assembled(m * m, (put) =>
      stencil((i, j, a) => put(i, j, Math.abs(i - j) === 1 ? a : a / 3), m, 0, 1, 0),
    ),
  'saddle point': (m) =>
    assembled(1.5 * m * m, (put) => {
      stencil(put, m, 4);
      for (let i = 0; i < m * m; i++) {
        put(m * m + (i >> 1), i, i % 2 ? 1 : -1);
        put(i, m * m + (i >> 1), i % 2 ? 1 : -1);
      }
    }),
  'badly scaled': (m) => {
    const random = seeded(m);
    const scales = Array.from({ length: 2 * m * m }, () => 10 ** (6 * random()));
    return assembled(m * m, (put) =>
      stencil((i, j, a) => put(i, j, scales[2 * i] * a * scales[2 * j + 1]), m, 4, 0.5),
    );
  },
  'rows out of order': (m) =>
    assembled(m * m, (put) => stencil((i, j, a) => put((7919 * i) % m ** 2, j, a), m, 4, 0.5)),
};

/** Creeping flow on m points a side: the components of the velocity, and then the pressure. */
export function stokes(m: number, dimensions: 2 | 3): SparseMatrix {
  const points = m ** dimensions;
  const pressure = dimensions * points;
  return assembled(pressure + points, (put) => {
    const both = (i: number, j: number, a: number) => [put(i, j, a), put(j, i, a)];
    for (let u = 0; u < pressure; u++) {
      const i = u % points;
      put(u, u, 2 * dimensions);
      both(u, pressure + i, 1);
      for (let axis = 0, stride = 1; axis < dimensions; axis++, stride *= m) {
        if (Math.floor(i / stride) % m === 0) continue;
        both(u, u - stride, -1);
        if (axis === Math.floor(u / points)) both(u, pressure + i - stride, -1);
      }
    }
  });
}
