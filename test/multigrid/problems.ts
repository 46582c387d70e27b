// Linear finite elements on the unit square or cube, in the forms that users bring.
import { SparseMatrix } from '../../src';
import type { MultigridOptions } from '../../src';
import { range } from '../support/dense';
import { randomOrder, seeded } from '../support/systems';

type Point = number[];
type Entry = [re: number, im: number];

/** An element's centre, the gradient of each corner's basis function, and a random number from −1 to 1. */
interface Element {
  readonly at: Point;
  readonly gradients: Point[];
  readonly chance: number;
}

/** The mean over an element of the form, for test function (p, a) and trial function (q, b). */
type Form = (element: Element, p: number, q: number, a: number, b: number) => number | Entry;

export interface Model {
  readonly form: Form;
  readonly dimensions?: 2 | 3;
  /** Unknowns at a point. */
  readonly size?: number;
  readonly complex?: boolean;
  /** How the sides x = 0 and x = 1 are held. Default 'eliminated'. */
  readonly boundary?: 'eliminated' | 'identity' | 'penalty' | 'free';
  /** The points move by up to so much of a cell. Default 0.2. */
  readonly jitter?: number;
  /** In the plane: each cell is cut along either diagonal, so a point has from four to eight neighbours. */
  readonly irregular?: boolean;
}

export interface Problem extends MultigridOptions {
  readonly A: SparseMatrix;
}

const dot = (u: Point, v: Point): number => u.reduce((sum, x, k) => sum + x * v[k], 0);
// prettier-ignore
const PATHS = { 2: [[0, 1], [1, 0]], 3: [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] };

function geometry(corners: Point[]): { volume: number; gradients: Point[] } {
  const d = corners.length - 1;
  const edges = [1, 2, 3].map((c) =>
    range(3).map((k) => (c > d ? +(k === 2) : k < d ? corners[c][k] - corners[0][k] : 0)),
  );
  const normals = range(3).map((c) => {
    const [u, v] = [edges[(c + 1) % 3], edges[(c + 2) % 3]];
    return range(3).map((k) => u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3]);
  });
  const determinant = dot(edges[0], normals[0]);
  const rest = range(d).map((c) => range(d).map((k) => normals[c][k] / determinant));
  const first = range(d).map((k) => -rest.reduce((sum, g) => sum + g[k], 0));
  return { volume: Math.abs(determinant) / (d === 2 ? 2 : 6), gradients: [first, ...rest] };
}

/** On m points a side. Lengths are in cells, but `at` and `points` are in units of the side. */
function assemble(m: number, model: Model): { A: SparseMatrix; points: Point[] } {
  const { form, dimensions = 2, size = 1, complex, boundary = 'eliminated', jitter = 0.2 } = model;
  const random = seeded(m);
  const index = (v: number): Point => range(dimensions).map((k) => Math.floor(v / m ** k) % m);
  const all = range(m ** dimensions);
  const places = all.map((v) => index(v).map((x) => x + jitter * random()));
  const held = (v: number): boolean => boundary !== 'free' && (v + 1) % m < 2;
  const kept = all.filter((v) => boundary !== 'eliminated' || !held(v));
  const numbers = new Map(kept.map((v, k) => [v, size * k]));
  const [rows, columns, values]: number[][] = [[], [], []];
  function put(v: number, w: number, a: number, b: number, re: number, im: number): void {
    if (!numbers.has(v) || !numbers.has(w)) return;
    rows.push(numbers.get(v)! + a);
    columns.push(numbers.get(w)! + b);
    values.push(...(complex ? [re, im] : [re]));
  }

  for (const origin of all.filter((v) => Math.max(...index(v)) < m - 1)) {
    const mirrored = model.irregular && random() < 0;
    const steps = [mirrored ? -1 : 1, m, m * m];
    for (const path of PATHS[dimensions]) {
      const first = mirrored ? origin + 1 : origin;
      const own = path.reduce((list, k) => [...list, list.at(-1)! + steps[k]], [first]);
      const { volume, gradients } = geometry(own.map((v) => places[v]));
      const element = { at: places[origin].map((x) => x / m), gradients, chance: random() };
      for (const [p, v] of own.entries()) {
        if (boundary === 'identity' && held(v)) continue;
        for (const [q, w] of own.entries()) {
          for (let k = 0; k < size * size; k++) {
            const [a, b] = [Math.floor(k / size), k % size];
            const entry = form(element, p, q, a, b);
            const [re, im] = typeof entry === 'number' ? [entry, 0] : entry;
            put(v, w, a, b, volume * re, volume * im);
          }
        }
      }
    }
  }
  for (const v of kept.filter(held))
    for (const a of range(size)) put(v, v, a, a, boundary === 'penalty' ? 1e30 : 1, 0);
  const field = complex ? 'complex' : 'real';
  return {
    A: SparseMatrix.fromTriplets({ n: size * kept.length, rows, columns, values, field }),
    points: kept.map((v) => places[v].map((x) => x / m)),
  };
}

