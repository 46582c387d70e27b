import { freeAddressBytes } from '../threads/limits';
import { Team } from '../threads/team';
import { binary } from './binary.generated';
import { Heap } from './heap';

/** After this long without a solve, the memory and the workers are let go. */
const LINGER_MILLISECONDS = 30_000;

/** The memory takes 10 GiB of addresses, and must not starve the rest of the process of them. */
const MIN_ADDRESS_BYTES = 11 * 2 ** 30;

let compiled: WebAssembly.Module | undefined;
let current: Engine | undefined;
let unavailable: boolean | undefined;
let linger: ReturnType<typeof setTimeout> | undefined;

/**
 * The memory and the threads that the solves of a process share. Fresh memory costs a page fault
 * every 4 kB and 10 GiB of address space, so successive solves reuse one.
 */
export class Engine {
  readonly heap = new Heap();
  readonly team: Team;

  private constructor() {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(binary), (c) => c.charCodeAt(0)));
    this.team = new Team(compiled, this.heap.memory);
  }

  /** Nothing where WebAssembly, its SIMD instructions or its memory cannot be had. */
  static acquire(): Engine | undefined {
    // A worker that was given up for lost may yet write to its memory.
    if (current?.team.disbanded) release();
    unavailable ??= freeAddressBytes() < MIN_ADDRESS_BYTES;
    try {
      if (!unavailable) current ??= new Engine();
    } catch {
      // A refusal of memory comes only after several garbage collections: do not ask twice.
      unavailable = true;
    }
    clearTimeout(linger);
    if (current) linger = setTimeout(release, LINGER_MILLISECONDS);
    linger?.unref?.();
    return current;
  }
}

function release(): void {
  current?.team.disband();
  current = undefined;
}
