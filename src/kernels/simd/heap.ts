const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;

/** The smallest tasks of a large job cover 64 kB of a vector, so no job that fits in 4 GiB has more. */
const MAX_TASKS = 2 ** 16;

/** 4 kB for the scheduler's words, then the state of each task. */
const RESERVED_BYTES = 4096 + 16 * MAX_TASKS;

export const alignUp = (bytes: number): number => Math.ceil(bytes / 64) * 64;

/** The memory is shared even without threads, because then growing it leaves the arrays valid. */
function sharedMemory(): WebAssembly.Memory {
  const initial = Math.ceil(RESERVED_BYTES / PAGE_BYTES);
  return new WebAssembly.Memory({ initial, maximum: MAX_PAGES, shared: true });
}

/** WebAssembly memory as a stack of arrays with unspecified contents. */
export class Heap {
  /** The last page stays unused, so that no address just past an array wraps round. */
  constructor(
    readonly memory = sharedMemory(),
    private top = RESERVED_BYTES,
    private readonly end = (MAX_PAGES - 1) * PAGE_BYTES,
  ) {}

  /** Grows the memory for that many more bytes. Returns whether they could be had. */
  reserve(bytes: number): boolean {
    if (this.top + bytes > this.end) return false;
    const missing = Math.ceil((this.top + bytes - this.memory.buffer.byteLength) / PAGE_BYTES);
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

  /** The address of that many bytes. */
  take(bytes: number): number {
    if (!this.reserve(alignUp(bytes))) throw new RangeError('WebAssembly memory is exhausted');
    const address = this.top;
    this.top += alignUp(bytes);
    return address;
  }

  /** A second stack, inside this one. */
  nest(bytes: number): Heap {
    return new Heap(this.memory, this.take(bytes), this.top);
  }

  doubles(length: number): Float64Array {
    const address = this.take(8 * length);
    return new Float64Array(this.memory.buffer, address, length);
  }

  integers(length: number): Int32Array {
    const address = this.take(4 * length);
    return new Int32Array(this.memory.buffer, address, length);
  }

  /** V8 copies to shared memory byte by byte unless both ends lie alike within a word of 8 bytes. */
  copyOf<T extends Int32Array | Float64Array>(array: T): T {
    const skipped = (array.byteOffset % 8) / 4;
    const copy =
      array.BYTES_PER_ELEMENT === 4
        ? this.integers(array.length + skipped).subarray(skipped)
        : this.doubles(array.length);
    copy.set(array);
    return copy as T;
  }

  /** The address of a structure that the kernels read: these integers, one after another. */
  record(...fields: number[]): number {
    return this.copyOf(Int32Array.from(fields)).byteOffset;
  }
}
