// Systems from many fields, each in its plainest discretization. They try the plan of `solve` on more
// than elliptic problems.
import { noise } from './system';

/** Entries at one place are summed. */
export type Add = (row: number, column: number, re: number, im?: number) => void;

export interface Application {
  readonly n: number;
  readonly complex?: boolean;
  assemble(add: Add): void;
}

/** Unknowns on a box of points, with the first axis running fastest. */
class Box {
  readonly n: number;
  private readonly strides: number[];

  constructor(readonly sides: number[]) {
    this.strides = sides.map((_, axis) => sides.slice(0, axis).reduce((p, q) => p * q, 1));
    this.n = sides.reduce((p, q) => p * q);
  }

  at(i: number, axis: number): number {
    return Math.floor(i / this.strides[axis]) % this.sides[axis];
  }

  /** The point so many steps from i, or −1 outside. */
  step(i: number, axis: number, by: number): number {
    const to = this.at(i, axis) + by;
    return i < 0 || to < 0 || to >= this.sides[axis] ? -1 : i + by * this.strides[axis];
  }

  around(i: number, axis: number, by: number): number {
    const from = this.at(i, axis);
    return i + (((from + by + this.sides[axis]) % this.sides[axis]) - from) * this.strides[axis];
  }

  /** Every point with every direction, and the neighbour there. */
  eachSide(visit: (i: number, j: number, axis: number, sign: number) => void): void {
    for (let i = 0; i < this.n; i++)
      for (let axis = 0; axis < this.sides.length; axis++)
        for (const sign of [-1, 1]) visit(i, this.step(i, axis, sign), axis, sign);
  }
}

const boxOf = (n: number, dimensions: number): Box =>
  new Box(Array(dimensions).fill(Math.max(4, Math.round(n ** (1 / dimensions)))));

/** Adds w·vvᵀ. A term at −1 is on the boundary, and is left out here as everywhere. */
function addSquare(add: Add, terms: [unknown: number, factor: number][], w = 1): void {
  for (const [i, p] of terms) for (const [j, q] of terms) add(i, j, w * p * q);
}

/** curl curl + σ on the edges of Yee's grid, with a conductor in one half and air in the other. */
function eddyCurrents(n: number): Application {
  const box = boxOf(n / 3, 3);
  const edge = (i: number, axis: number): number => (i < 0 ? -1 : 3 * i + axis);
  function assemble(add: Add): void {
    for (let i = 0; i < box.n; i++) {
      for (let u = 0, v = 1; u < 3; u++, v = (u + 1) % 3) {
        add(edge(i, u), edge(i, u), 2 * box.at(i, 0) < box.sides[0] ? 0.1 : 1e-4);
        addSquare(add, [
          [edge(i, u), 1],
          [edge(box.step(i, u, 1), v), 1],
          [edge(box.step(i, v, 1), u), -1],
          [edge(i, v), -1],
        ]);
      }
    }
  }
  return { n: 3 * box.n, assemble };
}

/** The square of the Laplacian. */
function plate(n: number): Application {
  const box = boxOf(n, 2);
  function assemble(add: Add): void {
    for (let i = 0; i < box.n; i++) {
      const arms = [0, 1, 2, 3].map((k): [number, number] => [
        box.step(i, k >> 1, 2 * (k & 1) - 1),
        -1,
      ]);
      addSquare(add, [[i, 4], ...arms]);
    }
  }
  return { n: box.n, assemble };
}

/** I − 0.85P, where a few pages draw most of the links. */
function pageRank(n: number): Application {
  const LINKS = 8;
  function assemble(add: Add): void {
    for (let j = 0; j < n; j++) {
      add(j, j, 1);
      for (let k = 0; k < LINKS; k++)
        add(Math.floor(n * noise(LINKS * j + k) ** 3), j, -0.85 / LINKS);
    }
  }
  return { n, assemble };
}

