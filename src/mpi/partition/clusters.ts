// Shrinks the graph of a distributed matrix to one that a single rank can hold. However the rows are
// spread, clusters that grow from random seeds, a ring at a time, are compact.
import { engineFor } from '../../kernels/select';
import { identityOrder } from '../../kernels/storage';
import type { CompressedRows } from '../../kernels/storage';
import { graphOf } from '../../ordering/orderings';
import type { Band } from '../matrix/band';
import { Entries, forEachInRow, forEachMailed, putEntry } from '../matrix/entries';
import { Ownership } from '../matrix/ownership';
import { Mail } from '../world/mail';

/** The neighbours of a rank's rows, among which the ghosts follow its own. */
export interface Adjacency {
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

export function adjacencyOf({ block, coupling }: Band): Adjacency {
  const inside = graphOf(block, engineFor(block.nnz));
  const start = coupling.rowStart.map((p, i) => p + inside.start[i]);
  const neighbours = new Int32Array(start[block.n]);
  for (let i = 0, q = 0; i < block.n; i++) {
    for (let p = inside.start[i]; p < inside.start[i + 1]; p++)
      neighbours[q++] = inside.neighbours[p];
    for (let p = coupling.rowStart[i]; p < coupling.rowStart[i + 1]; p++)
      neighbours[q++] = block.n + coupling.columns[p];
  }
  return { start, neighbours };
}

/** A number in [0, 1) that depends on the row alone, through MurmurHash3's final mix. */
export function chanceOf(row: number): number {
  let bits = Math.imul(row ^ (row >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

export interface Clusters {
  readonly count: number;
  /** For the rank's rows, and then its ghosts. */
  readonly clusterOf: Int32Array;
}

const NONE = -1;
/** Only in something like a chain is any row further from a seed. */
const MAX_RINGS = 200;

/** @param size The rows in a cluster, on average. */
export function growClusters(A: Band, { start, neighbours }: Adjacency, size: number): Clusters {
  const { halo, ownership } = A;
  const { communicator, first, count } = ownership;
  const clusterOf = new Int32Array(count + halo.ghosts.length).fill(NONE);
  const isSeed = (i: number): boolean => size * chanceOf(first + i) < 1 && start[i] < start[i + 1];
  const seeds = identityOrder(count).filter(isSeed);
  const seeded = Ownership.ofCounts(communicator, seeds.length);
  seeds.forEach((i, k) => (clusterOf[i] = seeded.first + k));

  let free = identityOrder(count).filter((i) => clusterOf[i] === NONE);
  for (let ring = 0, grew = true; grew && ring < MAX_RINGS; ring++) {
    const before = halo.fill(clusterOf).slice();
    let left = 0;
    for (let k = 0; k < free.length; k++) {
      const i = free[k];
      for (let p = start[i]; p < start[i + 1] && clusterOf[i] === NONE; p++)
        clusterOf[i] = before[neighbours[p]];
      if (clusterOf[i] === NONE) free[left++] = i;
    }
    grew = !communicator.every(left === free.length);
    free = free.subarray(0, left);
  }

  // Rows that no seed has reached, such as those without neighbours, are taken in runs.
  const runs = Ownership.ofCounts(communicator, Math.ceil(free.length / size));
  free.forEach((i, k) => (clusterOf[i] = seeded.n + runs.first + Math.floor(k / size)));
  return { count: seeded.n + runs.n, clusterOf: halo.fill(clusterOf) };
}

/** On rank 0, a symmetric matrix of the number of edges between each two clusters. */
export function quotientGraph(
  A: Band,
  { start, neighbours }: Adjacency,
  { count, clusterOf }: Clusters,
): CompressedRows {
  const { communicator } = A.ownership;
  const mail = new Mail(communicator);
  let edges = new Entries('real');
  for (let i = 0; i < A.block.n; i++) {
    for (let p = start[i]; p < start[i + 1]; p++)
      if (clusterOf[i] !== clusterOf[neighbours[p]])
        edges.add(clusterOf[i], clusterOf[neighbours[p]], 1, 0);
  }
  function send(rankOf: (a: number) => number, mirrored: boolean): void {
    const merged = edges.toRows(count, count);
    for (let a = 0; a < count; a++) {
      forEachInRow(merged, a, (_, b, weight) => {
        putEntry(mail.to(rankOf(a)), 'real', a, b, weight, 0);
        if (mirrored) putEntry(mail.to(rankOf(b)), 'real', b, a, weight, 0);
      });
    }
    edges = new Entries('real');
    forEachMailed(mail.deliver(), 'real', (a, b, weight) => edges.add(a, b, weight, 0));
  }
  // Every rank may know of every edge, so they are merged on the way.
  send((a) => a % communicator.size, true);
  send(() => 0, false);
  return edges.toRows(count, count);
}
