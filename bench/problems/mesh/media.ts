import { DRIFT } from '../operators';
import { noise } from '../system';

export type Vector = readonly [number, number, number];

/** The terms of −∇·(c∇u) + v·∇u + σu within one element. With a potential a, ∇ is ∇ − ia and c is 1. */
export interface Coefficients {
  conductivity?: number;
  flow?: Vector;
  reaction?: readonly [re: number, im: number];
  potential?: Vector;
}

export interface Medium {
  width: 1 | 2;
  definite: boolean;
  at(centre: Vector, element: number): Coefficients;
}

const K_SQUARED = ((2 * Math.PI) / 22) ** 2;

/** The equations of ../operators.ts, for a domain about `side` across that starts at the origin. */
export const media: Record<string, (side: number) => Medium> = {
  helmholtz: () => ({
    width: 2,
    definite: false,
    at: () => ({ flow: DRIFT, reaction: [-K_SQUARED, K_SQUARED] }),
  }),
  magnetic: (side) => ({
    width: 2,
    definite: true,
    at: ([x, y]) => ({ potential: [0.005 * (side / 2 - y), 0.005 * (x - side / 2), 0] }),
  }),
  convection: (side) => ({
    width: 1,
    definite: false,
    at: ([x, y]) => ({ flow: [0.2 - (0.4 * y) / side, (0.4 * x) / side - 0.2, 0.2] }),
  }),
  diffusion: () => ({
    width: 1,
    definite: true,
    at: (_, element) => ({ conductivity: 10 ** noise(element) }),
  }),
};