const laplace = ({ gradients: g }: Element, p: number, q: number): number => dot(g[p], g[q]);
const mass = (p: number, q: number): number => (p === q ? 1 / 6 : 1 / 12);
const diffusion =
  (c: (element: Element) => number): Form =>
  (e, p, q) =>
    c(e) * laplace(e, p, q);
const smooth = diffusion(({ at: [x, y] }) => 20 ** (Math.sin(7 * x) * Math.cos(5 * y)));

function anisotropic(angle: number): Form {
  const u = [Math.cos(angle), Math.sin(angle)];
  return (e, p, q) => laplace(e, p, q) + 1000 * dot(u, e.gradients[p]) * dot(u, e.gradients[q]);
}

/** An eddy at a cell Péclet number, with diffusion along the streamlines if it is `stabilized`. */
function convection(peclet: number, stabilized = false) {
  return (e: Element, p: number, q: number): number => {
    const [x, y] = e.at.map((t) => Math.PI * t);
    const flow = [Math.sin(x) * Math.cos(y), -Math.cos(x) * Math.sin(y)];
    const [test, trial] = [p, q].map((corner) => dot(flow, e.gradients[corner]));
    const upwinding = stabilized ? test / (2 * Math.hypot(...flow) + 1e-9) : 0;
    return laplace(e, p, q) + peclet * trial * (1 / 3 + upwinding);
  };
}

const magnetic: Form = (e, p, q) => {
  const potential = [0.5 - e.at[1], e.at[0] - 0.5].map((x) => 0.3 * x);
  const turn = (dot(potential, e.gradients[q]) - dot(potential, e.gradients[p])) / 3;
  return [laplace(e, p, q) + dot(potential, potential) * mass(p, q), turn];
};

/** With Poisson's ratio 0.3. */
const elastic: Form = (e, p, q, a, b) => {
  const [g, h] = [e.gradients[p], e.gradients[q]];
  return 1.5 * g[a] * h[b] + g[b] * h[a] + (a === b ? dot(g, h) : 0);
};

function solid(m: number, dimensions: 2 | 3, model: Partial<Model> = {}): Problem {
  const { A, points } = assemble(m, { form: elastic, dimensions, size: dimensions, ...model });
  const motion = (move: (x: Point, a: number) => number): number[] =>
    points.flatMap((x) => x.flatMap((_, a) => (model.complex ? [move(x, a), 0] : move(x, a))));
  const shifts = range(dimensions).map((k) => motion((_, a) => +(a === k)));
  const turns = range(dimensions === 2 ? 1 : 3).map((k) => {
    const l = (k + 1) % 3;
    return motion((x, a) => (a === k ? -x[l] : a === l ? x[k] : 0));
  });
  return { A, blockSize: dimensions, nullSpace: [...shifts, ...turns] };
}

