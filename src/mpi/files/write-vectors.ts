// The ranks hand their rows to rank 0 in turn, which keeps them in a file that has no name. So they can all
// have left before the output is begun, and one that dies leaves nothing behind.
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blameFile } from '../../io/file-error';
import type { Vector } from '../../io/vector';
import { arrayHeading, arrayValues, vectorText } from '../../io/write';
import type { VectorWriteOptions } from '../../io/write';
import { widthOf } from '../../kernels/scalar';
import type { Ownership } from '../matrix/ownership';
import { isShared } from '../world/communicator';

/** Numbers that are formatted at a time. */
const PIECE = 2 ** 16;

/** As `vectorText`, from each rank's rows. Only rank 0 may read the text, and it needs no other rank to. */
export function vectorTextAcross(
  ownership: Ownership,
  vectors: readonly Vector[],
  { format, comment }: VectorWriteOptions,
): Iterable<string> {
  const { n, communicator } = ownership;
  const [{ field }] = vectors;
  const width = widthOf(field);
  const spool = communicator.enter('write', () => {
    try {
      return spooled(ownership, vectors);
    } catch (error) {
      throw isShared(error) ? error : blameFile(`a temporary file in ${tmpdir()}`, 'write', error);
    }
  });

  function piece(column: number, first: number, rows: number): Vector {
    const values = new Float64Array(width * Math.min(rows, n - first));
    readSync(spool, values, 0, values.byteLength, 8 * width * (column * n + first));
    return { field, values };
  }
  function* byRows(): Generator<string> {
    const rows = Math.ceil(PIECE / vectors.length);
    for (let first = 0; first === 0 || first < n; first += rows) {
      const pieces = vectors.map((_, j) => piece(j, first, rows));
      yield* vectorText(pieces, { format, comment: first === 0 ? comment : undefined });
    }
    closeSync(spool);
  }
  function* byColumns(): Generator<string> {
    yield* arrayHeading(field, n, vectors.length, comment);
    for (let j = 0; j < vectors.length; j++) {
      for (let first = 0; first < n; first += PIECE) yield* arrayValues(piece(j, first, PIECE));
    }
    closeSync(spool);
  }
  return format === 'csv' ? byRows() : byColumns();
}

/** On rank 0, the descriptor of a file with the doubles of each vector in turn. */
function spooled({ communicator, starts }: Ownership, vectors: readonly Vector[]): number {
  const { rank, size } = communicator;
  const spool = rank === 0 ? nameless() : -1;
  for (const { field, values } of vectors) {
    if (rank === 0) writeFileSync(spool, values);
    for (let sender = 1; sender < size; sender++) {
      const length = rank === 0 ? widthOf(field) * (starts[sender + 1] - starts[sender]) : 0;
      const incoming = length > 0 ? [{ rank: sender, data: new Float64Array(length) }] : [];
      communicator.post(
        rank === sender && values.length ? [{ rank: 0, data: values }] : [],
        incoming,
      );
      communicator.wait();
      for (const { data } of incoming) writeFileSync(spool, data);
    }
  }
  return spool;
}

function nameless(): number {
  const path = join(tmpdir(), `sparse-f11-${randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
