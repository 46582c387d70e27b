// Gives the ranks compact parts of the graph, where the numbering of a matrix has not.
import { widthOf } from '../../kernels/scalar';
import { entryCount, identityOrder, invertOrder } from '../../kernels/storage';
import type { Unshared } from '../../matrix/sparse-matrix';
import { reverseCuthillMcKee } from '../../ordering/unknowns';
import { BandAssembly } from '../matrix/band';
import type { Band } from '../matrix/band';
import { forEachInRow } from '../matrix/entries';
import { surveyAcross } from '../matrix/survey';
import { Halo } from '../matrix/halo';
import { Ownership } from '../matrix/ownership';
import { Mail } from '../world/mail';
import { adjacencyOf, chanceOf, growClusters, quotientGraph } from './clusters';
import type { Adjacency } from './clusters';
import { split } from './split';

/** A matrix with its unknowns in another order, and the way of vectors to and from that. */
export interface Partitioned {
  readonly A: Band;
  forth(x: ArrayLike<number>): Float64Array;
  back(x: Float64Array): Unshared;
  /** The number that a row had before. */
  originalOf(row: number): number;
}

/** A numbering is poor if more than this share of the entries couples two ranks. */
const POOR = 0.05;
/** A partition is taken if it cuts at most this share of the edges that were cut. */
const WORTHWHILE = 0.7;
/** The most rows on a rank, over the mean. */
const MAX_IMBALANCE = 1.2;
/** Rank 0 holds a graph of about this many clusters, but no fewer for each rank than the second. */
const [CLUSTERS, CLUSTERS_PER_RANK] = [16_384, 64];
const LEAST_CLUSTER_SIZE = 8;
const SMOOTHING_PASSES = 8;

/**
 * Nothing if the numbering is good, or no partition is much better.
 * @param given So many rows in turn stay together. Absent: as many as seem to form a node.
 */
export function partitionIfPoor(A: Band, given?: number): Partitioned | undefined {
  const { communicator, n } = A.ownership;
  const [inside, across] = communicator.sums([
    (A.block.hermitian ? 2 : 1) * A.block.nnz,
    entryCount(A.coupling),
  ]);
  if (across <= POOR * (inside + across)) return undefined;

  const nodeSize = given ?? surveyAcross(A).blockSize;
  const adjacency = adjacencyOf(A);
  const size = Math.max(
    LEAST_CLUSTER_SIZE,
    n / Math.max(CLUSTERS, CLUSTERS_PER_RANK * communicator.size),
  );
  const clusters = growClusters(A, adjacency, size);
  const weights = totals(A, clusters.clusterOf, clusters.count);
  const graph = quotientGraph(A, adjacency, clusters);
  const parts = communicator.sums(
    communicator.rank === 0 ? split(graph, weights, communicator.size) : new Int32Array(graph.n),
  );
  let partOf: Int32Array = clusters.clusterOf.map((cluster) => parts[cluster]);
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    const smoother = followNeighbours(A, adjacency, partOf, pass);
    if (!isBalanced(A, smoother)) break;
    partOf = smoother;
  }
  for (let i = 0; i < A.block.n; i++) partOf[i] = partOf[i - (i % nodeSize)];
  const isBetter =
    isBalanced(A, partOf) && cutOf(A, adjacency, A.halo.fill(partOf)) < WORTHWHILE * across;
  return isBetter ? move(A, partOf, nodeSize) : undefined;
}

/** The number of rows with each label, on all ranks. */
function totals({ ownership }: Band, labels: Int32Array, labelCount: number): Float64Array {
  const counts = new Float64Array(labelCount);
  for (let i = 0; i < ownership.count; i++) counts[labels[i]]++;
  return ownership.communicator.sums(counts);
}

function isBalanced(A: Band, partOf: Int32Array): boolean {
  const { n, communicator } = A.ownership;
  return totals(A, partOf, communicator.size).every(
    (rows) => rows <= (MAX_IMBALANCE * n) / communicator.size,
  );
}

function cutOf({ ownership }: Band, { start, neighbours }: Adjacency, partOf: Int32Array): number {
  let cut = 0;
  for (let i = 0; i < ownership.count; i++) {
    for (let p = start[i]; p < start[i + 1]; p++)
      cut += Number(partOf[neighbours[p]] !== partOf[i]);
  }
  return ownership.communicator.sum(cut);
}

