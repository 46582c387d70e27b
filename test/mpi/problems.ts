// Whole systems, which every rank can make for itself, and products that share no code with the library.
import type { Field } from '../../src';

export type Entry = readonly [row: number, column: number, re: number, im: number];

export interface Problem {
  readonly n: number;
  readonly field: Field;
  readonly hermitian: boolean;
  /** Both triangles. */
  readonly entries: readonly Entry[];
}

export interface Medium {
  field?: Field;
  /** Added to the diagonal. */
  shift?: number;
  /** Convection, which makes it not Hermitian. */
  wind?: number;
  /** The coefficient at twice the coordinates of an edge's middle. */
  conductivity?: (x: number, y: number) => number;
}

const gentle = (x: number, y: number): number => 1.5 + Math.sin(x / 7) * Math.cos(y / 11);

/** From 1 to 400 at random. */
export const rough = (x: number, y: number): number =>
  400 ** Math.abs((Math.sin(1000 * x + y) * 1e4) % 1);

/** Five points on a grid. If complex, the edges carry phases. */
export function grid(width: number, height: number, medium: Medium = {}): Problem {
  const { field = 'real', shift = 0, wind = 0, conductivity = gentle } = medium;
  const entries: Entry[] = [];
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    let diagonal = shift;
    for (const [dx, dy] of [
      [0, -1],
      [-1, 0],
      [1, 0],
      [0, 1],
    ]) {
      const weight = conductivity(2 * x + dx, 2 * y + dy);
      const phase = field === 'complex' ? 0.2 * (dx - dy) : 0;
      const size = weight * (1 - wind * dx);
      diagonal += weight;
      if (x + dx >= 0 && x + dx < width && y + dy >= 0 && y + dy < height)
        entries.push([i, i + dx + width * dy, -size * Math.cos(phase), -size * Math.sin(phase)]);
    }
    entries.push([i, i, diagonal, field === 'complex' && wind ? 0.1 : 0]);
  }
  return { n: width * height, field, hermitian: wind === 0, entries };
}

/** A plane truss that is held at its left end, and its rigid motions. */
export function truss(width: number, height: number): Problem & { motions: number[][] } {
  const entries: Entry[] = [];
  const nodes = Array.from({ length: width * height }, (_, k) => [
    k % width,
    Math.floor(k / width),
  ]);
  nodes.forEach(([x, y], k) => {
    if (x === 0) entries.push([2 * k, 2 * k, 1, 0], [2 * k + 1, 2 * k + 1, 1, 0]);
    for (const bar of [
      [1, 0],
      [0, 1],
      [1, 1],
      [-1, 1],
    ]) {
      if (x + bar[0] < 0 || x + bar[0] >= width || y + bar[1] >= height) continue;
      const l = k + bar[0] + width * bar[1];
      for (const [p, q, sign] of [
        [k, k, 1],
        [l, l, 1],
        [k, l, -1],
        [l, k, -1],
      ]) {
        for (const [a, b] of [
          [0, 0],
          [0, 1],
          [1, 0],
          [1, 1],
        ])
          entries.push([2 * p + a, 2 * q + b, sign * bar[a] * bar[b], 0]);
      }
    }
  });
  const motions = [
    nodes.flatMap(() => [1, 0]),
    nodes.flatMap(() => [0, 1]),
    nodes.flatMap(([x, y]) => [-y, x]),
  ];
  return { n: 2 * nodes.length, field: 'real', hermitian: true, entries, motions };
}

/** The same problem with its unknowns numbered at random. */
export function scrambled(problem: Problem): Problem {
  const key = (i: number): number => (Math.sin(i + 1) * 1e4) % 1;
  const places = Array.from({ length: problem.n }, (_, i) => i).sort((i, j) => key(i) - key(j));
  return {
    ...problem,
    entries: problem.entries.map(([i, j, re, im]) => [places[i], places[j], re, im]),
  };
}

/** Without its zeros, which leaves a pattern that is not symmetric where the wind is 1. */
export const oneWay = (problem: Problem): Problem => ({
  ...problem,
  entries: problem.entries.filter(([, , re]) => re !== 0),
});

/** With each row multiplied by up to 100, or divided. */
export function inUnits(problem: Problem): Problem {
  const unit = (i: number): number => 100 ** Math.sin(i * i);
  const entries = problem.entries.map(([i, j, re, im]): Entry => [
    i,
    j,
    re * unit(i),
    im * unit(i),
  ]);
  return { ...problem, hermitian: false, entries };
}

export const widthOf = ({ field }: Pick<Problem, 'field'>): number => (field === 'complex' ? 2 : 1);

/** A right-hand side. */
export const wave = (problem: Problem, pitch = 1): number[] =>
  Array.from({ length: widthOf(problem) * problem.n }, (_, k) => 1 + Math.sin(pitch * k));

export function times({ field, entries }: Problem, x: ArrayLike<number>): number[] {
  const y = Array<number>(x.length).fill(0);
  for (const [i, j, re, im] of entries) {
    if (field === 'real') y[i] += re * x[j];
    else {
      y[2 * i] += re * x[2 * j] - im * x[2 * j + 1];
      y[2 * i + 1] += re * x[2 * j + 1] + im * x[2 * j];
    }
  }
  return y;
}

const length = (x: number[]): number => Math.sqrt(x.reduce((sum, v) => sum + v * v, 0));

export const distance = (x: ArrayLike<number>, from: number[]): number =>
  x.length === from.length ? length(from.map((v, k) => v - x[k])) / length(from) : NaN;

export const residual = (problem: Problem, x: ArrayLike<number>, b = wave(problem)): number =>
  distance(times(problem, x), b);

/** With `lower`, only that triangle of a Hermitian problem. */
export function triplets({ n, field }: Problem, entries: readonly Entry[], lower: boolean) {
  const kept = lower ? entries.filter(([i, j]) => j <= i) : entries;
  const values = kept.flatMap(([, , re, im]) => (field === 'real' ? re : [re, im]));
  return {
    n,
    field,
    hermitian: lower,
    rows: kept.map(([i]) => i),
    columns: kept.map(([, j]) => j),
    values,
  };
}
