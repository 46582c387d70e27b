/**
 * The `work` arrays of reverse communication. The logic ties a solve to the storage of its array,
 * so the server keeps one copy of the head for each address that has a solve.
 */
import { headLength, type Signature } from '../../description';
import { Work } from '../../logic/work';
import * as channel from './channel';

interface Kept {
  readonly head: Float64Array;
  readonly lwork: number;
  readonly running: boolean;
  /** The end of the memory that NAG would be using. No other live solve can overlap it. */
  readonly end: bigint;
}

const kept = new Map<bigint, Kept>();

/** Room for the head of any suite, as one address may serve several in turn. */
const HEAD_DOUBLES = 2 * headLength({ api: 'FL', field: 'complex', hermitian: true });

/** Forgets the solves whose memory has been reused. */
function forgetWithin(start: bigint, end: bigint): void {
  for (const [address, other] of kept) {
    if (address < end && other.end > start) kept.delete(address);
  }
}

/** One call's use of a `work` array. */
export class WorkArray {
  readonly head: Float64Array;
  private readonly onEntry: Float64Array;
  private readonly width: number;

  constructor(
    private readonly signature: Signature,
    private readonly address: bigint,
    private readonly lwork: number,
  ) {
    // Memory that was freed and allocated again looks like the old array. So a setup takes a solve
    // under way for abandoned, and another length for another array.
    const earlier = kept.get(address);
    if (signature.logic === 'setUp' && earlier && (earlier.running || earlier.lwork !== lwork)) {
      kept.delete(address);
    }
    this.width = signature.field === 'complex' ? 2 : 1;
    const length = Math.max(0, Math.min(lwork, headLength(signature)));
    this.onEntry = new Float64Array(length * this.width);
    channel.read([{ address, data: this.onEntry }]);
    this.head = kept.get(address)?.head.fill(0) ?? new Float64Array(HEAD_DOUBLES);
    this.head.set(this.onEntry);
  }

  /** Takes back a setup that succeeded here, but whose lwreq the caller cannot hold. */
  refuse(): void {
    this.head.set(this.onEntry);
    new Work(this.head, this.signature).claim('refused');
  }

  /** Writes back what changed, and keeps the head for as long as a solve depends on it. */
  close(): void {
    const { address, head, lwork, onEntry } = this;
    const changed = 1 + onEntry.findLastIndex((number, k) => !Object.is(number, head[k]));
    if (changed > 0) channel.write({ address, data: head.subarray(0, changed) });

    const work = new Work(head, this.signature);
    const { state } = work;
    if (state === 'free') return void kept.delete(address);
    const running = typeof state === 'object';
    const doubles = running ? work.head!.lwreq * this.width : onEntry.length;
    const end = address + BigInt(8 * doubles);
    if (kept.get(address)?.end !== end) forgetWithin(address, end);
    kept.set(address, { head, lwork, running, end });
  }
}