/** A random half of the rows each join the part that has most of their neighbours. All at once would swap places. */
function followNeighbours(
  { ownership, halo }: Band,
  { start, neighbours }: Adjacency,
  partOf: Int32Array,
  pass: number,
): Int32Array {
  const next = partOf.slice();
  const votes = new Int32Array(ownership.communicator.size);
  for (let i = 0; i < ownership.count; i++) {
    if (chanceOf((ownership.first + i) ^ Math.imul(pass + 1, 0x9e3779b9)) < 0.5) continue;
    for (let p = start[i]; p < start[i + 1]; p++) votes[partOf[neighbours[p]]]++;
    for (let p = start[i]; p < start[i + 1]; p++) {
      const part = partOf[neighbours[p]];
      if (part !== partOf[i] && votes[part] >= votes[next[i]]) next[i] = part;
    }
    for (let p = start[i]; p < start[i + 1]; p++) votes[partOf[neighbours[p]]] = 0;
  }
  return halo.fill(next);
}

function move(A: Band, partOf: Int32Array, nodeSize: number): Partitioned {
  const { communicator, count } = A.ownership;
  const ownership = Ownership.ofCounts(
    communicator,
    totals(A, partOf, communicator.size)[communicator.rank],
  );
  const arrivals = placesInParts(ownership, partOf.subarray(0, count));
  const arrived = renumbered(A, ownership, arrivals);
  // A narrow band within each part suits the caches, and incomplete factors.
  const nodes = invertOrder(
    reverseCuthillMcKee(arrived.block)
      .filter((i) => i % nodeSize === 0)
      .map((i) => i / nodeSize),
  );
  const tidy = identityOrder(ownership.count).map(
    (i) => ownership.first + nodeSize * nodes[Math.floor(i / nodeSize)] + (i % nodeSize),
  );

  // The rank's old rows are ghosts of the new matrix's vectors.
  const both = new Int32Array(ownership.count + count);
  both.set(tidy);
  const route = new Halo(
    ownership,
    new Halo(ownership, arrivals).fill(both).subarray(ownership.count),
  );
  const width = widthOf(A.block.field);
  const boundary = width * ownership.count;
  function carry(x: ArrayLike<number>, offset: number): Unshared {
    const joined = new Float64Array(width * both.length);
    joined.set(x, offset);
    return joined;
  }
  return {
    A: renumbered(arrived, ownership, tidy),
    forth(x) {
      const joined = carry(x, boundary);
      route.addBack(joined, width);
      return joined.slice(0, boundary);
    },
    back: (x) => route.fill(carry(x, 0), width).slice(boundary),
    originalOf(row) {
      const i = route.ghosts.indexOf(row);
      return communicator.max(i < 0 ? -1 : A.ownership.first + i);
    },
  };
}

/** The new index of each row, if each part takes its rows from the ranks in turn. */
function placesInParts({ communicator, first }: Ownership, partOf: Int32Array): Int32Array {
  const next = new Int32Array(communicator.size);
  for (const part of partOf) next[part]++;
  const mail = new Mail(communicator);
  next.forEach((rows, part) => rows > 0 && mail.to(part).put(rows));
  let taken = first;
  for (const { rank, data } of mail.deliver()) mail.to(rank).put((taken += data[0]) - data[0]);
  for (const { rank, data } of mail.deliver()) next[rank] = data[0];
  return partOf.map((part) => next[part]++);
}

/** @param places The new global index of each of the rank's rows. */
function renumbered(
  { block, coupling, halo }: Band,
  ownership: Ownership,
  places: Int32Array,
): Band {
  const { n, field, hermitian } = block;
  const placeOf = new Int32Array(n + halo.ghosts.length);
  placeOf.set(places);
  halo.fill(placeOf);
  const assembly = new BandAssembly(ownership, field, hermitian);
  for (let i = 0; i < n; i++) {
    const row = placeOf[i];
    forEachInRow(block, i, (_, j, re, im) => {
      if (hermitian && placeOf[j] > row) assembly.add(placeOf[j], row, re, -im);
      else assembly.add(row, placeOf[j], re, im);
    });
    // The coupling of a Hermitian matrix has each entry on both sides.
    forEachInRow(coupling, i, (_, k, re, im) => {
      if (!hermitian || placeOf[n + k] < row) assembly.add(row, placeOf[n + k], re, im);
    });
  }
  return assembly.finish();
}
