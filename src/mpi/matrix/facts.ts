// Facts about the whole matrix, which every rank learns.
import { entryCount } from '../../kernels/storage';
import type { CompressedRows } from '../../kernels/storage';
import { foldSizes } from '../../matrix/norms';
import { findEntry } from '../../matrix/pattern';
import { CANCELLATION, ROUNDING, symmetryOf } from '../../matrix/symmetry';
import { Mail } from '../world/mail';
import { findCoupling } from './band';
import type { Band } from './band';
import { forEachInRow, forEachMailed, putEntry } from './entries';

/** The entries that one process would store. */
export function totalEntries({ ownership, block, coupling }: Band): number {
  return ownership.communicator.sum(block.nnz + entryCount(coupling) / (block.hermitian ? 2 : 1));
}

const verdicts = new WeakMap<Band, boolean>();

/** Whether A = Aᴴ, up to rounding in the entries. @param ofBlock The same of the rank's block, if known. */
export function isHermitian(A: Band, ofBlock?: boolean): boolean {
  if (A.block.hermitian) return true;
  if (!verdicts.has(A)) {
    const blocks = A.ownership.communicator.every(ofBlock ?? symmetryOf(A.block).hermitian);
    verdicts.set(A, blocks && isCouplingHermitian(A));
  }
  return verdicts.get(A)!;
}

function isCouplingHermitian(A: Band): boolean {
  const { ownership, block, coupling, halo } = A;
  const { communicator, first } = ownership;
  const { field } = coupling;
  const partsAt = ({ values }: CompressedRows, p: number): number[] =>
    p < 0 ? [0, 0] : field === 'real' ? [values[p], 0] : [values[2 * p], values[2 * p + 1]];
  const images = new Mail(communicator);
  for (const i of A.border) {
    forEachInRow(coupling, i, (_, k, re, im) => {
      const row = halo.ghosts[k];
      putEntry(images.to(ownership.ownerOf(row)), field, row, first + i, re, -im);
    });
  }
  let matches = true;
  forEachMailed(images.deliver(), field, (row, column, re, im) => {
    const [ownRe, ownIm] = partsAt(coupling, findCoupling(A, row, column));
    const excess =
      Math.abs(re - ownRe) + Math.abs(im - ownIm) - ROUNDING * (Math.abs(re) + Math.abs(im));
    if (excess <= 0) return;
    const [diagonal] = partsAt(block, findEntry(block, row - first, row - first));
    matches &&= excess <= CANCELLATION * Math.abs(diagonal);
  });
  return communicator.every(matches);
}

export function rowSizes({ block, coupling }: Band, fold: 'sum' | 'max'): Float64Array {
  const sizes = new Float64Array(block.n);
  foldSizes(block, 'row', fold, sizes);
  foldSizes(coupling, 'row', fold, sizes);
  return sizes;
}

function columnSums({ block, coupling, halo }: Band): Float64Array {
  const sums = new Float64Array(block.n + halo.ghosts.length);
  foldSizes(block, 'column', 'sum', sums);
  foldSizes(coupling, 'column', 'sum', sums.subarray(block.n));
  halo.addBack(sums);
  return sums.subarray(0, block.n);
}

/** Of the positive sizes on all ranks. */
function extremes({ ownership }: Band, sizes: Float64Array): { least: number; most: number } {
  let [least, most] = [Infinity, 0];
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] > most) most = sizes[i];
    if (sizes[i] < least && sizes[i] > 0) least = sizes[i];
  }
  return { least: -ownership.communicator.max(-least), most: ownership.communicator.max(most) };
}

export function matrixNorm(A: Band, norm: 1 | 'infinity'): number {
  return extremes(A, norm === 1 ? columnSums(A) : rowSizes(A, 'sum')).most;
}

/** Factors, none above 1, that give all rows a largest entry of one size. Nothing if they have that. */
export function rowScalesOf(A: Band): Float64Array | undefined {
  const sizes = rowSizes(A, 'max');
  const { least, most } = extremes(A, sizes);
  if (!(least < most)) return undefined;
  for (let i = 0; i < sizes.length; i++) sizes[i] = least / (sizes[i] || most);
  return sizes;
}
