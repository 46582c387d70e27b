import { InputError } from '../input-error';
import type { ExecutionOptions } from '../kernels/execution';
import { widthOf } from '../kernels/scalar';
import type { Field } from '../kernels/scalar';
import type { RowStorage } from './row-arithmetic';

/** Where a factorization may put its entries. */
export interface Room {
  /** Arrays to write into. If the factor outgrows them it moves to new ones. */
  readonly storage?: RowStorage;
  /** The most entries that the factor may have. */
  readonly maxEntries?: number;
  /** Whether it may work in WebAssembly memory. */
  readonly backend?: ExecutionOptions['backend'];
}

export class FactorTooLarge extends InputError {
  constructor(readonly maxEntries: number) {
    super(`the factor needs more than the ${maxEntries} entries that there is room for`);
  }
}

/** Offsets of complex values must stay within 32-bit integers. */
const ENTRY_LIMIT = 2 ** 30 - 1;

/** The growing entries of a factor, with any integer tags that its algorithm keeps beside them. */
export class FactorStore implements RowStorage {
  columns: Int32Array;
  values: Float64Array;
  tags: Int32Array[];
  private readonly width: number;
  private readonly maxEntries: number;
  private capacity: number;

  constructor(field: Field, expected: number, room: Room, tagCount: number) {
    this.width = widthOf(field);
    this.maxEntries = Math.min(room.maxEntries ?? ENTRY_LIMIT, ENTRY_LIMIT);
    this.capacity = Math.min(expected, this.maxEntries, room.storage?.columns.length ?? expected);
    this.columns = room.storage?.columns ?? new Int32Array(this.capacity);
    this.values = room.storage?.values ?? new Float64Array(this.capacity * this.width);
    this.tags = Array.from({ length: tagCount }, () => new Int32Array(this.capacity));
  }

  /** Makes room for `count` entries in all. The arrays may be replaced. */
  reserve(count: number): void {
    if (count > this.capacity) this.grow(count);
  }

  /** The first `count` entries. */
  take(count: number): RowStorage {
    return {
      columns: this.columns.subarray(0, count),
      values: this.values.subarray(0, count * this.width),
    };
  }

  private grow(count: number): void {
    if (count > this.maxEntries) throw new FactorTooLarge(this.maxEntries);
    const fits = count <= this.columns.length;
    const ceiling = Math.min(this.maxEntries, fits ? this.columns.length : Infinity);
    const capacity = (this.capacity = Math.min(Math.ceil(1.5 * count), ceiling));
    this.tags = this.tags.map((tag) => moved(tag, new Int32Array(capacity)));
    if (fits) return;
    this.columns = moved(this.columns, new Int32Array(capacity));
    this.values = moved(this.values, new Float64Array(capacity * this.width));
  }
}

function moved<T extends Int32Array | Float64Array>(from: T, to: T): T {
  to.set(from.subarray(0, to.length));
  return to;
}
