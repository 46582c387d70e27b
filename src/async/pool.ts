// The workers of `solveAsync`. Each serves one solve at a time, and then stays warm for the next.
import { coreCount, workersThatFit } from '../kernels/wasm/threads/limits';
import { startThread } from './thread';
import type { Listener, Thread } from './thread';

/** A worker holds the memory of its largest solve, so it does not wait long for another. */
const LINGER_MILLISECONDS = 10_000;

/** Even on few cores, a short solve should not have to wait for some long ones. */
const MIN_CAPACITY = 8;

export interface Client extends Listener {
  /** Its turn has come. */
  onStart(thread: Thread): void;
}

interface Seat {
  readonly thread: Thread;
  client?: Client;
  linger?: ReturnType<typeof setTimeout>;
}

const seats = new Set<Seat>();
const waiting = new Set<Client>();
let capacity = 0;

/** Gives the client a worker, at once or when one is free. It must `leave` in the end. */
export function enter(client: Client): void {
  waiting.add(client);
  admit();
}

/** Its worker is kept only if that has `finished`. The client hears no more from it. */
export function leave(client: Client, finished: boolean): void {
  if (waiting.delete(client)) return;
  const seat = [...seats].find((candidate) => candidate.client === client);
  if (!seat) return;
  if (finished) rest(seat);
  else close(seat);
  // Later, so that a signal that many solves share starts no worker for those it has yet to reach.
  void Promise.resolve().then(admit);
}

function admit(): void {
  for (const client of waiting) {
    try {
      const seat = [...seats].find((candidate) => !candidate.client) ?? open();
      if (!seat) return;
      waiting.delete(client);
      clearTimeout(seat.linger);
      seat.client = client;
      seat.thread.hold(true);
      client.onStart(seat.thread);
    } catch (error) {
      client.onDeath(error as Error);
    }
  }
}

/** Nothing if there are as many as there may be. */
function open(): Seat | undefined {
  if (seats.size === 0) capacity = Math.min(Math.max(MIN_CAPACITY, coreCount()), workersThatFit());
  if (capacity < 1)
    throw new RangeError('the limit on memory (ulimit -v) leaves solveAsync no room for a worker');
  if (seats.size >= capacity) return undefined;
  const seat: Seat = {
    thread: startThread({
      onReply: (reply) => seat.client?.onReply(reply),
      onDeath: (error) => (seat.client ? seat.client.onDeath(error) : close(seat)),
    }),
  };
  seats.add(seat);
  return seat;
}

function rest(seat: Seat): void {
  seat.client = undefined;
  seat.thread.hold(false);
  seat.linger = setTimeout(close, LINGER_MILLISECONDS, seat);
  seat.linger.unref?.();
}

function close(seat: Seat): void {
  seat.client = undefined;
  clearTimeout(seat.linger);
  if (seats.delete(seat)) seat.thread.end();
}
