/** Scalars between the caller's representation and the logic's. */
import type { Argument, Cause, Signature } from '../../description';
import { Failure } from '../../failure';
import { SLOT_COUNT } from '../protocol';
import type { Slot } from './channel';

const INT32_LIMIT = 2 ** 31;

/** These only say how much room the caller has, so they may be as large as they like. */
export const CAPACITY = /^(la|lwork|liwork|lindb|nzlmx|nzlumx|nzumx)\b/;

/** What an element of each array is, and so how the routine reports one that is out of range. */
const ELEMENT_CAUSES: readonly [RegExp, Cause][] = [
  [/^(irow|icol|irowix)$/, 'index'],
  [/^(irow|icol)$/, 'factorIndex'],
  [/^ipiv/, 'pivot'],
  [/^(istr|idiag)$/, 'factorLayout'],
  [/^(istb|indb)$/, 'blocks'],
  [/^(istc|icolzp)$/, 'pointer'],
];

export function nullPointer(name: string): Failure {
  return new Failure('type', `${name} is a null pointer, but it must not be.`, { argument: name });
}

function misfit(signature: Signature, name: string, message: string): Failure {
  const match = ELEMENT_CAUSES.find(([names, cause]) => names.test(name) && signature.exits[cause]);
  return new Failure(match?.[1] ?? 'integer', message, { argument: name });
}

/** The failure of a 64-bit integer argument, or of its element `label`, to fit in 32 bits. */
export function tooLarge(signature: Signature, name: string, value: bigint, label = name): Failure {
  const advice = "If the program's integers have 32 bits, build the library without --int64.";
  return misfit(signature, name, `${label} = ${value}, but it must fit in 32 bits. ${advice}`);
}

/** Read in halves, 64-bit indices alternate with zeros. No mistake in 32-bit ones looks like that. */
export function checkWidth(signature: Signature, name: string, indices: Int32Array): void {
  if (indices.length < 4 || indices[1] !== 0) return;
  if (!ELEMENT_CAUSES.some(([names]) => names.test(name))) return;
  if (!indices.every((half, k) => (k % 2 ? half === 0 : half > 0))) return;
  const message = `${name} seems to hold 64-bit integers, but this library's have 32 bits. Build it with --int64.`;
  throw misfit(signature, name, message);
}

export function decode(signature: Signature, argument: Argument, slot: Slot): number | string {
  const { name, type } = argument;
  if (type === 'real') return slot.real;
  if (type === 'letter' || type === 'word') return slot.text;
  const { integer } = slot;
  if (integer === BigInt.asIntN(32, integer) || CAPACITY.test(name)) return Number(integer);
  throw tooLarge(signature, name, integer);
}

/** Eight bytes for each result of a call. */
const reals = new Float64Array(SLOT_COUNT);
const longs = new BigInt64Array(reals.buffer);

/** The k-th result of a call, as the caller holds it. A 32-bit integer is the low half of a long. */
export function encode(
  argument: Argument,
  value: number,
  integerBytes: number,
  k: number,
): Uint8Array {
  const isReal = argument.type === 'real';
  if (isReal) reals[k] = value;
  else longs[k] = BigInt(value);
  return new Uint8Array(reals.buffer, 8 * k, isReal ? 8 : integerBytes);
}

export function checkResult(argument: Argument, value: number, integerBytes: number): void {
  if (argument.type === 'real' || integerBytes === 8 || value < INT32_LIMIT) return;
  const message = `n is too large: ${argument.name} would be ${value}, which needs 64-bit integers.`;
  throw new Failure('integer', message, { argument: 'n' });
}