/** The mean time until two queues in tandem are both empty, in heavy traffic. */
function queues(n: number): Application {
  const box = boxOf(n, 2);
  function assemble(add: Add): void {
    add(0, 0, 1);
    for (let i = 1; i < box.n; i++) {
      const next = [box.step(i, 0, 1), box.step(box.step(i, 0, -1), 1, 1), box.step(i, 1, -1)];
      [0.98, 1, 1.01].forEach((rate, k) => {
        if (next[k] < 0) return;
        add(i, i, rate);
        add(i, next[k], -rate);
      });
    }
  }
  return { n: box.n, assemble };
}

/** A step of Crank and Nicolson, I + iτH, in a random potential. */
function schrodinger(n: number): Application {
  const [box, tau] = [boxOf(n, 3), 2];
  function assemble(add: Add): void {
    for (let i = 0; i < box.n; i++) add(i, i, 1, tau * (6 + noise(i) - 0.5));
    box.eachSide((i, j) => add(i, j, 0, -tau));
  }
  return { n: box.n, complex: true, assemble };
}

/** Interpolation by Wendland's function (1 − r)⁴(4r + 1), at scattered points of a plane. */
function interpolation(n: number): Application {
  const [box, reach] = [boxOf(n, 2), 3];
  const place = (i: number, axis: number): number => box.at(i, axis) + 0.95 * noise(2 * i + axis);
  function assemble(add: Add): void {
    for (let i = 0; i < box.n; i++) {
      for (let dy = -reach; dy <= reach; dy++) {
        for (let dx = -reach; dx <= reach; dx++) {
          const j = box.step(box.step(i, 0, dx), 1, dy);
          const r = Math.hypot(place(i, 0) - place(j, 0), place(i, 1) - place(j, 1)) / reach;
          if (r < 1) add(i, j, (1 - r) ** 4 * (4 * r + 1));
        }
      }
    }
  }
  return { n: box.n, assemble };
}

/** Wilson's Dirac operator in a random U(1) field on a torus, with a light mass. */
function dirac(n: number): Application {
  const box = boxOf(n / 2, 2);
  function assemble(add: Add): void {
    for (let i = 0; i < 2 * box.n; i++) add(i, i, 2 - 0.05);
    box.eachSide((i, _, axis, sign) => {
      const j = box.around(i, axis, sign);
      const phase = sign * (noise(2 * (sign > 0 ? i : j) + axis) - 0.5) * 1.6;
      // −(1 − sign·γ)U/2, where γ is Pauli's σ₁ or σ₂
      const hop = (s: number, t: number, size: number, turn: number): void =>
        add(2 * i + s, 2 * j + t, size * Math.cos(phase + turn), size * Math.sin(phase + turn));
      for (const s of [0, 1]) {
        hop(s, s, -0.5, 0);
        hop(s, 1 - s, sign / 2, axis * (s - 0.5) * Math.PI);
      }
    });
  }
  return { n: 2 * box.n, complex: true, assemble };
}

/** An implicit step of Heston's equation for an option's price, with its mixed derivative. */
function heston(n: number): Application {
  const [box, tau] = [boxOf(n, 2), 0.02];
  const [h, rate, kappa, theta, sigma, rho] = [1 / box.sides[1], 0.03, 2, 0.1, 0.6, -0.7];
  function assemble(add: Add): void {
    for (let i = 0; i < box.n; i++) add(i, i, 1 / tau + rate);
    box.eachSide((i, j, axis, sign) => {
      const [s, v] = [box.at(i, 0), (box.at(i, 1) + 0.5) * h];
      const diffusion = (v / 2) * (axis === 0 ? s : sigma / h) ** 2;
      const drift = axis === 0 ? rate * s : (kappa * (theta - v)) / h;
      add(i, i, diffusion);
      add(i, j, -diffusion - (sign * drift) / 2);
      const corner = box.step(j, 1 - axis, axis === 0 ? sign : -sign);
      add(i, corner, ((axis === 0 ? -1 : 1) * rho * sigma * v * s) / (4 * h));
    });
  }
  return { n: box.n, assemble };
}

