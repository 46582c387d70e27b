/** The server's end of the socket. Every transfer blocks, as there is nothing else to do. */
import { readSync, writeSync } from 'node:fs';
import type { Outcome } from '../../attempt';
import { type Signature, SIGNATURES } from '../../description';
import {
  MESSAGE_BYTES,
  ORDERS,
  SERVER_SOCKET,
  SLOT_COUNT,
  SLOT_TEXT_BYTES,
  STATUSES,
} from '../protocol';

export interface Slot {
  readonly address: bigint;
  /** The bytes of a scalar: a 64-bit integer, a double, a pointer or text. */
  readonly value: Buffer;
}

export interface Request {
  readonly signature: Signature;
  readonly integerBytes: number;
  /** By argument name. */
  readonly slots: ReadonlyMap<string, Slot>;
}

/** A stretch of the caller's memory, and its copy here. */
export interface Transfer {
  readonly address: bigint;
  readonly data: ArrayBufferView;
}

const HEADER_BYTES = 16;
const SLOT_BYTES = 8 + SLOT_TEXT_BYTES;
/** Node moves less than 2 GiB at a time. */
const CHUNK_BYTES = 2 ** 30;
/** Small pieces are gathered here, so that a small call is answered in one write. */
const outbox = Buffer.alloc(2 ** 16);
let outboxBytes = 0;
/** So few orders always fit in the socket, even while the caller is busy sending. */
const READS_AT_ONCE = 64;

function move(step: (socket: number, bytes: Uint8Array) => number, data: ArrayBufferView): void {
  for (let done = 0; done < data.byteLength;) {
    const length = Math.min(CHUNK_BYTES, data.byteLength - done);
    const moved = step(SERVER_SOCKET, new Uint8Array(data.buffer, data.byteOffset + done, length));
    if (moved === 0) process.exit(); // The program has gone.
    done += moved;
  }
}

function flush(): void {
  move(writeSync, outbox.subarray(0, outboxBytes));
  outboxBytes = 0;
}

function send(data: ArrayBufferView): void {
  if (outboxBytes + data.byteLength > outbox.length) flush();
  if (data.byteLength > outbox.length) return move(writeSync, data);
  outbox.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), outboxBytes);
  outboxBytes += data.byteLength;
}

function receive<Data extends ArrayBufferView>(data: Data): Data {
  flush();
  move(readSync, data);
  return data;
}

function order(kind: keyof typeof ORDERS, address: bigint, bytes: number): void {
  send(BigUint64Array.of(BigInt(ORDERS[kind]), address, BigInt(bytes)));
}

/** Up to the first NUL. */
export function textOf(bytes: Buffer): string {
  return bytes.toString('latin1').split('\0')[0];
}

export function nextRequest(): Request {
  const bytes = receive(Buffer.allocUnsafe(HEADER_BYTES + SLOT_COUNT * SLOT_BYTES));
  const signature = SIGNATURES[textOf(bytes.subarray(0, 8))];
  const slots = new Map<string, Slot>();
  signature.arguments.slice(0, -1).forEach(({ name }, k) => {
    const at = HEADER_BYTES + k * SLOT_BYTES;
    const value = bytes.subarray(at + 8, at + SLOT_BYTES);
    slots.set(name, { address: bytes.readBigUInt64LE(at), value });
  });
  return { signature, integerBytes: bytes.readInt32LE(8), slots };
}

export function read(transfers: readonly Transfer[]): void {
  for (let first = 0; first < transfers.length; first += READS_AT_ONCE) {
    const batch = transfers.slice(first, first + READS_AT_ONCE);
    for (const { address, data } of batch) order('read', address, data.byteLength);
    for (const { data } of batch) receive(data);
  }
}

export function write({ address, data }: Transfer): void {
  order('write', address, data.byteLength);
  send(data);
}

/** Reallocates the array whose pointer is at `address`. Returns where it now is, or 0 if refused. */
export function grow(address: bigint, bytes: number): bigint {
  order('grow', address, bytes);
  return receive(new BigUint64Array(1))[0];
}

export function finish(outcome: Outcome): void {
  const bytes = Buffer.alloc(12 + MESSAGE_BYTES);
  bytes.writeInt32LE(STATUSES[outcome.status], 0);
  if (outcome.status === 'failure') {
    bytes.writeInt32LE(outcome.code, 4);
    bytes.writeInt32LE(outcome.errnum, 8);
    bytes.write(outcome.message, 12, MESSAGE_BYTES - 1);
  }
  order('finish', 0n, bytes.length);
  send(bytes);
  flush();
}
