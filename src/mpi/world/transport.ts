// Messages of doubles between the ranks. Every call is one that does not block, because MPI's own way
// to wait is to spin, and a rank that spins may be keeping the one that it waits for off the processor.
import { InputError } from '../../input-error';
import { describeLaunch } from './launcher';
import { loadLibrary } from './library';
import type { Library } from './library';
import type { Traffic } from './traffic';

/** A message to or from one other rank. */
export interface Parcel {
  readonly rank: number;
  readonly data: Float64Array;
}

const THREAD_SERIALIZED = 2;
/** All ranks communicate in one order, and messages do not overtake, so one tag serves. */
const TAG = 0;
/** Up to so many numbers are reduced in buffers that are kept, as making one takes longer than the message. */
const FEW = 256;

/** A rank that has waited this long sleeps between its polls. */
const SLEEP_AFTER_MILLISECONDS = 20;
/** It sleeps for this share of its wait so far, within limits in milliseconds. */
const [SLEEP_SHARE, SHORTEST_SLEEP, LONGEST_SLEEP] = [1 / 200, 0.01, 10];
/** A long message moves only while it is polled. */
const POLLS = 8;

const PARTING_MILLISECONDS = 100;

const alarm = new Int32Array(new SharedArrayBuffer(4));
export const sleep = (milliseconds: number): unknown => Atomics.wait(alarm, 0, 0, milliseconds);

export class Transport {
  readonly rank: number;
  readonly size: number;
  readonly traffic: Traffic = { reductions: 0, messages: 0, bytes: 0 };
  /** Ranks outnumber cores. They then sleep at once: beside other work, a yield costs a whole turn. */
  crowded = false;
  private readonly mpi: Library;
  private readonly answer = new Int32Array(1);
  private readonly few = [new Float64Array(FEW), new Float64Array(FEW)];
  private readonly requests: Uint8Array;
  /** The place of each request in that array. */
  private readonly slots: Uint8Array[] = [];
  /** The buffer of each request, which must not be collected while MPI uses it. */
  private pending: unknown[] = [];

  /** @throws InputError if there is no library that suits the launcher. */
  constructor() {
    const launch = describeLaunch();
    const mpi = (this.mpi = loadLibrary(launch.family));
    const remedy = "use that library's own mpirun, or name another in SPARSE_F11_MPI";
    if (launch.family && launch.family !== mpi.family)
      throw new InputError(
        `${mpi.path} is ${mpi.family}, but the launcher is ${launch.family}'s; ${remedy}`,
      );

    mpi.Init_thread(null, null, THREAD_SERIALIZED, this.answer);
    this.rank = (mpi.Comm_rank(mpi.handles.world, this.answer), this.answer[0]);
    this.size = (mpi.Comm_size(mpi.handles.world, this.answer), this.answer[0]);
    if (this.size === 1 && launch.size > 1) {
      mpi.Finalize();
      throw new InputError(
        `${launch.size} ranks were launched, but ${mpi.path} sees each alone; ${remedy}`,
      );
    }
    this.requests = new Uint8Array((2 * this.size + 1) * mpi.handleBytes);
  }

  /** Starts at most one message to and one from each rank. Their arrays are MPI's until `wait`. */
  post(outgoing: readonly Parcel[], incoming: readonly Parcel[]): void {
    const { mpi, traffic } = this;
    const { double, world } = mpi.handles;
    for (const { rank, data } of incoming)
      mpi.Irecv(data, data.length, double, rank, TAG, world, this.request(data));
    for (const { rank, data } of outgoing) {
      mpi.Isend(data, data.length, double, rank, TAG, world, this.request(data));
      traffic.messages++;
      traffic.bytes += data.byteLength;
    }
  }

  reduce(operation: 'sum' | 'max', own: ArrayLike<number>): Float64Array {
    const { Iallreduce, handles } = this.mpi;
    const { double, world } = handles;
    const { length } = own;
    const [terms, result] =
      length <= FEW ? this.few : [new Float64Array(length), new Float64Array(length)];
    terms.set(own);
    Iallreduce(terms, result, length, double, handles[operation], world, this.request(terms));
    this.traffic.reductions++;
    this.wait();
    return result.slice(0, length);
  }

  /** From each rank in turn, `count` numbers: all that it has, or the part that is meant for this one. */
  collect(routine: 'Iallgather' | 'Ialltoall', own: Float64Array, count: number): Float64Array {
    const { double, world } = this.mpi.handles;
    const result = new Float64Array(count * this.size);
    this.mpi[routine](own, count, double, result, count, double, world, this.request(own));
    this.wait();
    return result;
  }

  /** Until all that has been started is complete. */
  wait(): void {
    if (this.pending.length === 0) return;
    for (const start = performance.now(); !this.poll();) {
      const waited = performance.now() - start;
      if (waited < SLEEP_AFTER_MILLISECONDS && !this.crowded) this.mpi.yield();
      else sleep(Math.min(LONGEST_SLEEP, SHORTEST_SLEEP + SLEEP_SHARE * waited));
    }
    this.pending = [];
  }

  /** All ranks must have just met. */
  finalize(): void {
    // MPICH 4.0 over TCP can hang here, if one rank is still polling when another begins.
    if (this.mpi.family === 'MPICH' && this.size > 1) sleep(PARTING_MILLISECONDS);
    this.mpi.Finalize();
  }

  abort(): never {
    this.mpi.Abort(this.mpi.handles.world, 1);
    return process.exit(1);
  }

  private poll(): boolean {
    const { mpi, requests, answer } = this;
    for (let k = 0; k < POLLS; k++) {
      mpi.Testall(this.pending.length, requests, answer, mpi.handles.noStatuses);
      if (answer[0] !== 0) return true;
    }
    return false;
  }

  private request(buffer: unknown): Uint8Array {
    const k = this.pending.push(buffer) - 1;
    return (this.slots[k] ??= this.requests.subarray(k * this.mpi.handleBytes));
  }
}
