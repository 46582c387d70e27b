// Copying and comparing arrays at the speed of memory.

export type NumberArray = Int32Array | Float64Array;

/** Below this, making the views for the host's routines takes longer than they save. */
const HOST_BYTES = 4096;

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/**
 * Writes `source` to the start of `target`, which does not overlap it. V8 copies to and from shared
 * memory by atomic words, or by single bytes if the two ends are aligned differently. Node calls memcpy.
 */
export function copy<T extends NumberArray>(source: T, target: T): T {
  const { byteLength } = source;
  if (byteLength < HOST_BYTES || !globalThis.Buffer) target.set(source);
  else Buffer.from(target.buffer, target.byteOffset, byteLength).fill(bytesOf(source));
  return target;
}

/** A copy in ordinary memory. */
export function duplicate<T extends NumberArray>(array: T): T {
  const Type = array.BYTES_PER_ELEMENT === 4 ? Int32Array : Float64Array;
  return copy(array, new Type(array.length) as T);
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  if (globalThis.Buffer) return Buffer.from(text, 'base64');
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

/** Bit for bit, so that −0 differs from 0 and a NaN equals itself. */
export function areIdentical(a: NumberArray, b: NumberArray): boolean {
  if (a.byteLength !== b.byteLength) return false;
  const [left, right] = [bytesOf(a), bytesOf(b)];
  if (globalThis.Buffer) return Buffer.compare(left, right) === 0;
  return left.every((byte, k) => byte === right[k]);
}
