import type { Matrix } from '../system';
import type { Medium, Vector } from './media';
import { breadthFirst, type Mesh, neighbours } from './mesh';

export type Numbering = 'breadth-first' | 'as-given';

const ZERO: Vector = [0, 0, 0];
const vector = (entry: (axis: number) => number): Vector => [entry(0), entry(1), entry(2)];
const dot = (p: Vector, q: Vector): number => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
const cross = (p: Vector, q: Vector): Vector =>
  vector((k) => p[(k + 1) % 3] * q[(k + 2) % 3] - p[(k + 2) % 3] * q[(k + 1) % 3]);

/** A tetrahedron's centre and volume, and the gradient of each corner's linear basis function. */
function geometry(corners: Vector[]): { centre: Vector; volume: number; gradients: Vector[] } {
  const [p, q, r] = [1, 2, 3].map((i) => vector((k) => corners[i][k] - corners[0][k]));
  const normals = [cross(q, r), cross(r, p), cross(p, q)];
  const determinant = dot(p, normals[0]);
  const [g1, g2, g3] = normals.map((normal) => vector((k) => normal[k] / determinant));
  return {
    centre: vector((k) => corners.reduce((sum, corner) => sum + corner[k] / 4, 0)),
    volume: Math.abs(determinant) / 6,
    gradients: [vector((k) => -g1[k] - g2[k] - g3[k]), g1, g2, g3],
  };
}

/** Numbers the inner points and finds their couplings. `unknown` is −1 on the boundary. */
function pattern(
  mesh: Mesh,
  numbering: Numbering,
): Pick<Matrix, 'n' | 'rowStart' | 'columns'> & { unknown: Int32Array } {
  const adjacent = neighbours(mesh);
  const isInner = (point: number): boolean => !mesh.boundary.has(point);
  const order = numbering === 'breadth-first' ? breadthFirst(adjacent) : [...adjacent.keys()];
  const inner = order.filter(isInner);
  const unknown = new Int32Array(adjacent.length).fill(-1);
  inner.forEach((point, i) => (unknown[point] = i));

  const rows = inner.map((point) =>
    adjacent[point]
      .filter(isInner)
      .map((other) => unknown[other])
      .sort((i, j) => i - j),
  );
  const rowStart = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (rowStart[i + 1] = rowStart[i] + row.length));
  return { n: rows.length, rowStart, columns: new Int32Array(rows.flat()), unknown };
}

/** The Galerkin matrix of linear elements, with coefficients constant in each. */
export function finiteElements(mesh: Mesh, medium: Medium, numbering: Numbering): Matrix {
  const { points, tetrahedra } = mesh;
  const { width, definite } = medium;
  const { n, rowStart, columns, unknown } = pattern(mesh, numbering);
  const values = new Float64Array(columns.length * width);
  for (let element = 0; element < tetrahedra.length / 4; element++) {
    const own = [0, 1, 2, 3].map((corner) => tetrahedra[4 * element + corner]);
    const { centre, volume, gradients } = geometry(
      own.map((p) => vector((k) => points[3 * p + k])),
    );
    const coefficients = medium.at(centre, element);
    const { conductivity = 1, flow = ZERO, reaction = [0, 0], potential = ZERO } = coefficients;
    for (let p = 0; p < 4; p++) {
      for (let q = 0; q < 4; q++) {
        const [i, j] = [unknown[own[p]], unknown[own[q]]];
        if (i < 0 || j < 0) continue;
        // Over the element, the mean of a basis function is 1/4, and of a product of two is this.
        const mass = p === q ? 1 / 10 : 1 / 20;
        const re =
          conductivity * dot(gradients[p], gradients[q]) +
          dot(flow, gradients[q]) / 4 +
          (reaction[0] + dot(potential, potential)) * mass;
        const im =
          (dot(potential, gradients[q]) - dot(potential, gradients[p])) / 4 + reaction[1] * mass;
        const k = columns.indexOf(j, rowStart[i]);
        values[width * k] += volume * re;
        if (width === 2) values[2 * k + 1] += volume * im;
      }
    }
  }
  return { n, width, definite, rowStart, columns, values };
}
