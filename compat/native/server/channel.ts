/** The server's side of the conversation that ../protocol.ts describes. */
import { bytesOf } from '../../../src/kernels/bytes';
import type { Outcome } from '../../attempt';
import { type Signature, SIGNATURES } from '../../description';
import {
  ENCLOSED_BYTES,
  MESSAGE_BYTES,
  ORDERS,
  PRINTOUT_SLOT,
  SLOT_COUNT,
  SLOT_TEXT_BYTES,
  STATUSES,
} from '../protocol';
import { flush, receive, send } from './socket';

/** A stretch of the caller's memory, and its copy here. */
export interface Transfer {
  readonly address: bigint;
  readonly data: NodeJS.ArrayBufferView;
}

const HEADER_BYTES = 16;
const SLOT_BYTES = 8 + SLOT_TEXT_BYTES + 16;
const REQUEST_BYTES = HEADER_BYTES + SLOT_COUNT * SLOT_BYTES;
/** So few orders always fit in the socket, even while the caller is busy sending. */
const READS_AT_ONCE = 64;

/** The current request, and then what came with it. */
const inbox = Buffer.alloc(REQUEST_BYTES + ENCLOSED_BYTES);
const fields = new DataView(inbox.buffer);
let enclosures: { start: bigint; end: bigint; at: number }[] = [];

/** Up to the first NUL. */
function textAt(start: number, most: number): string {
  let text = '';
  for (let at = start; at < start + most && inbox[at]; at++) text += String.fromCharCode(inbox[at]);
  return text;
}

/** An argument of the current request: where it is and, if it is a scalar, what it holds. */
export class Slot {
  constructor(private readonly at: number) {}

  get address(): bigint {
    return fields.getBigUint64(this.at, true);
  }

  get pointer(): bigint {
    return fields.getBigUint64(this.at + 8, true);
  }

  get integer(): bigint {
    return fields.getBigInt64(this.at + 8, true);
  }

  get real(): number {
    return fields.getFloat64(this.at + 8, true);
  }

  get text(): string {
    return textAt(this.at + 8, SLOT_TEXT_BYTES);
  }
}

export interface Request {
  readonly signature: Signature;
  readonly integerBytes: number;
  /** By argument name. */
  readonly slots: ReadonlyMap<string, Slot>;
}

const slotStart = (k: number): number => HEADER_BYTES + k * SLOT_BYTES;

export const PRINTOUT = new Slot(slotStart(PRINTOUT_SLOT));

/** By routine. A slot is only a place in the inbox, so it serves every call. */
const layouts = new Map<Signature, Request['slots']>();

function slotsOf(signature: Signature): Request['slots'] {
  if (!layouts.has(signature)) {
    const sent = signature.arguments.slice(0, -1);
    layouts.set(signature, new Map(sent.map(({ name }, k) => [name, new Slot(slotStart(k))])));
  }
  return layouts.get(signature)!;
}

export function nextRequest(): Request {
  const received = receive(inbox, 0, REQUEST_BYTES);
  let at = REQUEST_BYTES;
  enclosures = [];
  for (let k = 1; k <= SLOT_COUNT; k++) {
    const bytes = fields.getUint32(slotStart(k) - 8, true);
    if (bytes === 0) continue;
    const start = fields.getBigUint64(slotStart(k) - 16, true);
    enclosures.push({ start, end: start + BigInt(bytes), at });
    at += bytes;
  }
  receive(inbox, received, at);
  const signature = SIGNATURES[textAt(0, 8)];
  return { signature, integerBytes: fields.getInt32(8, true), slots: slotsOf(signature) };
}

const orderBytes = new Uint8Array(24);
const orderWords = new BigUint64Array(orderBytes.buffer);

function order(kind: keyof typeof ORDERS, address: bigint, bytes: number): void {
  orderWords[0] = BigInt(ORDERS[kind]);
  orderWords[1] = address;
  orderWords[2] = BigInt(bytes);
  send(orderBytes);
}

/** Fills a transfer from what came with the request, if that covers it. */
function unpack({ address, data }: Transfer): boolean {
  if (data.byteLength === 0) return true;
  const limit = address + BigInt(data.byteLength);
  const found = enclosures.find(({ start, end }) => start <= address && limit <= end);
  if (!found) return false;
  const at = found.at + Number(address - found.start);
  bytesOf(data).set(new Uint8Array(fields.buffer, at, data.byteLength));
  return true;
}

export function read(transfers: readonly Transfer[]): void {
  const missing = transfers.filter((transfer) => !unpack(transfer));
  for (let first = 0; first < missing.length; first += READS_AT_ONCE) {
    const batch = missing.slice(first, first + READS_AT_ONCE);
    for (const { address, data } of batch) order('read', address, data.byteLength);
    for (const { data } of batch) receive(data);
  }
}

let results: Transfer[] = [];

/** Sends an argument's result, in one piece, with the outcome. It must stay unchanged till then. */
export function write(transfer: Transfer): void {
  results.push(transfer);
}

function ask(kind: 'grow' | 'measure', address: bigint, bytes: number): bigint {
  order(kind, address, bytes);
  const answer = new BigUint64Array(1);
  receive(answer);
  return answer[0];
}

/** Reallocates the array whose pointer is at `address`. Returns where it now is, or 0 if refused. */
export const grow = (address: bigint, bytes: number): bigint => ask('grow', address, bytes);

/** The length of a C string. */
export const measure = (address: bigint): number => Number(ask('measure', address, 1));

const OUTCOME_START = 16 * SLOT_COUNT;
/** Three integers, the message, and C's padding. */
const ending = Buffer.alloc(OUTCOME_START + 12 + MESSAGE_BYTES + 4);
const stretches = new BigUint64Array(ending.buffer, 0, 2 * SLOT_COUNT);

export function finish(outcome: Outcome): void {
  ending.fill(0).writeInt32LE(STATUSES[outcome.status], OUTCOME_START);
  if (outcome.status === 'failure') {
    ending.writeInt32LE(outcome.code, OUTCOME_START + 4);
    ending.writeInt32LE(outcome.errnum, OUTCOME_START + 8);
    ending.write(outcome.message, OUTCOME_START + 12, MESSAGE_BYTES - 1);
  }
  results.forEach(({ address, data }, k) => {
    stretches[2 * k] = address;
    stretches[2 * k + 1] = BigInt(data.byteLength);
  });
  order('finish', 0n, 0);
  send(ending);
  for (const { data } of results) send(data);
  results = [];
  flush();
}
