// Rows of the set-up's matrices on their way between ranks. On a level, the row of a ghost has only a diagonal,
// of zero. The serial kernels then take it for an unknown that is fixed, and need no change.
import { copy } from '../../kernels/bytes';
import type { Field } from '../../kernels/scalar';
import { entryCount } from '../../kernels/storage';
import { freeRows, newRows, widthOf } from '../../precond/multigrid/algebra';
import { ROW_ROOM } from '../../precond/multigrid/kernels/prolongation';
import { imaginaryPart, realPart } from '../../precond/multigrid/kernels/rows';
import type { Rows } from '../../precond/multigrid/kernels/rows';
import type { Workshop } from '../../precond/multigrid/workshop';
import { Entries, forEachMailed, putEntry } from '../matrix/entries';
import type { Visit } from '../matrix/entries';
import type { Halo } from '../matrix/halo';
import { Mail } from '../world/mail';
import type { Letter } from '../world/mail';
import type { Numbering } from './numbering';

export const fieldOf = ({ complex }: Rows): Field => (complex ? 'complex' : 'real');

/** The rank's own rows of A plus some entries, with a row and a column for every local index so far. */
function plus(shop: Workshop, A: Rows, more: Entries, rows: Numbering, columns = rows): Rows {
  const [n, columnCount, own, width] = [
    rows.length,
    columns.length,
    rows.ownership.count,
    widthOf(A),
  ];
  const extra = more.toRows(n, columnCount);
  const sum = newRows(shop, { ...A, n, columnCount, entries: A.entries + entryCount(extra) });
  const placeOf = new Int32Array(columnCount).fill(-1);
  // Rows that lie together and gain nothing are copied at once: `length` entries of A up to `to`.
  let [next, to, length] = [0, 0, 0];
  function catchUp(): void {
    if (length === 0) return;
    copy(A.columns.subarray(to - length, to), sum.columns.subarray(next - length));
    copy(
      A.values.subarray(width * (to - length), width * to),
      sum.values.subarray(width * (next - length)),
    );
    length = 0;
  }
  function addTo(i: number): void {
    catchUp();
    for (let q = sum.start[i]; q < next; q++) placeOf[sum.columns[q]] = q;
    for (let p = extra.rowStart[i]; p < extra.rowStart[i + 1]; p++) {
      const isNew = placeOf[extra.columns[p]] < sum.start[i];
      const q = isNew ? next++ : placeOf[extra.columns[p]];
      sum.columns[q] = extra.columns[p];
      for (let part = 0; part < width; part++)
        sum.values[width * q + part] =
          (isNew ? 0 : sum.values[width * q + part]) + extra.values[width * p + part];
    }
  }
  for (let i = 0; i < n; i++) {
    sum.start[i] = next;
    if (i < own) {
      if (A.start[i] !== to) catchUp();
      to = A.end[i];
      length += to - A.start[i];
      next += to - A.start[i];
    }
    if (extra.rowStart[i] < extra.rowStart[i + 1]) addTo(i);
    sum.end[i] = next;
  }
  catchUp();
  return { ...sum, entries: next };
}

/** As `plus`, for the matrix of a level. */
export function levelPlus(shop: Workshop, A: Rows, more: Entries, numbering: Numbering): Rows {
  for (let i = numbering.ownership.count; i < numbering.length; i++) more.add(i, i, 0, 0);
  return plus(shop, A, more, numbering);
}

/** Visits the entries of the ghosts' rows, as their owners have them. Those may bring new columns. */
function fetchRows(A: Rows, halo: Halo, columns: Numbering, visit: Visit): void {
  const width = widthOf(A);
  halo.fetch(
    (i, letter) => {
      letter.put(A.end[i] - A.start[i]);
      for (let p = A.start[i]; p < A.end[i]; p++)
        letter.put(columns.globalOf(A.columns[p])).putElement(A.values, p, width);
    },
    (i, data, at) => {
      for (let left = data[at++]; left > 0; left--, at += 1 + width)
        visit(i, columns.localOf(data[at]), data[at + 1], data[at + width]);
      return at;
    },
  );
}

/** It uses up P. */
export function withGhostRows(
  shop: Workshop,
  P: Rows,
  halo: Halo,
  rows: Numbering,
  columns: Numbering,
): Rows {
  const fetched = new Entries(fieldOf(P));
  fetchRows(P, halo, columns, (i, j, re, im) => fetched.add(i, j, re, im));
  const whole = plus(shop, P, fetched, rows, columns);
  freeRows(shop, P);
  return whole;
}

/** The same in place, for a real P whose rows are padded to ROW_ROOM entries. */
export function fillGhostRows(P: Rows, halo: Halo, own: number, columns: Numbering): Rows {
  let { entries } = P;
  P.end.set(P.start.subarray(own), own);
  P.values.fill(0, ROW_ROOM * own);
  fetchRows(P, halo, columns, (i, j, value) => {
    P.columns.fill(j, P.end[i], P.start[i] + ROW_ROOM);
    P.values[P.end[i]++] = value;
    entries++;
  });
  return { ...P, entries, columnCount: columns.length };
}

/** Writes row i of a level as entries with global indices. */
export function putRow(letter: Letter, A: Rows, i: number, numbering: Numbering): void {
  const [field, row] = [fieldOf(A), numbering.globalOf(i)];
  for (let p = A.start[i]; p < A.end[i]; p++) {
    const column = numbering.globalOf(A.columns[p]);
    putEntry(letter, field, row, column, realPart(A, p), imaginaryPart(A, p));
  }
}

/** Adds what the rows of the ghosts hold to their owners' rows. It uses up A. */
export function summedAtOwners(shop: Workshop, A: Rows, numbering: Numbering): Rows {
  const { ownership } = numbering;
  const field = fieldOf(A);
  const mail = new Mail(ownership.communicator);
  for (let i = ownership.count; i < Math.min(A.n, numbering.met); i++)
    putRow(mail.to(ownership.ownerOf(numbering.globalOf(i))), A, i, numbering);
  const arrived = new Entries(field);
  forEachMailed(mail.deliver(), field, (i, j, re, im) =>
    arrived.add(i - ownership.first, numbering.localOf(j), re, im),
  );
  const sum = levelPlus(shop, A, arrived, numbering);
  freeRows(shop, A);
  return sum;
}
