// How the ranks stay in step, and fail together.
//
// Inside `together`, each communication begins with a vote. A rank that has thrown goes straight to
// the next vote, whichever that is, and tells the others its error. So set-up code may throw anywhere,
// and needs no care. Only the iteration goes without votes, and an exception there ends the job.
import { writeSync } from 'node:fs';
import { InputError } from '../../input-error';
import { complaintOf, errorOf } from './complaint';
import { sleep } from './transport';
import type { Traffic } from './traffic';
import type { Parcel, Transport } from './transport';

/** What a program, or the command, can call. All ranks must do so in the same order. */
const CALLS = [
  'connect',
  'fromTriplets',
  'multiply',
  'solve',
  'solveMany',
  'prepare',
  'update',
  'close',
  'read',
  'partition',
  'write',
  'command',
] as const;
export type Call = (typeof CALLS)[number];

/** Errors that every rank has. */
const shared = new WeakSet<object>();
export const isShared = (error: unknown): boolean => shared.has(error as object);
const share = (error: Error): Error => (shared.add(error), error);

/** Time for the launcher to pass on a message, which it drops once the job is aborted. */
const LAST_WORDS_MILLISECONDS = 100;

export class Communicator {
  readonly rank: number;
  readonly size: number;
  readonly traffic: Readonly<Traffic>;
  private call: Call = 'connect';
  private voting = true;
  /** Why there can be no more communication. */
  private ending?: string;
  private finalized = false;

  constructor(private readonly transport: Transport) {
    ({ rank: this.rank, size: this.size, traffic: this.traffic } = transport);
  }

  /** As `together`, for a call of the program's. */
  enter<Result>(call: Call, task: () => Result): Result {
    if (this.ending) throw new InputError(this.ending);
    if (!this.voting)
      throw new InputError(`${call} is called from a callback of a solve, but must not be`);
    this.call = call;
    return this.together(task);
  }

  /** Runs a task on every rank. If it throws on any, it throws the same error on all. */
  together<Result>(task: () => Result): Result {
    let result: Result;
    try {
      result = task();
    } catch (error) {
      if (!isShared(error)) this.vote({ error });
      throw error;
    }
    this.vote();
    return result;
  }

  /** Tells of an error that this rank has met between calls, to the others who are in the next. */
  announce(call: Call, error: unknown): void {
    if (isShared(error)) return;
    try {
      this.enter(call, () => {
        throw error;
      });
    } catch {
      // The caller keeps its own, which does not name the rank.
      if (error instanceof Error) share(error);
    }
  }

  /** As `together`, but an InputError of the task's own is returned, and the ranks can go on. */
  attempt<Result>(task: () => Result): Result | InputError {
    this.vote();
    try {
      return this.together(task);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** Runs a task that communicates at full speed, and must not throw. */
  withoutVotes<Result>(task: () => Result): Result {
    this.vote();
    this.voting = false;
    try {
      return task();
    } catch (error) {
      writeSync(
        2,
        `sparse-f11: rank ${this.rank} ends the job: ${(error as Error)?.stack ?? error}\n`,
      );
      sleep(LAST_WORDS_MILLISECONDS);
      return this.transport.abort();
    } finally {
      this.voting = true;
    }
  }

  /** If the others are in another call, that throws there, and the job ends with a failure. */
  close(): void {
    if (this.finalized) return;
    try {
      if (!this.ending) this.enter('close', () => {});
    } catch (error) {
      if (!isShared(error)) throw error;
      // The launcher may end the others before they can tell.
      writeSync(2, `sparse-f11: rank ${this.rank}: ${(error as Error).message}\n`);
    }
    this.ending ??= 'the world has been closed';
    this.finalized = true;
    this.transport.finalize();
  }

  /** Starts messages to and from neighbours. Every rank calls it, even one with none. */
  post(outgoing: readonly Parcel[], incoming: readonly Parcel[]): void {
    this.vote();
    this.transport.post(outgoing, incoming);
  }

  wait(): void {
    this.transport.wait();
  }

  sums(own: ArrayLike<number>): Float64Array {
    this.vote();
    return this.transport.reduce('sum', own);
  }

  sum(own: number): number {
    return this.sums([own])[0];
  }

  /** NaN if it is that on any rank, which MPI's maximum does not promise. */
  max(own: number): number {
    this.vote();
    const pair = Number.isNaN(own) ? [0, 1] : [own, 0];
    const [most, undefinedSomewhere] = this.transport.reduce('max', pair);
    return undefinedSomewhere ? NaN : most;
  }

  every(holds: boolean): boolean {
    return this.sum(holds ? 0 : 1) === 0;
  }

  /** The numbers of each rank in turn. All give equally many. */
  gather(own: ArrayLike<number>): Float64Array {
    this.vote();
    return this.transport.collect('Iallgather', Float64Array.from(own), own.length);
  }

  /** Sends to ranks that do not expect it. What arrives is in the order of the senders. */
  deliver(parcels: readonly Parcel[]): Parcel[] {
    const lengths = new Float64Array(this.size);
    for (const { rank, data } of parcels) lengths[rank] = data.length;
    this.vote();
    const own = parcels.find(({ rank }) => rank === this.rank);
    const arriving: Parcel[] = [];
    this.transport.collect('Ialltoall', lengths, 1).forEach((length, rank) => {
      if (length > 0)
        arriving.push(rank === this.rank ? own! : { rank, data: new Float64Array(length) });
    });
    const travels = (parcel: Parcel): boolean => parcel !== own && parcel.data.length > 0;
    this.post(parcels.filter(travels), arriving.filter(travels));
    this.wait();
    return arriving;
  }

  /** The value that one rank gives, by way of JSON. It suits small ones. */
  broadcast<Value>(value: Value | undefined, root = 0): Value {
    this.vote();
    return this.spread(value, root);
  }

  private spread<Value>(value: Value | undefined, root: number): Value {
    const { transport } = this;
    const text = Buffer.from(this.rank === root ? JSON.stringify([value]) : '');
    const padded = new Float64Array(transport.reduce('max', [text.length])[0]);
    padded.set(text);
    return JSON.parse(Buffer.from(Uint8Array.from(transport.reduce('max', padded))).toString())[0];
  }

  /** Throws on every rank if any has failed, or if they are in different calls. */
  private vote(failure?: { error: unknown }): void {
    if (!this.voting) return;
    const { rank, size } = this;
    const call = CALLS.indexOf(this.call);
    const ballot = [call, -call, failure ? -rank : -size];
    const [lastCall, firstCall, culprit] = this.transport.reduce('max', ballot).map(Math.abs);
    if (firstCall !== lastCall) {
      const calls = `some called ${CALLS[firstCall]} while others called ${CALLS[lastCall]}`;
      process.exitCode ||= 1;
      throw share(new Error((this.ending = `the ranks are out of step: ${calls}`)));
    }
    if (culprit < size) throw share(this.commonError(culprit, failure));
  }

  /** That of the lowest rank that has one. It names the rank, unless all had the same. */
  private commonError(culprit: number, failure?: { error: unknown }): Error {
    const own = failure && complaintOf(failure.error);
    const complaint = this.spread(own, culprit);
    const [dissent] = this.transport.reduce('max', [own?.message === complaint.message ? 0 : 1]);
    return errorOf(complaint, dissent ? ` (on rank ${culprit})` : '', failure?.error);
  }
}
