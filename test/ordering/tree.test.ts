import fc from 'fast-check';
import { expect, test } from 'vitest';
import { engineFor } from '../../src/kernels/select';
import { inverse, NONE, permuted } from '../../src/ordering/graph';
import type { Graph } from '../../src/ordering/graph';
import { graphOf, predictCholesky } from '../../src/ordering/orderings';
import {
  columnCounts,
  columnEliminationTree,
  eliminationTree,
  postorder,
} from '../../src/ordering/tree';
import { denseFactor, patternOf, randomPatterns, range } from './support';
import type { Edge } from './support';

const engine = engineFor(Infinity);
const RUNS = { seed: 12, numRuns: 100 };
const parents = (factor: number[][]): number[] => factor.map((below) => below[0] ?? NONE);
const listOf = ({ start, neighbours }: Graph, i: number): number[] => [
  ...neighbours.slice(start[i], start[i + 1]).sort(),
];

test('the graph is that of A + Aᵀ without its diagonal, and can be permuted', () => {
  const property = fc.property(randomPatterns(30), ({ n, edges, base, order }) => {
    const graph = graphOf(patternOf(n, edges, base), engine);
    expect(graphOf(patternOf(n, edges, base), undefined)).toEqual(graph);
    const entries = new Set(edges.flatMap(([i, j]) => (i === j ? [] : [i * n + j, j * n + i])));
    const listsUnder = (vertices: number[]): number[][] =>
      vertices.map((i) => range(n).filter((k) => entries.has(i * n + vertices[k])));
    const moved = permuted(graph, order);
    expect(range(n).map((i) => listOf(graph, i))).toEqual(listsUnder(range(n)));
    expect(range(n).map((i) => listOf(moved, i))).toEqual(listsUnder([...order]));
  });
  fc.assert(property, RUNS);
});

test('tree, counts and predicted cost are those of a dense elimination', () => {
  const property = fc.property(randomPatterns(40), ({ n, edges, base, order }) => {
    const graph = graphOf(patternOf(n, edges, base), undefined);
    const factor = denseFactor(edges, order);
    const counts = factor.map((below) => below.length + 1);
    const parent = eliminationTree(graph, order);
    expect([...parent]).toEqual(parents(factor));
    expect([...columnCounts(graph, order, parent)]).toEqual(counts);
    expect(predictCholesky(graph, order, engine)).toEqual({
      entries: counts.reduce((sum, count) => sum + count, 0),
      flops: counts.reduce((sum, count) => sum + count ** 2, 0),
      parent,
      counts: Int32Array.from(counts),
    });
  });
  fc.assert(property, RUNS);
});

test('the column elimination tree is the tree of AᵀA', () => {
  const property = fc.property(randomPatterns(30), ({ n, edges, base, order }) => {
    const product = edges.flatMap(([j, row]) =>
      edges.filter((other) => other[1] === row).map(([k]): Edge => [j, k]),
    );
    const parent = columnEliminationTree(patternOf(n, edges, base), order);
    expect([...parent]).toEqual(parents(denseFactor(product, order)));
  });
  fc.assert(property, RUNS);
});

test('a postorder is that of a depth-first search, and a second one changes nothing', () => {
  const property = fc.property(randomPatterns(40), ({ n, edges, order }) => {
    const parent = eliminationTree(graphOf(patternOf(n, edges), undefined), order);
    const below = (node: number): number[] =>
      range(n).flatMap((child) => (parent[child] === node ? [...below(child), child] : []));
    const post = postorder(parent, n);
    expect([...post]).toEqual(below(NONE));
    const position = inverse(post, n);
    const renumbered = post.map((j) => (parent[j] === NONE ? NONE : position[parent[j]]));
    expect([...postorder(renumbered, n)]).toEqual(range(n));
  });
  fc.assert(property, RUNS);
});
