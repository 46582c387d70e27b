import { InputError } from '../input-error';
import { builtin } from './node';

/** A path, `-` for standard input, or a stream of bytes. */
export type Source = string | AsyncIterable<Uint8Array>;

type Bytes = AsyncIterable<Uint8Array>;

const CHUNK_BYTES = 1 << 16;
const GZIP = '\x1f\x8b';

/** What people hand over by mistake, with the bytes that give it away and their offset. */
const FOREIGN_FORMATS = [
  ['a tar archive', 'ustar\0', 257],
  ['a tar archive', 'ustar  \0', 257],
  ['a zip archive, such as an .xlsx or .npz file', 'PK\x03\x04', 0],
  ['an .xls workbook', '\xd0\xcf\x11\xe0', 0],
  ['a NumPy .npy file', '\x93NUMPY', 0],
  ['a MATLAB .mat file', 'MATLAB 5.0 MAT-file', 0],
  ['a MATLAB .mat file', 'MATLAB 7.3 MAT-file', 0],
  ['bzip2 data', 'BZh', 0],
  ['xz data', '\xfd7zXZ', 0],
  ['zstd data', '\x28\xb5\x2f\xfd', 0],
  ['gzip data compressed twice', GZIP, 0],
  ['UTF-32 text', '\xff\xfe\0\0', 0],
  ['UTF-32 text', '\0\0\xfe\xff', 0],
] as const;
const HEAD_BYTES = 265;

export function sourceName(source: Source): string {
  if (typeof source !== 'string') return 'input stream';
  return source === '-' ? 'standard input' : source;
}

/** The text of a source, piece by piece. Compression and encoding are told from its first bytes. */
export async function* readText(source: Source): AsyncGenerator<string> {
  let { head, bytes } = await peek(open(source));
  if (head.startsWith(GZIP)) {
    // A failure at either end of the pipeline surfaces where its output is read.
    const gunzip = builtin('node:zlib').createGunzip({ chunkSize: CHUNK_BYTES });
    ({ head, bytes } = await peek(builtin('node:stream').pipeline(bytes, gunzip, noop)));
  }
  let decode;
  for await (const chunk of bytes) {
    decode ??= decoderFor(head); // Inside the loop, so that a refusal closes the source.
    yield decode(chunk);
  }
  if (decode) yield decode();
}

function noop(): void {}

function open(source: Source): Bytes {
  if (typeof source !== 'string') return source;
  return source === '-'
    ? process.stdin
    : builtin('node:fs').createReadStream(source, { highWaterMark: CHUNK_BYTES });
}

/** The first bytes of a stream, one to a character, and the whole stream to read again. */
async function peek(stream: Bytes): Promise<{ head: string; bytes: Bytes }> {
  const iterator = stream[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const { done, value } = await iterator.next();
    if (done) break;
    head = Buffer.concat([head, Buffer.from(value)]);
  }
  async function* bytes(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head: head.toString('latin1', 0, HEAD_BYTES), bytes: bytes() };
}

/** A function from successive chunks to text. Called with none, it flushes a cut-off character. */
function decoderFor(head: string): (chunk?: Uint8Array) => string {
  for (const [format, signature, offset] of FOREIGN_FORMATS) {
    if (head.startsWith(signature, offset)) {
      throw new InputError(`this is ${format}; give UTF-8 or UTF-16 text, plain or gzipped`);
    }
  }
  // With no byte-order mark, UTF-16 shows in the zero half of its first character.
  const bigEndian = head.startsWith('\xfe\xff') || head[0] === '\0';
  if (bigEndian || head.startsWith('\xff\xfe') || head[1] === '\0') {
    const utf16 = new TextDecoder(bigEndian ? 'utf-16be' : 'utf-16le');
    return (chunk) => utf16.decode(chunk, { stream: chunk !== undefined });
  }
  return eightBitDecoder();
}

/**
 * UTF-8 or, for what is not valid as that, Latin-1, as older spreadsheets write. Unlike TextDecoder,
 * this keeps ASCII at one byte to a character, which scans faster.
 */
function eightBitDecoder(): (chunk?: Uint8Array) => string {
  const { isUtf8 } = builtin('node:buffer');
  let held = Buffer.alloc(0);
  return (chunk) => {
    const bytes = chunk ? Buffer.concat([held, chunk]) : held;
    // The last character may be cut off, unless it is ASCII.
    let end = bytes.length;
    while (chunk && end > 0 && bytes.length - end < 3 && bytes[end - 1] >> 6 === 0b10) end--;
    end = chunk && bytes[end - 1] >> 6 === 0b11 ? end - 1 : bytes.length;
    held = bytes.subarray(end);
    return bytes.toString(isUtf8(bytes.subarray(0, end)) ? 'utf8' : 'latin1', 0, end);
  };
}
