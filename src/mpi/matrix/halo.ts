// The ghosts of a rank are the elements of other ranks' vectors that it reads.
import { identityOrder } from '../../kernels/storage';
import type { Communicator } from '../world/communicator';
import { Mail } from '../world/mail';
import type { Letter } from '../world/mail';
import type { Parcel } from '../world/transport';
import type { Ownership } from './ownership';

type Numbers = Float64Array | Int32Array;

/** One direction of an exchange: the neighbours, and the local index of each element in their messages. */
interface Side {
  readonly neighbours: readonly { readonly rank: number; readonly count: number }[];
  readonly indices: Int32Array;
}

/** The messages of one side, which lie one after another. */
interface Buffers {
  readonly whole: Float64Array;
  readonly parcels: readonly Parcel[];
}

export class Halo {
  private readonly communicator: Communicator;
  private readonly own: Side;
  private readonly foreign: Side;
  /** By the numbers in an element. */
  private readonly buffers: { own: Buffers; foreign: Buffers }[] = [];

  /**
   * @param ghosts Their global rows.
   * @param locals Their local indices, which by default follow the rank's own.
   */
  constructor(
    ownership: Ownership,
    readonly ghosts: Int32Array,
    locals = identityOrder(ghosts.length, ownership.count),
  ) {
    const { communicator, first } = ownership;
    this.communicator = communicator;
    const wanted = new Mail(communicator);
    const byOwner: number[][] = [];
    ghosts.forEach((row, k) => {
      const owner = ownership.ownerOf(row);
      wanted.to(owner).put(row);
      (byOwner[owner] ??= []).push(locals[k]);
    });
    this.foreign = {
      neighbours: byOwner.flatMap(({ length }, rank) => ({ rank, count: length })),
      indices: Int32Array.from(byOwner.flat()),
    };
    const requests = wanted.deliver();
    this.own = {
      neighbours: requests.map(({ rank, data }) => ({ rank, count: data.length })),
      indices: Int32Array.from(
        requests.flatMap(({ data }) => Array.from(data, (row) => row - first)),
      ),
    };
  }

  /** The rank's own rows that others read, once for each reader. */
  get exported(): Int32Array {
    return this.own.indices;
  }

  /**
   * Begins an exchange, which goes on while the rank works.
   * @param places Where the exported rows lie in x.
   */
  send(x: Numbers, width: number, places = this.exported): void {
    const { own, foreign } = this.buffersFor(width);
    pack(x, places, width, own.whole);
    this.communicator.post(own.parcels, foreign.parcels);
  }

  /** Ends it. The values are in the order of the ghosts if those ascend, and last until the next exchange. */
  receive(width: number): Float64Array {
    this.communicator.wait();
    return this.buffersFor(width).foreign.whole;
  }

  /** Brings the ghosts up to date in a vector that has them after its own elements. */
  fill<T extends Numbers>(x: T, width = 1): T {
    this.send(x, width);
    const [values, { indices }] = [this.receive(width), this.foreign];
    for (let k = 0; k < indices.length; k++) {
      for (let part = 0; part < width; part++)
        x[width * indices[k] + part] = values[width * k + part];
    }
    return x;
  }

  /** The adjoint of `fill`: adds what the ghosts of such a vector hold to their owners' elements. */
  addBack(x: Float64Array, width = 1): void {
    const { own, foreign } = this.buffersFor(width);
    pack(x, this.foreign.indices, width, foreign.whole);
    this.communicator.post(foreign.parcels, own.parcels);
    this.communicator.wait();
    const [values, { indices }] = [own.whole, this.own];
    for (let k = 0; k < indices.length; k++) {
      for (let part = 0; part < width; part++)
        x[width * indices[k] + part] += values[width * k + part];
    }
  }

  /**
   * Fetches something of any length for each ghost, such as its row of a matrix.
   * @param write Describes one of the rank's own rows.
   * @param read Takes in the description at `data[at]` of the ghost with this local index, and returns its end.
   */
  fetch(
    write: (row: number, letter: Letter) => void,
    read: (index: number, data: Float64Array, at: number) => number,
  ): void {
    const mail = new Mail(this.communicator);
    let k = 0;
    for (const { rank, count } of this.own.neighbours) {
      for (const end = k + count; k < end; k++) write(this.own.indices[k], mail.to(rank));
    }
    k = 0;
    for (const { data } of mail.deliver()) {
      for (let at = 0; at < data.length;) at = read(this.foreign.indices[k++], data, at);
    }
  }

  private buffersFor(width: number): { own: Buffers; foreign: Buffers } {
    return (this.buffers[width] ??= {
      own: buffersOf(this.own, width),
      foreign: buffersOf(this.foreign, width),
    });
  }
}

function buffersOf({ neighbours, indices }: Side, width: number): Buffers {
  const whole = new Float64Array(width * indices.length);
  let end = 0;
  const parcels = neighbours.map(({ rank, count }) => ({
    rank,
    data: whole.subarray(end, (end += width * count)),
  }));
  return { whole, parcels };
}

function pack(x: Numbers, places: Int32Array, width: number, buffer: Float64Array): void {
  for (let k = 0; k < places.length; k++) {
    for (let part = 0; part < width; part++) buffer[width * k + part] = x[width * places[k] + part];
  }
}
