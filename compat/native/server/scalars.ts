/** Scalars between the caller's representation and the logic's. */
import type { Argument, Cause, Signature } from '../../description';
import { Failure } from '../../failure';
import { type Slot, textOf } from './channel';

const INT32_LIMIT = 2 ** 31;

/** These only say how much room the caller has, so they may be as large as they like. */
export const CAPACITY = /^(la|lwork|liwork|lindb)\b/;

/** What an element of each array is, and so how the routine reports one that is out of range. */
const ELEMENT_CAUSES: readonly [RegExp, Cause][] = [
  [/^(irow|icol|irowix)$/, 'index'],
  [/^(irow|icol)$/, 'factorIndex'],
  [/^ipiv/, 'pivot'],
  [/^(istr|idiag)$/, 'factorLayout'],
  [/^(istb|indb)$/, 'blocks'],
  [/^(istc|icolzp)$/, 'pointer'],
];

/** The failure of a 64-bit integer argument, or of its element `label`, to fit in 32 bits. */
export function tooLarge(signature: Signature, name: string, value: bigint, label = name): Failure {
  const match = ELEMENT_CAUSES.find(([names, cause]) => names.test(name) && signature.exits[cause]);
  const message = `${label} = ${value}, but it must fit in 32 bits.`;
  return new Failure(match?.[1] ?? 'integer', message, { argument: name });
}

export function decode(signature: Signature, argument: Argument, slot: Slot): number | string {
  const { name, type } = argument;
  if (type === 'real') return slot.value.readDoubleLE();
  if (type === 'letter' || type === 'word') return textOf(slot.value);
  const integer = slot.value.readBigInt64LE();
  if (integer === BigInt.asIntN(32, integer) || CAPACITY.test(name)) return Number(integer);
  throw tooLarge(signature, name, integer);
}

export function encode(argument: Argument, value: number, integerBytes: number): ArrayBufferView {
  if (argument.type === 'real') return Float64Array.of(value);
  if (integerBytes === 8) return BigInt64Array.of(BigInt(value));
  if (value < INT32_LIMIT) return Int32Array.of(value);
  const message = `n is too large: ${argument.name} would be ${value}, which needs 64-bit integers.`;
  throw new Failure('integer', message, { argument: 'n' });
}
