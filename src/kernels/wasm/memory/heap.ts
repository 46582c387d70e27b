const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;

/** The last page stays unused, so that no address just past an array wraps round. */
export const HEAP_BYTES = (MAX_PAGES - 1) * PAGE_BYTES;

/** Every block begins on a cache line. */
export const alignUp = (bytes: number): number => Math.ceil(bytes / 64) * 64;

export class HeapExhausted extends RangeError {
  constructor() {
    super('WebAssembly memory is exhausted');
  }
}

/**
 * One WebAssembly memory, handed out in blocks. The lowest gap that fits is taken, because a page
 * that has been used before costs no fault and adds nothing to the resident size.
 */
export class Heap {
  /** Shared even without threads, because then growing it leaves the arrays valid. */
  readonly memory: WebAssembly.Memory;
  /** Ascending, and never adjacent. */
  private readonly gaps: { start: number; end: number }[];
  /** The memory has a new one each time it grows. */
  private readonly buffers = new WeakSet<ArrayBufferLike>();

  /** @param reserved The bytes at the start that are never handed out. */
  constructor(reserved: number) {
    const initial = Math.ceil(reserved / PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial, maximum: MAX_PAGES, shared: true });
    this.gaps = [{ start: reserved, end: HEAP_BYTES }];
  }

  get freeBytes(): number {
    return this.gaps.reduce((sum, { start, end }) => sum + end - start, 0);
  }

  holds(array: ArrayBufferView): boolean {
    return this.buffers.has(array.buffer);
  }

  /**
   * The address of a block with unspecified contents.
   * @param bytes A positive multiple of 64.
   * @throws HeapExhausted
   */
  allocate(bytes: number): number {
    const k = this.gaps.findIndex(({ start, end }) => end - start >= bytes);
    if (k < 0) throw new HeapExhausted();
    const gap = this.gaps[k];
    const address = gap.start;
    this.growTo(address + bytes);
    gap.start += bytes;
    if (gap.start === gap.end) this.gaps.splice(k, 1);
    return address;
  }

  release(address: number, bytes: number): void {
    const { gaps } = this;
    const freed = { start: address, end: address + bytes };
    let k = gaps.findLastIndex(({ start }) => start < address) + 1;
    if (gaps[k]?.start === freed.end) freed.end = gaps.splice(k, 1)[0].end;
    if (gaps[k - 1]?.end === freed.start) freed.start = gaps.splice(--k, 1)[0].start;
    gaps.splice(k, 0, freed);
  }

  private growTo(end: number): void {
    const missing = Math.ceil((end - this.memory.buffer.byteLength) / PAGE_BYTES);
    try {
      if (missing > 0) this.memory.grow(missing);
    } catch {
      throw new HeapExhausted();
    }
    this.buffers.add(this.memory.buffer);
  }
}
