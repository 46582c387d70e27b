import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { engineFor } from '../../src/kernels/select';
import type { Pattern } from '../../src/kernels/storage';
import type { Engine } from '../../src/kernels/wasm/engine';
import {
  columnMinimumDegree,
  graphOf,
  minimumDegree,
  nestedDissection,
  predictCholesky,
} from '../../src/ordering/orderings';
import { gridEdges, isPermutation, patternOf, randomPatterns, range } from './support';
import type { Edge } from './support';

const engine = engineFor(Infinity);

const orderings: Record<string, (pattern: Pattern, engine: Engine | undefined) => Int32Array> = {
  amd: (pattern, engine) => minimumDegree(graphOf(pattern, engine), engine),
  colamd: columnMinimumDegree,
  dissection: (pattern, engine) => nestedDissection(graphOf(pattern, engine), engine),
};

const entriesUnder = (pattern: Pattern, order: Int32Array): number =>
  predictCholesky(graphOf(pattern, engine), order, engine).entries;

const whole = (n: number, lower: Edge[]): Pattern =>
  patternOf(n, [
    ...lower,
    ...lower.map(([i, j]): Edge => [j, i]),
    ...range(n).map((i): Edge => [i, i]),
  ]);

describe.each(Object.entries(orderings))('%s', (_name, orderOf) => {
  test('gives a permutation, the same in JavaScript and WebAssembly', () => {
    const property = fc.property(randomPatterns(600), ({ n, edges, base }) => {
      const pattern = patternOf(n, edges, base);
      const order = orderOf(pattern, engine);
      expect(isPermutation(order, n)).toBe(true);
      expect(orderOf(pattern, undefined).join()).toBe(order.join());
    });
    fc.assert(property, { seed: 12, numRuns: 60 });
  });

  test.each([0, 1, 5000])('orders %i unknowns without entries', (n) => {
    expect(isPermutation(orderOf(patternOf(n, []), engine), n)).toBe(true);
  });

  test('puts the shaft of an arrow last', () => {
    const n = 20_000;
    const arrow = whole(
      n,
      range(n - 1).map((i) => [i + 1, 0]),
    );
    const order = orderOf(arrow, engine);
    expect(order[n - 1]).toBe(0);
    expect(entriesUnder(arrow, order)).toBe(2 * n - 1);
  });

  test('leaves a grid less than half the fill of its band', () => {
    const grid = whole(100 ** 2, gridEdges(100, 100));
    expect(entriesUnder(grid, orderOf(grid, engine))).toBeLessThan(100 ** 3 / 2);
  });
});

test('COLAMD keeps the sides of a separator apart, and so fills less than twice as much as AMD', () => {
  const cube = whole(16 ** 3, gridEdges(16, 16, 16));
  const [colamd, amd] = ['colamd', 'amd'].map((name) => orderings[name](cube, engine));
  expect(entriesUnder(cube, colamd) / entriesUnder(cube, amd)).toBeLessThan(2);
});

test("COLAMD gives the order that NAG publishes for f11md's example", () => {
  const columns = [
    [0, 2],
    [0, 4],
    [1, 2],
    [1, 3],
    [2, 3, 4],
  ];
  const edges = columns.flatMap((rows, j) => rows.map((i): Edge => [j, i]));
  expect([...columnMinimumDegree(patternOf(5, edges, 1), undefined)]).toEqual([1, 0, 2, 3, 4]);
});
