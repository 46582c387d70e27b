import { noise } from './system';

/** Grid coordinates. The third is 0 on a plane. */
export type Point = readonly [number, number, number];
type Entry = readonly [re: number, im: number];

export interface Grid {
  side: number;
  dimensions: 2 | 3;
}

/** A nearest-neighbour difference operator with unit spacing and zero boundary values. */
export interface Operator {
  width: 1 | 2;
  definite: boolean;
  diagonal(point: Point, grid: Grid): Entry;
  /** The coefficient of the point one `step` (±1) along `axis`. */
  neighbour(point: Point, axis: number, step: number, grid: Grid): Entry;
}

export const DRIFT = [0.1, 0.05, 0.025] as const;

/** −Δu + v·∇u − k²(1 − iη)u in central differences, with a uniform flow v and damping η. */
function helmholtz(pointsPerWavelength: number, damping: number): Operator {
  const kSquared = ((2 * Math.PI) / pointsPerWavelength) ** 2;
  return {
    width: 2,
    definite: false,
    diagonal: (_, { dimensions }) => [2 * dimensions - kSquared, damping * kSquared],
    neighbour: (_, axis, step) => [-1 + (step * DRIFT[axis]) / 2, 0],
  };
}

/** −Δu − k²u, complex symmetric and indefinite. Only the boundary absorbs: a wave leaves it as e^(ikr). */
function undamped(pointsPerWavelength: number): Operator {
  const k = (2 * Math.PI) / pointsPerWavelength;
  return {
    width: 2,
    definite: false,
    diagonal(point, { side, dimensions }) {
      const exits = point.slice(0, dimensions).filter((x) => x === 0 || x === side - 1).length;
      return [2 * dimensions - k * k - exits * Math.cos(k), -exits * Math.sin(k)];
    },
    neighbour: () => [-1, 0],
  };
}

/** (−i∇ − a)² in a uniform field along z, in the symmetric gauge; `flux` is radians per cell. */
function magnetic(flux: number): Operator {
  return {
    width: 2,
    definite: true,
    diagonal: (_, { dimensions }) => [2 * dimensions, 0],
    neighbour([x, y], axis, step) {
      const phase = (step * flux * (axis === 0 ? -y : axis === 1 ? x : 0)) / 2;
      return [-Math.cos(phase), Math.sin(phase)];
    },
  };
}

/** −Δu + v·∇u in central differences, in a flow that spirals along z at about `speed`. */
function convection(speed: number): Operator {
  return {
    width: 1,
    definite: false,
    diagonal: (_, { dimensions }) => [2 * dimensions, 0],
    neighbour([x, y], axis, step, { side }) {
      const flow = axis === 0 ? 1 - (2 * y) / side : axis === 1 ? (2 * x) / side - 1 : 1;
      return [-1 + (step * speed * flow) / 2, 0];
    },
  };
}

/** −∇·(c∇u), where each cell face has its own c, log-uniform between 1 and `contrast`. */
function diffusion(contrast: number): Operator {
  const conductivity = ([x, y, z]: Point, axis: number, step: number, side: number): number => {
    const span = side + 1;
    const cellAbove = x + span * (y + span * z) + (step > 0 ? span ** axis : 0);
    return contrast ** noise(3 * cellAbove + axis);
  };
  return {
    width: 1,
    definite: true,
    diagonal(point, { side, dimensions }) {
      let sum = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        sum += conductivity(point, axis, -1, side) + conductivity(point, axis, 1, side);
      }
      return [sum, 0];
    },
    neighbour: (point, axis, step, { side }) => [-conductivity(point, axis, step, side), 0],
  };
}

export const operators: Record<string, Operator> = {
  helmholtz: helmholtz(22, 1),
  undamped: undamped(12),
  magnetic: magnetic(0.01),
  convection: convection(0.2),
  diffusion: diffusion(10),
  /** A wave that dies within a cell or two, for a few iterations at any size. */
  absorbing: helmholtz(6, 10),
};
