// The stretches of a source's rows that are packed apart. Each is the address of a `Part` in
// assembly/layout.ts.
import { entryCount } from '../storage';
import type { Session } from './session';
import type { Source } from './source';

export interface Triangles {
  readonly lower: number;
  /** Of a Hermitian matrix, the mirror image of the lower one. */
  readonly upper: number;
}

export function wholePart({ scratch }: Session, { rowStart, columns, matrix }: Source): number {
  return scratch.record(rowStart, 0, rowStart + 4, columns, matrix.base, 0);
}

/** Both are without the diagonal, which only a Hermitian matrix may lack. */
export function trianglesOf(session: Session, source: Source): Triangles {
  const { scratch } = session;
  const { rowStart, columns, matrix } = source;
  const diagonals = scratch.integers(matrix.n).byteOffset;
  session.run('findDiagonals', session.rowJob(matrix.n), source.address, diagonals);
  const lower = scratch.record(rowStart, 0, diagonals, columns, matrix.base, 0);
  const upper = matrix.hermitian
    ? mirrorImage(session, source, lower)
    : scratch.record(diagonals, 1, rowStart + 4, columns, matrix.base, 0);
  return { lower, upper };
}

function mirrorImage(
  { scratch, team }: Session,
  { matrix, chunks }: Source,
  lower: number,
): number {
  const starts = scratch.integers(matrix.n + 2).fill(0).byteOffset;
  const [columns, originals] = [0, 1].map(() => scratch.integers(entryCount(matrix)).byteOffset);
  const image = scratch.record(starts, 0, starts + 4, columns, 0, originals);
  for (const rows of chunks) team.call('reflect', ...rows, lower, image, 1);
  team.call('accumulate', 1, matrix.n + 2, starts);
  for (const rows of chunks) team.call('reflect', ...rows, lower, image, 0);
  return image;
}
