// The facts that a plan rests on, about the whole matrix.
import { entryCount } from '../../kernels/storage';
import { survey } from '../../solve/survey';
import type { Facts } from '../../solve/survey';
import type { Band } from './band';
import { isHermitian } from './facts';

/** Counts are summed, and what is typical is taken from the largest block. */
export function surveyAcross(A: Band): Facts {
  const { ownership, block, coupling, border, halo } = A;
  const { communicator, first, n } = ownership;
  const own = survey(block).facts;
  const sizes = communicator.gather([block.nnz]);
  const typical = communicator.broadcast(
    own,
    sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b))),
  );
  const [entries, zeroDiagonals, positiveDiagonals] = communicator.sums([
    own.entries + entryCount(coupling),
    own.zeroDiagonals,
    own.positiveDiagonals,
  ]);
  const negativeDiagonals = n - zeroDiagonals - positiveDiagonals;
  // Whole ranks may be of the other sign, which their own surveys would not see.
  const uncoupled = communicator.sum(countUncoupled(A));
  const contraryDiagonals = Math.max(
    communicator.sum(own.contraryDiagonals),
    Math.min(positiveDiagonals, negativeDiagonals) - uncoupled,
  );
  const distanceOf = (i: number, p: number): number =>
    Math.abs(halo.ghosts[coupling.columns[p]] - first - i);
  const reach = border.reduce(
    (most, i) =>
      Math.max(
        most,
        distanceOf(i, coupling.rowStart[i]),
        distanceOf(i, coupling.rowStart[i + 1] - 1),
      ),
    own.bandwidth,
  );
  const inNodes = communicator.every(block.n % typical.blockSize === 0);
  return {
    ...typical,
    ...{ n, entries, zeroDiagonals, positiveDiagonals, contraryDiagonals },
    hermitian: isHermitian(A, own.hermitian),
    bandwidth: communicator.max(reach),
    blockSize: inNodes ? typical.blockSize : 1,
  };
}

/** The rows with no entry but one. */
function countUncoupled({ block, coupling }: Band): number {
  let count = 0;
  for (let i = 0; i < block.n; i++)
    count += Number(
      block.rowStart[i + 1] -
        block.rowStart[i] +
        coupling.rowStart[i + 1] -
        coupling.rowStart[i] ===
        1,
    );
  return count;
}
