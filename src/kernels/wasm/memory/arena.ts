import { copy } from '../../bytes';
import type { NumberArray } from '../../bytes';
import { alignUp } from './heap';
import type { Heap } from './heap';

/** The size of each block as it was asked for, by its address. */
type Blocks = Map<number, number>;

const footprint = (bytes: number): number => alignUp(bytes || 1);

/** The heap is held weakly, so that it can be collected together with its last owner. */
const forgotten = new FinalizationRegistry<{ heap: WeakRef<Heap>; blocks: Blocks }>(
  ({ heap, blocks }) =>
    blocks.forEach((bytes, address) => heap.deref()?.release(address, footprint(bytes))),
);

/** The blocks of the heap that one owner holds. New arrays have unspecified contents. */
export class Arena {
  private readonly blocks: Blocks = new Map();

  constructor(readonly heap: Heap) {}

  /** An arena that outlasts the call that makes it. If it is forgotten, the garbage collector frees it. */
  static lasting(heap: Heap): Arena {
    const arena = new Arena(heap);
    forgotten.register(arena, { heap: new WeakRef(heap), blocks: arena.blocks });
    return arena;
  }

  /** @throws HeapExhausted */
  take(bytes: number): number {
    const address = this.heap.allocate(footprint(bytes));
    this.blocks.set(address, bytes);
    return address;
  }

  sizeAt(address: number): number {
    return this.blocks.get(address)!;
  }

  doubles(length: number): Float64Array {
    const address = this.take(8 * length);
    return new Float64Array(this.heap.memory.buffer, address, length);
  }

  integers(length: number): Int32Array {
    const address = this.take(4 * length);
    return new Int32Array(this.heap.memory.buffer, address, length);
  }

  copyOf<T extends NumberArray>(array: T): T {
    const room = array.BYTES_PER_ELEMENT === 4 ? 'integers' : 'doubles';
    return copy(array, this[room](array.length) as T);
  }

  free(address: number): void {
    this.heap.release(address, footprint(this.sizeAt(address)));
    this.blocks.delete(address);
  }

  dispose(): void {
    for (const address of this.blocks.keys()) this.free(address);
  }
}

/** Runs `task` with an arena that lasts as long as it does. */
export function withArena<Result>(heap: Heap, task: (scratch: Arena) => Result): Result {
  const scratch = new Arena(heap);
  try {
    return task(scratch);
  } finally {
    scratch.dispose();
  }
}