/** aᵢⱼ times factor(i, j). */
export function rescaled(A: SparseMatrix, factor: (i: number, j: number) => number): SparseMatrix {
  const { n, field, rowStart, columns } = A;
  const values = A.values.slice();
  const width = values.length / columns.length;
  for (let i = 0; i < n; i++) {
    for (let k = width * rowStart[i]; k < width * rowStart[i + 1]; k++)
      values[k] *= factor(i, columns[Math.floor(k / width)]);
  }
  return SparseMatrix.fromCompressedRows({ n, field, rowStart, columns, values });
}

const scalar =
  (form: Form, model: Partial<Model> = {}) =>
  (m: number): Problem => ({ A: assemble(sideIn(model.dimensions, m), { form, ...model }).A });
const sideIn = (dimensions = 2, m: number): number => Math.round(m ** (2 / dimensions));

/** Rows and columns in units that are random, up to so many decades either way. */
const inUnits =
  (form: Form, rowDecades: number, columnDecades: number) =>
  (m: number): Problem => {
    const { A } = scalar(form)(m);
    const powers = range(A.n).map(seeded(1));
    return { A: rescaled(A, (i, j) => 10 ** (rowDecades * powers[i] + columnDecades * powers[j])) };
  };

/** Each has about m² points. */
export const PROBLEMS: Record<string, (m: number) => Problem> = {
  smooth: scalar(smooth),
  'smooth in 3-D': scalar(smooth, { dimensions: 3 }),
  tiled: scalar(
    diffusion(
      ({ at }) =>
        400 **
        (dot(
          at.map((x) => Math.floor(7 * x)),
          [1, 1],
        ) &
          1),
    ),
  ),
  rough: scalar(diffusion(({ chance }) => 20 ** chance)),
  anisotropic: scalar(anisotropic(0), { jitter: 0 }),
  'rotated anisotropic': scalar(anisotropic(Math.PI / 6), { jitter: 0 }),
  'anisotropic across the mesh': scalar(anisotropic(-Math.PI / 6)),
  'weak convection': scalar(convection(0.2)),
  'central convection': scalar(convection(3)),
  'strong convection': scalar(convection(100, true)),
  'identity rows': scalar(smooth, { boundary: 'identity' }),
  'penalty rows': scalar(smooth, { boundary: 'penalty' }),
  singular: scalar(smooth, { boundary: 'free' }),
  'singular convection': scalar(convection(1), { boundary: 'free' }),
  negative: scalar((...form) => -smooth(...form)),
  'negative with identity rows': scalar((...form) => -smooth(...form), { boundary: 'identity' }),
  'scaled symmetrically': inUnits(smooth, 4, 4),
  'scaled rows': inUnits(smooth, 6, 0),
  'scaled columns': inUnits(smooth, 0, 6),
  'scaled both ways': inUnits(smooth, 3, -5),
  'convection with scaled rows': inUnits(convection(1), 6, 0),
  unstructured(m) {
    const { A } = scalar(smooth, { irregular: true, jitter: 0.24 })(m);
    return { A: A.permute(randomOrder(seeded(2), A.n)) };
  },
  magnetic: scalar(magnetic, { complex: true }),
  'eddy currents': scalar((e, p, q) => [laplace(e, p, q), 0.01 * mass(p, q)], { complex: true }),
  'damped waves': scalar((e, p, q) => [laplace(e, p, q) - 0.08 * mass(p, q), 0.04 * mass(p, q)], {
    complex: true,
  }),
  'complex convection': scalar((e, p, q) => [convection(1)(e, p, q), 0.3 * laplace(e, p, q)], {
    complex: true,
  }),
  elastic: (m) => solid(m, 2),
  'elastic in 3-D': (m) => solid(sideIn(3, m), 3),
  'elastic, by its translations': (m) => ({ ...solid(m, 2), nullSpace: undefined }),
  'elastic with identity rows': (m) => solid(m, 2, { boundary: 'identity' }),
  'elastic and free': (m) => solid(m, 2, { boundary: 'free' }),
  viscoelastic: (m) =>
    solid(m, 2, {
      complex: true,
      form: (...form) => [+elastic(...form), 0.2 * form[0].at[0] * +elastic(...form)],
    }),
};
