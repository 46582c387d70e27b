// Operators that try multigrid: rough and anisotropic coefficients, and strong convection.
import type { Grid, Operator, Point } from './operators';
import { noise } from './system';

/** The coefficient along an axis, at a point of the unit square or cube. `key` tells faces apart. */
type Conductivity = (at: Point, axis: number, key: number) => number;
type Flow = (at: Point, axis: number) => number;

/** −∇·(c∇u) + v·∇u, with v in units of c per cell. */
export function transport(conductivity: Conductivity, flow?: Flow, upwind = true): Operator {
  function coupling(point: Point, axis: number, step: number, { side }: Grid): number {
    const span = side + 1;
    const place = (shift: number): Point =>
      point.map((x, k) => (x + 1 + (k === axis ? shift : 0)) / span) as unknown as Point;
    const above = point[0] + span * (point[1] + span * point[2]) + (step > 0 ? span ** axis : 0);
    const inflow = -step * (flow?.(place(0), axis) ?? 0);
    const carried = upwind ? Math.max(inflow, 0) : inflow / 2;
    return conductivity(place(step / 2), axis, 3 * above + axis) + carried;
  }
  return {
    width: 1,
    definite: !flow,
    diagonal(point, grid) {
      let sum = 0;
      for (let axis = 0; axis < grid.dimensions; axis++)
        sum += coupling(point, axis, -1, grid) + coupling(point, axis, 1, grid);
      return [sum, 0];
    },
    neighbour: (point, axis, step, grid) => [-coupling(point, axis, step, grid), 0],
  };
}

const { sin, cos, floor, PI } = Math;

/** An eddy whose streamlines are closed, with a drift along z. */
const eddy =
  (speed: number): Flow =>
  ([x, y], axis) =>
    speed * [sin(PI * x) * cos(PI * y), -cos(PI * x) * sin(PI * y), 0.3][axis];

const tile = ([x, y, z]: Point): number => floor(13 * x) + 13 * floor(13 * y) + 169 * floor(13 * z);

export const elliptic = {
  /** The coefficient varies 400-fold: smoothly, from tile to tile, or from each face to the next. */
  smooth: transport(([x, y, z]) => 20 ** (sin(7 * x) * cos(5 * y) * cos(3 * z))),
  tiled: transport((at) => 400 ** noise(tile(at))),
  rough: transport((_, __, key) => 400 ** noise(key)),
  /** A thousand times as conductive along x in one half, and along y in the other. */
  anisotropic: transport(([x], axis) => (axis === (x < 0.5 ? 0 : 1) ? 1000 : 1)),
  /** At cell Péclet numbers of up to 10 and 1.5. */
  upwind: transport(() => 1, eddy(10)),
  central: transport(() => 1, eddy(1.5), false),
} satisfies Record<string, Operator>;
