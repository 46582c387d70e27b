/**
 * What a `work` array carries from call to call, all of it in a head that the caller may copy: the
 * settings, the diagnostics, and the ticket of a solve, which is too large to be written there.
 */
import type { Norm } from '../../src/kernels/space';
import type { Method } from '../../src/krylov/settings';
import type { Variant } from '../description';
import type { Iteration } from './iteration';
import type { Ticket } from './solves';

export interface Head extends Iteration, Ticket {
  readonly phase: 'ready' | 'running' | 'monitoring' | 'ended';
  readonly preconditioned: boolean;
  readonly norm: Norm;
  readonly weighted: boolean;
  readonly iterm: number;
  /** These two are as given, or 0, until the solve starts. Then they are the values in use. */
  readonly anorm: number;
  readonly sigmax: number;
  /** These two are 0 unless bisection is to estimate σ. */
  readonly sigtol: number;
  readonly maxits: number;
  readonly monit: number;
  readonly lwreq: number;
  readonly itn: number;
  readonly stplhs: number;
  readonly stprhs: number;
  readonly its: number;
  readonly sigerr: number;
}

/** A slot that is not a number is stored as its index in one of these lists. */
const LISTS: Partial<Record<keyof Head, readonly unknown[]>> = {
  phase: ['ready', 'running', 'monitoring', 'ended'] satisfies Head['phase'][],
  method: ['gmres', 'cgs', 'bicgstab', 'tfqmr', 'cg', 'symmlq', 'minres'] satisfies Method[],
  norm: [1, 2, 'infinity'] satisfies Norm[],
  preconditioned: [false, true],
  weighted: [false, true],
};

/** The doubles of the head, in order. One more, the seal, follows them. */
const SLOTS = [
  ...['n', 'phase', 'method', 'preconditioned', 'norm', 'weighted', 'iterm', 'm', 'tau'],
  ...['maxitn', 'anorm', 'sigmax', 'sigtol', 'maxits', 'monit', 'lwreq'],
  ...['itn', 'stplhs', 'stprhs', 'its', 'sigerr', 'origin', 'serial', 'step'],
] as (keyof Head)[];

const numbers = new Float64Array(SLOTS.length);
const words = new Int32Array(numbers.buffer);

export class Work {
  constructor(
    private readonly array: Float64Array,
    private readonly suite: Variant,
  ) {}

  /** An FNV-style hash of the head and the suite, which tells a head from leftovers. */
  private get seal(): number {
    const { field, hermitian } = this.suite;
    numbers.fill(0).set(this.array.subarray(0, SLOTS.length));
    let hash = 0x811c9dc5 + (field === 'complex' ? 2 : 0) + (hermitian ? 1 : 0);
    for (const word of words) hash = Math.imul(hash ^ (hash >>> 15) ^ word, 0x01000193);
    return hash + 0.5;
  }

  /** Absent unless a setup routine of this suite wrote one. */
  get head(): Head | undefined {
    const { array } = this;
    if (array[SLOTS.length] !== this.seal) return undefined;
    const entries = SLOTS.map((slot, k) => [slot, LISTS[slot]?.[array[k]] ?? array[k]]);
    return Object.fromEntries(entries);
  }

  write(head: Head): void {
    SLOTS.forEach((slot, k) => {
      this.array[k] = LISTS[slot]?.indexOf(head[slot]) ?? (head[slot] as number);
    });
    this.array[SLOTS.length] = this.seal;
  }

  /** Makes the array hold no head. */
  erase(): void {
    if (this.head) this.array[SLOTS.length] = 0;
  }
}
