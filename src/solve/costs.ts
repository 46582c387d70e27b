// Predicted work. The unit is an entry's share of a real product with A, about a nanosecond. The constants
// are fitted to meshes and grids on two cores; as work is counted and never timed, a plan is the same on
// every machine.
import type { Work } from '../direct/decomposition';
import { widthOf } from '../kernels/scalar';
import type { Method } from '../krylov/settings';
import type { Facts } from './survey';

export interface Cost {
  readonly setUp: number;
  /** Of one iteration. */
  readonly step: number;
  readonly iterations: number;
}

export const totalOf = ({ setUp, step, iterations }: Cost): number => setUp + step * iterations;

/** What is known of a complete factor. Each kind costs more to find, and says more, than the one before. */
export type FactorOutlook =
  | { readonly known: 'nothing' }
  /** The most vertices in a level of a breadth-first search. */
  | { readonly known: 'width'; readonly width: number }
  | { readonly known: 'analysis'; readonly work: Work };

/** An iterative solution has fewer right digits, and may not come at all. At the least, that is worth 10 ms. */
const PRICE_OF_DOUBT = 1e7;

/**
 * For each entry: four times what an analysis can cost. Where iterating costs more, the analysis is made
 * whatever the width, which in a tree or a network says nothing of fill.
 */
const WORTH_AN_ANALYSIS = 800;

const sizeOf = ({ entries, field }: Facts): number => widthOf(field) * entries;

const productsIn = (method: Method): number =>
  ['cgs', 'bicgstab', 'tfqmr'].includes(method) ? 2 : 1;

/** @param applying The cost of M⁻¹ beside that of A. */
function stepCost(facts: Facts, method: Method, applying: number): number {
  const vector = widthOf(facts.field) * facts.n;
  const product = 0.5 * sizeOf(facts) * (1 + applying);
  if (method === 'gmres') return product + 15 * vector;
  return productsIn(method) * (product + 4 * vector);
}

const constraintsOf = (facts: Facts): number => facts.zeroDiagonals + facts.contraryDiagonals;

export const isConstrained = (facts: Facts): boolean => constraintsOf(facts) > 0;

/** In steps from one unknown to a neighbour, and too low rather than too high. */
const diameterOf = ({ n, bandwidth }: Facts): number =>
  Math.max(n / Math.max(bandwidth, 1), Math.cbrt(n));

/**
 * A's inverse behaves like exp(−z·distance), where z² is six times the shift. This gives how far it
 * reaches, through how many radians it turns on the way, and how much of it comes back from the boundary.
 */
export function propagationOf(facts: Facts): { reach: number; radians: number; echo: number } {
  const { re, im } = facts.shift;
  const modulus = Math.hypot(re, im);
  const [decay, turn] = [Math.sqrt(3 * (modulus + re)), Math.sqrt(3 * (modulus - re))];
  // A constraint carries information across the domain, whatever the other rows do.
  const reach = Math.min(diameterOf(facts), isConstrained(facts) ? Infinity : 10 / decay);
  return { reach, radians: re < 0 ? turn * reach : 0, echo: Math.exp(-decay * reach) };
}

/** Entries that outweigh the diagonal hamper every method that works by neighbours. */
function hardnessOf(facts: Facts): number {
  const unexplained = Math.max(1, facts.weight - Math.abs(facts.shift.re) / 2);
  // A few constraints move only a few eigenvalues.
  return Math.min(unexplained, 30) * Math.min(1 + constraintsOf(facts) / 10, 10);
}

/** The updates of an entry that an incomplete factorization is allowed. Only dense rows need more. */
export function updateLimit({ n, entries }: Facts, fill: number): number {
  return 1e6 + fill * entries * (50 + (2 * fill * entries) / n);
}

/** A dense row may take a set-up to its limit, and so waste it. */
const riskOf = (facts: Facts): number =>
  PRICE_OF_DOUBT * hardnessOf(facts) + Math.min(facts.longestRow ** 2, updateLimit(facts, 1));

/** @param fill The entries of the factor over those of A. */
export function incompleteCost(facts: Facts, method: Method, fill = 1): Cost {
  const { n, entries, bandwidth } = facts;
  const { reach, radians, echo } = propagationOf(facts);
  const dropsNothing = entries >= n * (2 * bandwidth + 1) - bandwidth * (bandwidth + 1);
  const products = (5 + reach * (1 + (echo * radians) / 10)) * hardnessOf(facts);
  const factorizing = sizeOf(facts) * fill * (30 + (fill * entries) / n);
  return {
    setUp: riskOf(facts) + factorizing,
    step: stepCost(facts, method, fill),
    iterations: dropsNothing ? 1 : products / productsIn(method),
  };
}

/** Jacobi takes some three times the iterations of an incomplete factor, and is priced to come after it. */
export function diagonalCost(facts: Facts, method: Method): Cost {
  const { setUp, iterations } = incompleteCost(facts, method);
  return { setUp, step: stepCost(facts, method, 0), iterations: 3 * iterations };
}

/** The obtuse angles of an ordinary mesh add so much, and hardly slow a cycle. */
const HARMLESS_WEIGHT = 1.3;

export function multigridCost(facts: Facts, method: Method): Cost {
  const hardness = Math.max(1, hardnessOf(facts) / HARMLESS_WEIGHT);
  const cycles = 12 * hardness ** 2 * (1 + propagationOf(facts).radians);
  return {
    setUp: riskOf(facts) + 55 * sizeOf(facts),
    step: stepCost(facts, method, 5),
    iterations: cycles / productsIn(method),
  };
}

/** Before the analysis it errs on the low side, so that an analysis that could pay is made. */
export function directCost(facts: Facts, outlook: FactorOutlook): Cost {
  const numeric = ({ flops, nnz }: Work): number =>
    60 * sizeOf(facts) + flops / 25 + 16 * widthOf(facts.field) * nnz;
  if (outlook.known === 'analysis') return once(numeric(outlook.work));
  const width = outlook.known === 'width' ? outlook.width : 0;
  const guess = 60 * facts.entries + numeric(leastWork(facts, width));
  return once(Math.min(guess, WORTH_AN_ANALYSIS * facts.entries));
}

const once = (setUp: number): Cost => ({ setUp, step: 0, iterations: 1 });

/** A mesh has a separator of about its width, whose front is dense. */
function leastWork({ entries, field, hermitian, symmetric }: Facts, width: number): Work {
  const triangles = hermitian || symmetric ? 1 : 2;
  return {
    nnz: triangles * Math.max(entries / 2, 4 * width ** 2),
    flops: triangles * widthOf(field) ** 2 * 2 * width ** 3,
  };
}
