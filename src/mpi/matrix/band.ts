// A rank's rows of a matrix, and how they are assembled from entries that any rank may give.
import { widen } from '../../kernels/scalar';
import type { Field } from '../../kernels/scalar';
import { identityOrder } from '../../kernels/storage';
import type { CompressedRows } from '../../kernels/storage';
import { findEntry } from '../../matrix/pattern';
import { SparseMatrix } from '../../matrix/sparse-matrix';
import { Mail } from '../world/mail';
import { Entries, forEachInRow, forEachMailed, putEntry } from './entries';
import type { Visit } from './entries';
import { Halo } from './halo';
import { lastUpTo } from './ownership';
import type { Ownership } from './ownership';

export interface Band {
  readonly ownership: Ownership;
  /** The entries in the rank's own columns. Of a Hermitian matrix, their lower triangle. */
  readonly block: SparseMatrix;
  /** All the other entries of its rows, on both sides of the diagonal. Column k is ghost k. */
  readonly coupling: CompressedRows;
  /** The rows that have such entries. */
  readonly border: Int32Array;
  /** Its ghosts ascend. */
  readonly halo: Halo;
}

export class BandAssembly {
  private readonly inside: Entries;
  private readonly outside: Entries;
  private readonly mail: Mail;

  /**
   * @param hermitian An entry stands for its mirror image too, and must be in the lower triangle.
   * @param capacity A guess at the entries that the rank will own.
   */
  constructor(
    readonly ownership: Ownership,
    readonly field: Field,
    readonly hermitian: boolean,
    capacity?: number,
  ) {
    this.inside = new Entries(field, capacity);
    this.outside = new Entries(field);
    this.mail = new Mail(ownership.communicator);
  }

  /** Takes an entry of any row, with global indices. */
  add(row: number, column: number, re: number, im: number): void {
    const { ownership } = this;
    if (ownership.owns(row) && ownership.owns(column)) return this.keep(row, column, re, im);
    const owner = ownership.ownerOf(row);
    putEntry(this.mail.to(owner), this.field, row, column, re, im);
    const mirror = this.hermitian ? ownership.ownerOf(column) : owner;
    if (mirror !== owner) putEntry(this.mail.to(mirror), this.field, column, row, re, -im);
  }

  /** Hands over the entries so far to their owners. All ranks call it. */
  flush(): void {
    forEachMailed(this.mail.deliver(), this.field, (i, j, re, im) => this.keep(i, j, re, im));
  }

  finish(): Band {
    this.flush();
    const { ownership, inside, outside, hermitian } = this;
    const { count } = ownership;
    const ghosts = distinct(outside.columns.slice(0, outside.count));
    for (let k = 0; k < outside.count; k++)
      outside.columns[k] = lastUpTo(ghosts, outside.columns[k]);
    const coupling = outside.toRows(count, ghosts.length);
    return {
      ownership,
      block: SparseMatrix.adopt({ ...inside.toRows(count, count), hermitian }),
      coupling,
      border: identityOrder(count).filter((i) => coupling.rowStart[i] < coupling.rowStart[i + 1]),
      halo: new Halo(ownership, ghosts),
    };
  }

  private keep(row: number, column: number, re: number, im: number): void {
    const { ownership } = this;
    const { first } = ownership;
    if (ownership.owns(column)) this.inside.add(row - first, column - first, re, im);
    else this.outside.add(row - first, column, re, im);
  }
}

/** Ascending. It sorts the list. */
function distinct(list: Int32Array): Int32Array {
  return list.sort().filter((item, k) => k === 0 || item !== list[k - 1]);
}

/** The offset in the coupling of the entry with these global indices, or −1. */
export function findCoupling(
  { ownership, coupling, halo }: Band,
  row: number,
  column: number,
): number {
  const k = lastUpTo(halo.ghosts, column);
  return halo.ghosts[k] === column ? findEntry(coupling, row - ownership.first, k) : -1;
}

/**
 * Visits the stored entries of local row i, with global indices.
 * @param block In the place of the band's, such as the same with both triangles.
 */
export function forEachInBandRow(
  A: Band,
  i: number,
  visit: Visit,
  block: CompressedRows = A.block,
): void {
  const { first } = A.ownership;
  forEachInRow(block, i, (_, j, re, im) => visit(first + i, first + j, re, im));
  forEachInRow(A.coupling, i, (_, k, re, im) => visit(first + i, A.halo.ghosts[k], re, im));
}

/** Visits the rank's share of the entries that one process would store, with global indices. */
export function forEachStored(A: Band, visit: Visit): void {
  const once: Visit = (row, column, re, im) => column <= row && visit(row, column, re, im);
  for (let i = 0; i < A.block.n; i++) forEachInBandRow(A, i, A.block.hermitian ? once : visit);
}

export function toComplex(A: Band): Band {
  const { block, coupling } = A;
  if (block.field === 'complex') return A;
  const values = widen(coupling.values);
  return { ...A, block: block.toComplex(), coupling: { ...coupling, field: 'complex', values } };
}
