// Where each row of a factor goes in the vectors.
import { countingSort, identityOrder } from '../storage';
import type { CompressedRows } from '../storage';
import { scheduleLevels, Tiling } from '../threads/schedule';
import type { Schedule } from '../threads/schedule';
import { wholePart } from './parts';
import type { Triangles } from './parts';
import type { Session } from './session';
import type { Source } from './source';

const LENGTH_CLASSES = 64;
const SAMPLED_ROWS = 256;

const inStep = (distance: number): boolean => distance === 1;
/** The rows then read a part of the vector that is too large for a core's own cache. */
const farApart = (distance: number): boolean => Math.abs(distance) > 2 ** 15;

/** Sorts the rows by level, and writes their places to `position`, which is in the heap. */
export function orderRows(
  session: Session,
  source: Source,
  triangles: Triangles,
  position: Int32Array,
): Schedule {
  const { matrix } = source;
  // Until it is scheduled, `position` holds the level of each row.
  const level = position.fill(0);
  const highest = raise(session, source, triangles, level, 1);
  if (mostly(matrix, inStep)) return scheduleLevels(level);

  // Where rows are not in step, those of equal length are put together to form batches, if levels are wide enough.
  if (LENGTH_CLASSES * highest <= 4 * new Tiling(matrix.n).slabRows) {
    const args = [triangles.lower, triangles.upper, level.byteOffset, LENGTH_CLASSES];
    session.run('splitLevels', session.rowJob(matrix.n), ...args);
  }
  if (!mostly(matrix, farApart)) return scheduleLevels(level);

  const sequence = localSequence(session, source, triangles);
  const moved = sequence.map((i) => level[i]);
  const schedule = scheduleLevels(moved);
  for (let k = 0; k < moved.length; k++) position[sequence[k]] = moved[k];
  return schedule;
}

/** See `raise` in assembly/pattern.ts. */
function raise(
  { team }: Session,
  { matrix, chunks }: Source,
  { lower, upper }: Triangles,
  marks: Int32Array,
  rise: number,
): number {
  const args = [lower, matrix.hermitian ? 0 : upper, marks.byteOffset, rise];
  return chunks.reduce((highest, rows) => team.call('raise', ...rows, ...args, highest), 0);
}

/** Whether a test holds for the first columns of most pairs of consecutive rows, by a sample. */
function mostly(
  { n, rowStart, columns, base }: CompressedRows,
  test: (distance: number) => boolean,
): boolean {
  let passed = 0;
  for (let k = 0; k < SAMPLED_ROWS; k++) {
    // Multiples of the golden ratio, which keep step with no grid.
    const i = Math.floor(((k * 0.618033988749895) % 1) * (n - 1));
    if (test(columns[rowStart[i + 1] - base] - columns[rowStart[i] - base])) passed++;
  }
  return passed > SAMPLED_ROWS / 2;
}

/**
 * The rows in the order of a breadth-first search, which keeps neighbours near, except that each
 * waits for the rows that it depends on. The factor is triangular in this order too.
 */
function localSequence(session: Session, source: Source, triangles: Triangles): Int32Array {
  const { scratch, team } = session;
  const { n, hermitian } = source.matrix;
  return scratch.scope(() => {
    const rank = scratch.integers(n);
    const seen = scratch.integers(Math.ceil(n / 4)).fill(0);
    const search = scratch.record(scratch.integers(n + 1).byteOffset, seen.byteOffset, 0, 0);
    const parts = hermitian ? [triangles.lower, triangles.upper] : [wholePart(session, source), 0];
    for (const rows of source.chunks)
      team.call('visit', ...rows, ...parts, search, rank.byteOffset);
    raise(session, source, triangles, rank, 0);
    return countingSort(identityOrder(n), rank, n);
  });
}
