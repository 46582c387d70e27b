/** The caller's strings, and text for it to print. Each byte is a character, so any encoding passes. */
import type { Argument } from '../../description';
import { Failure } from '../../failure';
import * as channel from './channel';
import { nullPointer } from './scalars';

function bytesAt(address: bigint, length: number): Buffer {
  const data = Buffer.alloc(length);
  channel.read([{ address, data }]);
  return data;
}

const cString = (address: bigint): string =>
  address ? bytesAt(address, channel.measure(address)).toString('latin1') : '';

/** `count` strings. Fortran's follow one another at a fixed length, and C has a pointer to each. */
export function fetchTexts(request: channel.Request, argument: Argument, count: number): string[] {
  const { name, type, passing } = argument;
  const { address, integer } = request.slots.get(name)!;
  if (request.signature.api === 'CL' && passing === 'value') return [cString(address)];

  const length = request.signature.api === 'CL' ? 8 : type === 'letter' ? 1 : Number(integer);
  if (!address && count * length > 0) throw nullPointer(name);
  const all = bytesAt(address, count * length);
  return Array.from({ length: count }, (_, k) =>
    request.signature.api === 'CL'
      ? cString(all.readBigUInt64LE(length * k))
      : all.toString('latin1', length * k, length * (k + 1)),
  );
}

/** Leaves the lines in a new C string. The library prints it once it has let go of the server. */
export function sendPrintout(lines: readonly string[]): void {
  const data = Buffer.from(`${lines.join('\n').replaceAll('\0', ' ')}\n\0`, 'latin1');
  const address = channel.grow(channel.PRINTOUT.address, data.length);
  if (!address) throw new Failure('allocation', 'There is no memory for the text to be printed.');
  channel.write({ address, data });
}
