import { fieldOf, MIRROR_SIGNS } from '../../io/header';
import type { Header } from '../../io/header';
import { readTable } from '../../io/read-vector';
import type { Table, TableOptions } from '../../io/table/table';
import type { Vector } from '../../io/vector';
import { widthOf } from '../../kernels/scalar';
import { forEachMailed, putEntry } from '../matrix/entries';
import type { Ownership } from '../matrix/ownership';
import { Mail } from '../world/mail';
import { readOnFirst } from './relay';
import type { Sink } from './relay';

/**
 * As `readTable`, but each rank receives its own rows. A Matrix Market file is spread as it is read. What a
 * plain or CSV file means is not certain before its last line, so rank 0 holds that until then.
 */
export async function readTableAcross(
  ownership: Ownership,
  path: string,
  options: TableOptions,
): Promise<Table> {
  const { communicator } = ownership;
  let whole: Vector[] | undefined;
  const { sink, rest } = await readOnFirst(
    communicator,
    ([header, count]: [Header, number]) => new ColumnAssembly(ownership, header, count),
    async (begin) => {
      const { vectors, ...rest } = await readTable(path, options, false, (header, _, count) => ({
        add: begin([header, count]),
        finish: () => ({ vectors: [] }),
      }));
      whole = vectors;
      return rest;
    },
  );
  const vectors = sink?.vectors ?? communicator.enter('read', () => scatter(ownership, whole));
  return { ...rest, vectors };
}

/** Each rank's rows of the vectors that rank 0 gives. */
export function scatter({ communicator, starts }: Ownership, whole?: Vector[]): Vector[] {
  const headings = communicator.broadcast(whole?.map(({ field, name }) => ({ field, name })));
  return headings.map((heading, j) => {
    const width = widthOf(heading.field);
    const parcels = Array.from({ length: whole ? communicator.size : 0 }, (_, rank) => ({
      rank,
      data: whole![j].values.subarray(width * starts[rank], width * starts[rank + 1]),
    }));
    const [own] = communicator.deliver(parcels);
    return { ...heading, values: own?.data.slice() ?? new Float64Array(0) };
  });
}

class ColumnAssembly implements Sink {
  readonly vectors: Vector[];
  private readonly mail: Mail;

  constructor(
    private readonly ownership: Ownership,
    private readonly header: Header,
    count: number,
  ) {
    const field = fieldOf(header);
    const length = widthOf(field) * ownership.count;
    this.vectors = Array.from({ length: count }, () => ({
      field,
      values: new Float64Array(length),
    }));
    this.mail = new Mail(ownership.communicator);
  }

  add(row: number, column: number, re: number, im: number): void {
    const { symmetry } = this.header;
    this.put(row, column, re, im);
    if (symmetry === 'general' || row === column) return;
    const [reSign, imSign] = MIRROR_SIGNS[symmetry];
    this.put(column, row, reSign * re, imSign * im);
  }

  flush(): void {
    const field = fieldOf(this.header);
    const width = widthOf(field);
    forEachMailed(this.mail.deliver(), field, (row, column, re, im) => {
      const at = width * (row - this.ownership.first);
      this.vectors[column].values[at] += re;
      if (width === 2) this.vectors[column].values[at + 1] += im;
    });
  }

  private put(row: number, column: number, re: number, im: number): void {
    putEntry(this.mail.to(this.ownership.ownerOf(row)), fieldOf(this.header), row, column, re, im);
  }
}
