/**
 * What a `work` array carries from call to call. Settings and diagnostics are written in its head,
 * which the caller may copy. A running solve cannot be written there, so it is kept beside the
 * array's storage, and is freed with it.
 */
import type { Norm } from '../../src/kernels/space';
import type { KrylovRun } from '../../src/krylov/run';
import type { Method, Request } from '../../src/krylov/settings';
import type { Variant } from '../description';
import type { Iteration } from './iteration';

export interface Head extends Iteration {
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
  ...['itn', 'stplhs', 'stprhs', 'its', 'sigerr'],
] as (keyof Head)[];

/** A solve that is waiting for the caller. */
export interface Pause {
  readonly run: KrylovRun;
  readonly request: Request;
}

/** What is known about an array beyond its head. It lapses when the caller changes the head. */
export interface Claim {
  /** `reserved`: set up, and awaiting its solve. `refused`: its last setup failed. */
  state: 'free' | 'reserved' | 'refused' | Pause;
  readonly seal: number;
}

const claims = new WeakMap<ArrayBufferLike, Map<number, Claim>>();

const numbers = new Float64Array(SLOTS.length);
const words = new Int32Array(numbers.buffer);

export class Work {
  constructor(
    private readonly array: Float64Array,
    private readonly suite: Variant,
  ) {}

  /** An FNV-style hash of the head and the suite, which tells a head from leftovers. */
  get seal(): number {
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

  get state(): Claim['state'] {
    const claim = claims.get(this.array.buffer)?.get(this.array.byteOffset);
    return claim?.seal === this.seal ? claim.state : 'free';
  }

  write(head: Head): void {
    SLOTS.forEach((slot, k) => {
      this.array[k] = LISTS[slot]?.indexOf(head[slot]) ?? (head[slot] as number);
    });
    this.array[SLOTS.length] = this.seal;
  }

  /** Ties `state` to the array as it now is. */
  claim(state: Claim['state']): Claim {
    const { buffer, byteOffset } = this.array;
    const claim = { state, seal: this.seal };
    claims.set(buffer, (claims.get(buffer) ?? new Map()).set(byteOffset, claim));
    return claim;
  }
}

/** A copy of a head does not say where it came from, so the latest reservations are kept here. */
const reservations: Claim[] = [];
const REMEMBERED_RESERVATIONS = 1000;

/** Makes a second setup on this array a sequence error, until its solve has ended. */
export function reserve(work: Work): void {
  reservations.push(work.claim('reserved'));
  if (reservations.length > REMEMBERED_RESERVATIONS) reservations.shift();
}

/** A solve that starts on a copy of a head leaves any array it may have come from free. */
export function releaseOriginal(work: Work): void {
  if (work.state !== 'free') return;
  const { seal } = work;
  for (const claim of reservations) if (claim.seal === seal) claim.state = 'free';
}
