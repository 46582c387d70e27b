/** Programs that hold systems on which iterations go wrong, each in its own way. */
import type { Random } from '../support/systems';
import { type Entry, type Kind, Program } from './program';

/** The 5-point matrix on a g by g grid, with west −1 − c and east −1 + c. Hermitian: its lower half. */
export function grid(kind: Kind, g: number, [re, im]: readonly number[], c = 0): Entry[] {
  const entries: Entry[] = [];
  for (let i = 1; i <= g * g; i++) {
    if (i > g) entries.push([i, i - g, -1]);
    if ((i - 1) % g > 0) entries.push([i, i - 1, kind.hermitian ? -1 : -1 - c]);
    entries.push([i, i, re, kind.hermitian || kind.field === 'real' ? 0 : im]);
    if (kind.hermitian) continue;
    if (i % g > 0) entries.push([i, i + 1, -1 + c]);
    if (i + g <= g * g) entries.push([i, i + g, -1]);
  }
  return entries;
}

/** A program whose b is all ones. */
export function withOnes(kind: Kind, entries: Entry[]): Program {
  const program = new Program(kind, entries);
  const { v, width } = program;
  v.b = v.b.map((_: number, k: number) => (k % width === 0 ? 1 : 0));
  v.v.set(v.b);
  v.lwork = 60 * v.n + 3000;
  v.work = new Float64Array(width * v.lwork);
  return program;
}

export const scaled = (entries: Entry[], factor: (i: number, j: number) => number): Entry[] =>
  entries.map(([i, j, re, im = 0]) => [i, j, factor(i, j) * re, factor(i, j) * im]);

type Family = (kind: Kind, g: number, random: Random) => Entry[];

export const FAMILIES: Record<string, Family> = {
  definite: (kind, g, random) => grid(kind, g, [4, 0.1], random() / 2),
  indefinite: (kind, g, random) => grid(kind, g, [2 + random(), 0.1], random() / 4),
  convected: (kind, g, random) => grid(kind, g, [4, 0.1], 30 ** (1 + random())),
  /** The triangular solves with a factor of zero fill grow exponentially. */
  unstable: (kind, g, random) => grid(kind, g, [0.6 + random() / 2, 0.01]),
  /** Every row sums to zero. */
  singular(kind, g) {
    const edges = (k: number): number => Number(k > 0) + Number(k < g - 1);
    const degree = (i: number): number => edges((i - 1) % g) + edges(Math.floor((i - 1) / g));
    return grid(kind, g, [0, 0]).map(([i, j, re]) => [i, j, i === j ? degree(i) : re]);
  },
  'badly scaled'(kind, g, random) {
    const decades = 4 + 3 * random();
    const draw = () => Array.from({ length: g * g + 1 }, () => 10 ** (decades * random()));
    const rows = draw();
    const columns = kind.hermitian ? rows : draw();
    return scaled(grid(kind, g, [4, 0.1], 0.3), (i, j) => rows[i] * columns[j]);
  },
};

/** ‖A‖₁ or ‖A‖∞, without the library. */
export function matrixNorm({ entries, kind, v, width }: Program, norm: '1' | 'I'): number {
  const sums = new Float64Array(v.n + 1);
  for (const [i, j, re, im = 0] of entries) {
    const size = Math.abs(re) + (width === 2 ? Math.abs(im) : 0);
    const [own, mirror] = norm === 'I' ? [i, j] : [j, i];
    sums[own] += size;
    if (kind.hermitian && i !== j) sums[mirror] += size;
  }
  return Math.max(...sums);
}

export function vectorNorm(program: Program, x: Float64Array, norm: '1' | '2' | 'I'): number {
  if (norm === '2') return Math.hypot(...x);
  return norm === 'I' ? program.infinityNorm(x) : program.sizes(x).reduce((p, q) => p + q);
}

/** ‖b‖ + ‖A‖‖x‖, against which a residual is a backward error. The 2-norm of A is overstated. */
export function scaleOf(program: Program, x: Float64Array, norm: '1' | '2' | 'I' = 'I'): number {
  const ofA = Math.max(
    ...(norm === '2' ? (['1', 'I'] as const) : [norm]).map((each) => matrixNorm(program, each)),
  );
  return vectorNorm(program, program.v.b, norm) + ofA * vectorNorm(program, x, norm);
}

export const backwardError = (program: Program, x: Float64Array): number =>
  program.infinityNorm(program.residual(x)) / scaleOf(program, x);
