import { InputError } from '../../input-error';
import { accumulate, identityOrder } from '../../kernels/storage';
import type { Communicator } from '../world/communicator';

/** The last position in an ascending list whose element is at most `key`. */
export function lastUpTo(list: Int32Array, key: number): number {
  let low = 0;
  for (let count = list.length; count > 1; count -= count >> 1) {
    if (list[low + (count >> 1)] <= key) low += count >> 1;
  }
  return low;
}

/** A multiple of every number of unknowns from 1 to 6. */
const ANY_NODE = 60;

/** Which rank owns each row: each has a run of them, which may be empty, in the order of the ranks. */
export class Ownership {
  readonly n: number;
  /** This rank's rows. */
  readonly first: number;
  readonly end: number;
  readonly count: number;

  /** @param starts The first row of each rank, and then n. */
  constructor(
    readonly communicator: Communicator,
    readonly starts: Int32Array,
  ) {
    const { rank, size } = communicator;
    [this.first, this.end, this.n] = [starts[rank], starts[rank + 1], starts[size]];
    this.count = this.end - this.first;
  }

  /** @param nodeSize So many rows in turn stay together. Absent: any usual number, if the shares are large. */
  static even(communicator: Communicator, n: number, nodeSize?: number): Ownership {
    const { size } = communicator;
    const unit = nodeSize ?? (n > 20 * ANY_NODE * size ? ANY_NODE : 1);
    const starts = Int32Array.from(
      { length: size + 1 },
      (_, rank) => unit * Math.floor((rank * n) / (size * unit)),
    );
    starts[size] = n;
    return new Ownership(communicator, starts);
  }

  /** From the number of rows that each rank gives. */
  static ofCounts(communicator: Communicator, count: number): Ownership {
    return new Ownership(
      communicator,
      accumulate(Int32Array.of(0, ...communicator.gather([count]))),
    );
  }

  /** From the range that each rank gives. An empty one may lie anywhere. */
  static ofRanges(communicator: Communicator, n: number, first: number, end: number): Ownership {
    const ranges = communicator.gather([first, end]);
    const starts = new Int32Array(communicator.size + 1);
    const rule = `the ranks must own rows 0 to ${n - 1} in turn`;
    for (let rank = 0; rank < communicator.size; rank++) {
      const [from, to] = ranges.subarray(2 * rank);
      if (from < to && from !== starts[rank])
        throw new InputError(
          `owned begins at ${from} on rank ${rank}, not at ${starts[rank]}; ${rule}`,
        );
      starts[rank + 1] = starts[rank] + to - from;
    }
    if (starts.at(-1) !== n) throw new InputError(`owned leaves out row ${starts.at(-1)}; ${rule}`);
    return new Ownership(communicator, starts);
  }

  /** The ranks that have any rows. */
  get owners(): Int32Array {
    const { starts, communicator } = this;
    return identityOrder(communicator.size).filter((rank) => starts[rank] < starts[rank + 1]);
  }

  owns(row: number): boolean {
    return row >= this.first && row < this.end;
  }

  ownerOf(row: number): number {
    return lastUpTo(this.starts, row);
  }
}
