/** The server's end of the socket. Every transfer blocks, as there is nothing else to do. */
import { readSync, writeSync } from 'node:fs';
import { bytesOf } from '../../../src/kernels/bytes';
import { SERVER_SOCKET } from '../protocol';

/** Node moves less than 2 GiB at a time. */
const CHUNK_BYTES = 2 ** 30;
/** Small pieces are gathered here, so that a small call is answered in one write. */
const outbox = new Uint8Array(2 ** 16);
let outboxBytes = 0;

type Step = (socket: number, data: NodeJS.ArrayBufferView, at: number, bytes: number) => number;

const readSome: Step = (socket, data, at, bytes) => readSync(socket, data, at, bytes, null);

/** Moves the bytes of `data` from `start` up to `least` or beyond, but not past `most`. */
function move(
  step: Step,
  data: NodeJS.ArrayBufferView,
  start: number,
  least: number,
  most = least,
): number {
  let done = start;
  while (done < least) {
    const moved = step(SERVER_SOCKET, data, done, Math.min(CHUNK_BYTES, most - done));
    if (moved === 0) process.exit(); // The program has gone.
    done += moved;
  }
  return done;
}

export function flush(): void {
  move(writeSync, outbox, 0, outboxBytes);
  outboxBytes = 0;
}

export function send(data: NodeJS.ArrayBufferView): void {
  if (outboxBytes + data.byteLength > outbox.length) flush();
  if (data.byteLength > outbox.length) return void move(writeSync, data, 0, data.byteLength);
  outbox.set(data instanceof Uint8Array ? data : bytesOf(data), outboxBytes);
  outboxBytes += data.byteLength;
}

/** Fills `data` from byte `start` to byte `least`, and on with what has come. Returns the end. */
export function receive(data: NodeJS.ArrayBufferView, start = 0, least = data.byteLength): number {
  flush();
  return move(readSome, data, start, least, data.byteLength);
}
