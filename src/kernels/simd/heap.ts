const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;

/** A task covers 64 kB of a vector, or about 2048 rows: no job that fits in 4 GiB has more. */
const MAX_TASKS = 2 ** 16;

/** 4 kB for the scheduler's words, then a cache line for each task. */
const RESERVED_BYTES = 4096 + 64 * MAX_TASKS;

export const alignUp = (bytes: number): number => Math.ceil(bytes / 64) * 64;

/**
 * WebAssembly memory as a stack of arrays with unspecified contents. The memory is shared even
 * without threads, because then growing it leaves the arrays valid.
 */
export class Heap {
  readonly memory = new WebAssembly.Memory({
    initial: Math.ceil(RESERVED_BYTES / PAGE_BYTES),
    maximum: MAX_PAGES,
    shared: true,
  });
  private top = RESERVED_BYTES;

  /** Grows the memory for that many more bytes. Returns whether they could be had. */
  reserve(bytes: number): boolean {
    const pages = Math.ceil((this.top + bytes) / PAGE_BYTES);
    const missing = pages - this.memory.buffer.byteLength / PAGE_BYTES;
    // The last page stays unused, so that no address just past an array wraps round.
    if (pages >= MAX_PAGES) return false;
    try {
      if (missing > 0) this.memory.grow(missing);
      return true;
    } catch {
      return false;
    }
  }

  /** Frees whatever `task` allocates when it ends. */
  scope<Result>(task: () => Result): Result {
    const { top } = this;
    try {
      return task();
    } finally {
      this.top = top;
    }
  }

  doubles(length: number): Float64Array {
    const address = this.take(8 * length);
    return new Float64Array(this.memory.buffer, address, length);
  }

  integers(length: number): Int32Array {
    const address = this.take(4 * length);
    return new Int32Array(this.memory.buffer, address, length);
  }

  copyOf<T extends Int32Array | Float64Array>(array: T): T {
    const copy =
      array.BYTES_PER_ELEMENT === 4 ? this.integers(array.length) : this.doubles(array.length);
    copy.set(array);
    return copy as T;
  }

  private take(bytes: number): number {
    if (!this.reserve(alignUp(bytes))) throw new RangeError('WebAssembly memory is exhausted');
    const address = this.top;
    this.top += alignUp(bytes);
    return address;
  }
}
