/** The server's copy of one of the caller's arrays. */
import type { Argument } from '../../description';
import type { Request, Transfer } from './channel';

export type Numbers = Float64Array | Int32Array;

/** Elements from `start` to before `end`, counted from 0. */
export type Span = readonly [start: number, end: number];

/** Storage by argument name, kept between calls: fresh pages cost more than the copy into them. */
const pool = new Map<string, ArrayBuffer>();

function pooled(key: string, bytes: number): ArrayBuffer {
  if ((pool.get(key)?.byteLength ?? -1) < bytes) pool.set(key, new ArrayBuffer(bytes));
  return pool.get(key)!;
}

const holdsDoubles = ({ type }: Argument): boolean => type === 'real' || type === 'complex';

const HOLLOW = { floats: new Float64Array(0), integers: new Int32Array(0) };

/** An array that the logic may check but must not use. */
export function hollow(argument: Argument): Numbers {
  return holdsDoubles(argument) ? HOLLOW.floats : HOLLOW.integers;
}

export class Mirror {
  data: Numbers;
  /** The size of an element in the caller's memory. */
  readonly elementBytes: number;
  /** The numbers of `data` in one element. */
  private readonly width: number;
  /** The caller's integers have 64 bits, and pass through a second array. */
  private readonly wide: boolean;

  constructor(
    private readonly argument: Argument,
    { signature, integerBytes }: Request,
    public address: bigint,
    length: number,
  ) {
    const { name, type } = argument;
    const Type = holdsDoubles(argument) ? Float64Array : Int32Array;
    const isInteger = type === 'integer' || (type === 'logical' && signature.api === 'FL');
    this.width = type === 'complex' ? 2 : 1;
    this.wide = isInteger && integerBytes === 8;
    this.elementBytes = this.wide ? 8 : this.width * Type.BYTES_PER_ELEMENT;
    const count = length * this.width;
    const bytes = count * Type.BYTES_PER_ELEMENT;
    // A solve by reverse communication keeps its weights beyond the call.
    const buffer = name === 'wgt' ? new ArrayBuffer(bytes) : pooled(name, bytes);
    this.data = new Type(buffer, 0, count);
  }

  /** Where to receive a span. `settle` must follow. */
  incoming(span: Span): Transfer {
    const [start, end] = span;
    const data = this.wide
      ? this.halves(span)
      : this.data.subarray(start * this.width, end * this.width);
    return { address: this.address + BigInt(start * this.elementBytes), data };
  }

  /** Narrows what was received. Returns the first element that does not fit, if there is one. */
  settle(span: Span): { index: number; value: bigint } | undefined {
    if (!this.wide) return undefined;
    const [start, end] = span;
    const [halves, data] = [this.halves(span), this.data];
    for (let k = start, at = 0; k < end; k++, at += 2) {
      data[k] = halves[at];
      if (halves[at + 1] === halves[at] >> 31) continue;
      return { index: k, value: (BigInt(halves[at + 1]) << 32n) + BigInt(halves[at] >>> 0) };
    }
    return undefined;
  }

  outgoing(span: Span): Transfer {
    if (this.wide) {
      const [start, end] = span;
      const [halves, data] = [this.halves(span), this.data];
      for (let k = start, at = 0; k < end; k++, at += 2) {
        halves[at] = data[k];
        halves[at + 1] = data[k] >> 31;
      }
    }
    return this.incoming(span);
  }

  /** A span as 64-bit integers, low half first. */
  private halves([start, end]: Span): Int32Array {
    const buffer = pooled(`${this.argument.name}, wide`, 8 * this.data.length);
    return new Int32Array(buffer, 8 * start, 2 * (end - start));
  }
}
