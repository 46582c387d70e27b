// A rank's part of the matrix on one level, and which ranks own the next.
import { invertOrder } from '../../kernels/storage';
import { diagonalOf, reciprocals, ZeroDiagonal } from '../../matrix/diagonal';
import { adjoint, freeRows, newRows } from '../../precond/multigrid/algebra';
import { finestLevel } from '../../precond/multigrid/finest';
import type { Finest } from '../../precond/multigrid/finest';
import { findDiagonal, modulus } from '../../precond/multigrid/kernels/rows';
import type { Rows } from '../../precond/multigrid/kernels/rows';
import { UnfitForMultigrid } from '../../precond/multigrid/workshop';
import type { Workshop } from '../../precond/multigrid/workshop';
import type { Band } from '../matrix/band';
import { Entries, forEachInRow } from '../matrix/entries';
import { isCouplingHermitian } from '../matrix/facts';
import type { Halo } from '../matrix/halo';
import { Ownership } from '../matrix/ownership';
import type { Communicator } from '../world/communicator';
import { Numbering } from './numbering';
import { fieldOf, plus, summedAtOwners } from './rows';

export interface Level {
  readonly A: Rows;
  /** Aᴴ, if it was asked for. */
  readonly adjoint?: Rows;
  readonly numbering: Numbering;
  /** For the ghosts that those two read. */
  readonly halo: Halo;
}

/** It takes over A. */
export function levelOf(
  shop: Workshop,
  A: Rows,
  numbering: Numbering,
  withAdjoint: boolean,
): Level {
  const transposed = withAdjoint ? summedAtOwners(shop, adjoint(shop, A), numbering) : undefined;
  if (numbering.length > A.n) {
    const narrower = A;
    A = plus(shop, narrower, new Entries(fieldOf(A)), numbering);
    freeRows(shop, narrower);
  }
  const isRead = new Uint8Array(A.n);
  for (const { columns, entries } of transposed ? [A, transposed] : [A]) {
    for (let p = 0; p < entries; p++) isRead[columns[p]] = 1;
  }
  return {
    A,
    adjoint: transposed,
    numbering,
    halo: numbering.halo((local) => isRead[local] === 1),
  };
}

/** The serial finest level of the rank's block, joined by its coupling. `scales` has only the rank's own. */
export function finestAcross(
  shop: Workshop,
  band: Band,
  nodeSize: number,
): Finest & { numbering: Numbering } {
  const { ownership, coupling, halo } = band;
  const { communicator, first, count } = ownership;
  const { A: block, scales, order, hermitian } = finestOfBlock(shop, band, nodeSize);
  const position = order && invertOrder(order);

  // The scale of each unknown, and its global index in the new order.
  const facts = new Float64Array(2 * (count + halo.ghosts.length));
  for (const i of halo.exported)
    facts.set([scales[position?.[i] ?? i], first + (position?.[i] ?? i)], 2 * i);
  const ghosts = halo.fill(facts, 2).subarray(2 * count);
  const numbering = new Numbering(ownership, nodeSize);
  const columns = halo.ghosts.map((_, k) => numbering.localOf(ghosts[2 * k + 1]));
  const entries = new Entries(coupling.field, coupling.columns.length);
  for (const i of band.border) {
    const row = position?.[i] ?? i;
    forEachInRow(coupling, i, (_, k, re, im) => {
      const factor = scales[row] * ghosts[2 * k];
      entries.add(row, columns[k], factor * re, factor * im);
    });
  }
  const A = plus(shop, block, entries, numbering);
  freeRows(shop, block);
  return {
    A,
    scales,
    order,
    numbering,
    hermitian: communicator.every(hermitian) && isCouplingHermitian(band),
  };
}

function finestOfBlock(shop: Workshop, { block, ownership }: Band, nodeSize: number): Finest {
  if (block.n === 0) {
    const A = newRows(shop, {
      n: 0,
      columnCount: 0,
      complex: block.field === 'complex',
      entries: 0,
    });
    return { A, hermitian: true, scales: shop.doubles(0) };
  }
  try {
    return finestLevel(shop, block, nodeSize);
  } catch (error) {
    if (!(error instanceof UnfitForMultigrid) || error.obstacle !== 'diagonal') throw error;
    throw zeroDiagonalIn(block, ownership.first) ?? error;
  }
}

function zeroDiagonalIn(block: Band['block'], first: number): ZeroDiagonal | undefined {
  try {
    return void reciprocals(block.field, diagonalOf(block));
  } catch (error) {
    return new ZeroDiagonal(first + (error as ZeroDiagonal).row);
  }
}

/** 1 / √|aᵢᵢ|, or 0, for the ghosts too. */
export function diagonalScales(shop: Workshop, { A, halo }: Level): Float64Array {
  const scales = shop.doubles(A.n);
  for (let i = 0; i < A.n; i++) {
    const d = findDiagonal(A, i);
    scales[i] = d < 0 || modulus(A, d) === 0 ? 0 : 1 / Math.sqrt(modulus(A, d));
  }
  return halo.fill(scales);
}

/** With fewer unknowns than this on a rank, its aggregates are mostly edge, and its time is mostly messages. */
const LEAST_SHARE = 1000;

/**
 * Numbers the next level. Where it is small, runs of ranks leave their unknowns to the first among them.
 * @param count The rank's aggregates. They have the first local indices, whoever owns them.
 */
export function numberAggregates(
  communicator: Communicator,
  count: number,
  nodeSize: number,
): Numbering {
  const made = Ownership.ofCounts(communicator, count * nodeSize);
  const { starts, owners } = made;
  const group = Math.ceil(owners.length / Math.max(1, Math.floor(made.n / LEAST_SHARE)));
  const kept = starts.slice();
  owners.forEach((rank, k) => {
    if (k % group === 0) kept.fill(starts[owners[k + group]] ?? made.n, rank + 1);
  });
  const numbering = new Numbering(new Ownership(communicator, kept), nodeSize);
  for (let global = made.first; global < made.end; global++) numbering.localOf(global);
  return numbering;
}
