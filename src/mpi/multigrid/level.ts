// A rank's part of the matrix on one level.
import { invertOrder } from '../../kernels/storage';
import { freeRows, newRows } from '../../precond/multigrid/algebra';
import { finestLevel } from '../../precond/multigrid/finest';
import type { Finest } from '../../precond/multigrid/finest';
import type { Rows } from '../../precond/multigrid/kernels/rows';
import type { Workshop } from '../../precond/multigrid/workshop';
import type { Band } from '../matrix/band';
import { Entries, forEachInRow } from '../matrix/entries';
import type { Halo } from '../matrix/halo';
import { forEachRecord, Mail } from '../world/mail';
import { Numbering } from './numbering';
import { fieldOf, levelPlus } from './rows';

/** The serial finest level of the rank's block, joined by its coupling. The scales are only the rank's own. */
export function finestAcross(
  shop: Workshop,
  band: Band,
  nodeSize: number,
  hermitian: boolean,
): Finest & { numbering: Numbering } {
  const { ownership, block, coupling, halo } = band;
  const { first, count } = ownership;
  const finest =
    count > 0 ? finestLevel(shop, block, nodeSize, hermitian) : nothing(shop, band, hermitian);
  const { rowScales, columnScales, order } = finest;
  const position = order && invertOrder(order);
  const placeOf = (i: number): number => position?.[i] ?? i;

  // The scale of each unknown, and its global index in the new order.
  const facts = new Float64Array(2 * (count + halo.ghosts.length));
  for (const i of halo.exported) {
    facts[2 * i] = columnScales[placeOf(i)];
    facts[2 * i + 1] = first + placeOf(i);
  }
  const ghosts = halo.fill(facts, 2).subarray(2 * count);
  const numbering = new Numbering(ownership, nodeSize);
  const columns = halo.ghosts.map((_, k) => numbering.localOf(ghosts[2 * k + 1]));
  const entries = new Entries(coupling.field, coupling.columns.length + columns.length);
  for (const i of band.border) {
    const row = placeOf(i);
    forEachInRow(coupling, i, (_, k, re, im) => {
      const factor = rowScales[row] * ghosts[2 * k];
      entries.add(row, columns[k], factor * re, factor * im);
    });
  }
  const A = levelPlus(shop, finest.A, entries, numbering);
  freeRows(shop, finest.A);
  return { ...finest, A, numbering };
}

function nothing(shop: Workshop, { block }: Band, hermitian: boolean): Finest {
  const A = newRows(shop, { n: 0, columnCount: 0, complex: block.field === 'complex', entries: 0 });
  const rowScales = shop.doubles(0);
  return { A, hermitian, rowScales, columnScales: hermitian ? rowScales : shop.doubles(0) };
}

/** Settles the ghosts: those that A reads, and those that Aᴴ does if it is wanted. It takes over A. */
export function levelOf(
  shop: Workshop,
  A: Rows,
  numbering: Numbering,
  withAdjoint: boolean,
): { A: Rows; halo: Halo } {
  const { ownership } = numbering;
  const { first, count } = ownership;
  const { start, end, columns } = A;
  const isRead: boolean[] = [];
  const readers = new Mail(ownership.communicator);
  for (let i = 0; i < count; i++) {
    for (let p = start[i], last = end[i]; p < last; p++) {
      if (columns[p] < count) continue;
      isRead[columns[p] - count] = true;
      if (withAdjoint) readers.to(ownership.ownerOf(numbering.globalOf(columns[p]))).put(first + i);
    }
  }
  if (withAdjoint)
    forEachRecord(readers.deliver(), 1, (data, at) => {
      isRead[numbering.localOf(data[at]) - count] = true;
    });
  const halo = numbering.halo((local) => isRead[local - count]);
  if (numbering.length === A.n) return { A, halo };
  const wider = levelPlus(shop, A, new Entries(fieldOf(A)), numbering);
  freeRows(shop, A);
  return { A: wider, halo };
}
