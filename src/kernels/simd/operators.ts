import type { Apply } from '../dense';
import { widthOf } from '../scalar';
import { entryCount } from '../storage';
import type { CompressedRows, Factor } from '../storage';
import { scheduleLevels, slabRowsOf } from '../threads/schedule';
import { pack, Packed, Streams } from './pack';
import type { Session } from './session';
import { Source } from './source';

const TASK_ROWS = 2048;
/** Fewer levels than this are the mark of an irregular numbering. */
const FEW_LEVELS = 64;

/** x ↦ Ax, with the rows and the columns moved to the given places. */
export function simdProduct(
  session: Session,
  matrix: CompressedRows,
  rowAt: Int32Array,
  columnAt = rowAt,
  rowSums?: Float64Array,
): Apply {
  const { heap } = session;
  const { field, n, hermitian } = matrix;
  const packed = new Packed(heap, n);
  const streams = new Streams(heap, field, n, entryCount(matrix) * (hermitian ? 2 : 1));
  const job = session.evenJob(n, TASK_ROWS, slabRowsOf(n));
  heap.scope(() =>
    pack(session, new Source(heap, matrix), {
      streams,
      parts: [{ packed, tasks: job.serial }],
      rowSums,
      rowAt,
      columnAt,
    }),
  );
  return (x, y) => session.run(`${field}Product`, job, packed.address, x.byteOffset, y.byteOffset);
}

export interface TriangularSolver {
  /** In the heap: where each stage lies in the vectors. */
  readonly position: Int32Array;
  /** The solves with L, D and U. Input and output may be one vector. */
  readonly solve: Apply;
}

export function triangularSolver(session: Session, factor: Factor): TriangularSolver {
  const { heap, team } = session;
  const { field, n, hermitian } = factor;
  const lower = new Packed(heap, n);
  // U is stored last row first, so that it too streams forwards.
  const upper = new Packed(heap, n, true);
  const streams = new Streams(heap, field, 2 * n, (entryCount(factor) - n) * (hermitian ? 2 : 1));
  const pivots = heap.doubles(n * widthOf(field));
  const position = heap.integers(n).fill(0);

  const schedule = heap.scope(() => {
    const source = new Source(heap, factor);
    // Until it is scheduled, `position` holds the level of each row.
    const args = [source.address, position.byteOffset];
    let highest = 0;
    for (const rows of source.chunks()) highest = team.call('levels', ...rows, ...args, highest);
    if (highest < FEW_LEVELS) {
      for (const rows of source.chunks()) team.call('splitLevels', ...rows, ...args);
    }
    const { forward, backward } = scheduleLevels(position);
    const parts = [
      { packed: lower, tasks: forward.serial },
      { packed: upper, tasks: backward.serial },
    ];
    pack(session, source, { streams, parts, pivots, rowAt: position, columnAt: position });
    return { forward, backward };
  });

  const forward = session.job(schedule.forward);
  const backward = session.job(schedule.backward);
  const solve: Apply = (y, x) => {
    session.run(`${field}Forward`, forward, lower.address, y.byteOffset, x.byteOffset);
    session.run(`${field}Backward`, backward, upper.address, pivots.byteOffset, x.byteOffset);
  };
  return { position, solve };
}
