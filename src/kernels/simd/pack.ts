import { widthOf } from '../scalar';
import type { Field } from '../scalar';
import { slabRowsOf } from '../threads/schedule';
import type { Task } from '../threads/schedule';
import type { Team } from '../threads/team';
import type { Heap } from './heap';
import type { Session } from './session';
import type { Source } from './source';

/** The slots of the streams in the descriptor. */
const INDICES = 1;
const VALUES = 2;

/** Rows in the form that the sparse kernels read: `Packed` in assembly/layout.ts. */
export class Packed {
  readonly address: number;
  readonly start: Int32Array;
  readonly descriptor: Int32Array;

  constructor(
    heap: Heap,
    readonly n: number,
    reversed = false,
  ) {
    this.start = heap.integers(n + 2).fill(0);
    this.descriptor = heap.copyOf(Int32Array.of(this.start.byteOffset, 0, 0, reversed ? n - 1 : 0));
    this.address = this.descriptor.byteOffset;
  }
}

/** The memory for the streams of one or two parts. It is taken first, to outlive their source. */
export class Streams {
  private indices: number;
  private values: number;

  constructor(
    heap: Heap,
    private readonly field: Field,
    rows: number,
    entries: number,
  ) {
    this.indices = heap.integers(rows + entries).byteOffset;
    this.values = heap.doubles(entries * widthOf(field) + 2).byteOffset;
  }

  /** Gives a part, whose entries have been counted, its share. */
  assign({ descriptor, start, n }: Packed): void {
    descriptor[INDICES] = this.indices;
    descriptor[VALUES] = this.values;
    this.indices += 4 * (n + start[n + 1]);
    this.values += 8 * widthOf(this.field) * start[n + 1];
  }
}

/** Where the entries of a source go. */
export interface Destination {
  readonly streams: Streams;
  /** The whole matrix, or L and U, each with the tasks that will read it. */
  readonly parts: readonly { readonly packed: Packed; readonly tasks: readonly Task[] }[];
  /** Receives the diagonal of a factor. */
  readonly pivots?: Float64Array;
  /** In the heap, and zero: receives the sum of sizes in each row of a matrix. */
  readonly rowSums?: Float64Array;
  /** In the heap: the new place of each row, and of each column. */
  readonly rowAt: Int32Array;
  readonly columnAt: Int32Array;
}

/** What `pack` borrows while it forms the blocks. */
export function scratchBytes(team: Team): number {
  return team.size * team.constant('SCRATCH_BYTES');
}

/** Counts the entries of each row, copies them to their places, then forms the blocks. */
export function pack(session: Session, source: Source, destination: Destination): void {
  const { heap, team } = session;
  const { field, n } = source.matrix;
  const { streams, parts, pivots, rowSums, rowAt, columnAt } = destination;
  const [lower, upper = lower] = parts.map(({ packed }) => packed.address);
  const args = [
    source.address,
    rowAt.byteOffset,
    columnAt.byteOffset,
    lower,
    upper,
    pivots?.byteOffset ?? 0,
  ];

  const shared = session.sharedJob();
  for (const chunks = source.chunks(); !chunks.next().done;) session.run('count', shared, ...args);
  for (const { packed } of parts) {
    team.call('accumulate', 1, packed.n + 2, packed.start.byteOffset);
    streams.assign(packed);
  }
  let warmed = 0;
  for (const rows of source.chunks()) {
    const reach = Math.min(n, slabRowsOf(n) * Math.ceil(rows[1] / slabRowsOf(n)));
    if (reach > warmed) {
      for (const { packed } of parts)
        session.run('warm', shared, warmed, reach, packed.address, 8 * widthOf(field));
    }
    warmed = reach;
    heap.scope(() => {
      source.loadValues(...rows);
      session.run(`${field}Fill`, shared, ...args);
      if (rowSums)
        team.call('rowSums', ...rows, source.address, rowSums.byteOffset, widthOf(field) - 1);
    });
  }

  const scratch = heap.doubles(scratchBytes(team) / 8).byteOffset;
  for (const { packed, tasks } of parts) {
    const independent = tasks.map((task) => ({ ...task, after: 0 }));
    const job = session.job({ serial: independent, parallel: independent });
    session.run(`${field}Seal`, job, packed.address, Number(pivots !== undefined), scratch);
  }
}