/** Pressure in flat cells of rock, whose permeability spans six decades. Only two wells let fluid out. */
function reservoir(n: number): Application {
  const box = boxOf(n, 3);
  const permeability = (i: number): number => {
    const [x, y, z] = [0, 1, 2].map((axis) => box.at(i, axis));
    return 10 ** (2 * noise(~z) + 3 * noise((x >> 2) + 99 * ((y >> 3) + 99 * z)) + noise(i));
  };
  function assemble(add: Add): void {
    box.eachSide((i, j, axis) => {
      if (j < 0) return;
      const flow = (axis === 2 ? 25 : 1) / (1 / permeability(i) + 1 / permeability(j));
      add(i, i, flow);
      add(i, j, -flow);
    });
    for (const well of [0, box.n - 1]) add(well, well, permeability(well));
  }
  return { n: box.n, assemble };
}

/** Fluxes on the sides of cells and pressures within them: a saddle point. */
function mixedDarcy(n: number): Application {
  const box = boxOf(n / 3, 2);
  function assemble(add: Add): void {
    box.eachSide((i, j, axis, sign) => {
      const flux = sign > 0 ? 3 * i + axis : j < 0 ? -1 : 3 * j + axis;
      const resistance = 10 ** (2 * noise(i));
      add(flux, flux, resistance / 3);
      if (j >= 0 && sign < 0) {
        add(flux, 3 * i + axis, resistance / 6);
        add(3 * i + axis, flux, resistance / 6);
      }
      add(flux, 3 * i + 2, sign);
      add(3 * i + 2, flux, sign);
    });
  }
  return { n: 3 * box.n, assemble };
}

/** A tracer in a rising vortex, by upwind differences and with no diffusion. */
function transport(n: number): Application {
  const box = boxOf(n, 3);
  function assemble(add: Add): void {
    box.eachSide((i, j, axis, sign) => {
      const [x, y] = [0, 1].map((along) => box.at(i, along) / box.sides[along] - 0.5);
      const inflow = -sign * [-y, x, 0.02][axis];
      if (inflow <= 0) return;
      add(i, i, inflow);
      add(i, j, -inflow);
    });
  }
  return { n: box.n, assemble };
}

/** Newton's step for the concentration and the potential of Cahn and Hilliard. */
function phaseField(n: number): Application {
  const [box, tau, width] = [boxOf(n / 2, 2), 1, 2];
  function assemble(add: Add): void {
    for (let i = 0; i < box.n; i++) {
      const c = Math.tanh(4 * Math.sin(box.at(i, 0) / 9) * Math.cos(box.at(i, 1) / 7));
      add(2 * i, 2 * i, 1);
      add(2 * i + 1, 2 * i + 1, 1);
      add(2 * i + 1, 2 * i, 1 - 3 * c * c);
    }
    box.eachSide((i, j) => {
      if (j < 0) return;
      for (const [k, sign] of [
        [i, 1],
        [j, -1],
      ]) {
        add(2 * i, 2 * k + 1, sign * tau);
        add(2 * i + 1, 2 * k, -sign * width);
      }
    });
  }
  return { n: 2 * box.n, assemble };
}

/** All the steps of a heat equation in the plane at once. */
function spaceTime(n: number): Application {
  const box = boxOf(n, 3);
  function assemble(add: Add): void {
    box.eachSide((i, j, axis, sign) => {
      const coupling = axis < 2 ? 20 : sign < 0 ? 1 : 0;
      if (coupling === 0) return;
      add(i, i, coupling);
      add(i, j, -coupling);
    });
  }
  return { n: box.n, assemble };
}

/** Each takes about how many unknowns it is to have. */
export const applications: Record<string, (n: number) => Application> = {
  'eddy-currents': eddyCurrents,
  plate,
  'page-rank': pageRank,
  queues,
  schrodinger,
  interpolation,
  dirac,
  heston,
  reservoir,
  'mixed-darcy': mixedDarcy,
  transport,
  'phase-field': phaseField,
  'space-time': spaceTime,
};
