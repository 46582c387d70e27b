import type { Communicator } from './communicator';
import type { Parcel } from './transport';

/** A list of numbers that grows. */
export class Letter {
  private data = new Float64Array(64);
  private length = 0;

  put(value: number): this {
    if (this.length === this.data.length) {
      const longer = new Float64Array(2 * this.length);
      longer.set(this.data);
      this.data = longer;
    }
    this.data[this.length++] = value;
    return this;
  }

  /** Element k of an array with `width` numbers to an element. */
  putElement(array: ArrayLike<number>, k: number, width: number): this {
    for (let part = 0; part < width; part++) this.put(array[width * k + part]);
    return this;
  }

  get contents(): Float64Array {
    return this.data.subarray(0, this.length);
  }
}

/** Letters to any ranks, this one included, which all ranks then deliver at once. */
export class Mail {
  private letters: Letter[] = [];

  constructor(private readonly communicator: Communicator) {}

  to(rank: number): Letter {
    return (this.letters[rank] ??= new Letter());
  }

  /** What the others have written to this rank, in their order. The mail is then empty again. */
  deliver(): Parcel[] {
    const parcels = this.letters.flatMap((letter, rank) => ({ rank, data: letter.contents }));
    this.letters = [];
    return this.communicator.deliver(parcels);
  }
}

/** The number of records of `length` numbers in some parcels. */
export function recordCount(parcels: readonly Parcel[], length: number): number {
  return parcels.reduce((count, { data }) => count + data.length / length, 0);
}

/** Visits each record of `length` numbers, which begins at `data[at]`. */
export function forEachRecord(
  parcels: readonly Parcel[],
  length: number,
  visit: (data: Float64Array, at: number, sender: number) => void,
): void {
  for (const { data, rank } of parcels) {
    for (let at = 0; at < data.length; at += length) visit(data, at, rank);
  }
}
