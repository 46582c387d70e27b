/**
 * How a system reaches a contender. In native byte order: seven doubles (n, nnz, width, definite,
 * ‖A‖∞, ‖b‖∞, tolerance), the doubles of values and b, then the 32-bit rowStart and columns.
 */
import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { matrixNorm, type System, TOLERANCE, vectorNorm } from './system';

export const HEADER_LENGTH = 7;
/** Node moves less than 2 GiB in a call. */
const CHUNK_BYTES = 2 ** 30;

function transfer(path: string, mode: 'r' | 'w', arrays: (Float64Array | Int32Array)[]): void {
  const move: (file: number, bytes: Uint8Array) => number = mode === 'r' ? readSync : writeSync;
  const file = openSync(path, mode);
  try {
    for (const { buffer, byteOffset, byteLength } of arrays) {
      for (let done = 0; done < byteLength;) {
        const length = Math.min(CHUNK_BYTES, byteLength - done);
        const moved = move(file, new Uint8Array(buffer, byteOffset + done, length));
        if (moved === 0) throw new Error(`${path} ends early`);
        done += moved;
      }
    }
  } finally {
    closeSync(file);
  }
}

export function writeSystem(path: string, system: System): void {
  const { n, width, definite, values, b, rowStart, columns } = system;
  const norms = [matrixNorm(system), vectorNorm(system, b)];
  const header = Float64Array.of(n, columns.length, width, Number(definite), ...norms, TOLERANCE);
  transfer(path, 'w', [header, values, b, rowStart, columns]);
}

export function readSystem(path: string): System {
  const header = readVector(path, HEADER_LENGTH);
  const [n, nnz, width, definite] = header;
  const values = new Float64Array(nnz * width);
  const b = new Float64Array(n * width);
  const rowStart = new Int32Array(n + 1);
  const columns = new Int32Array(nnz);
  transfer(path, 'r', [header, values, b, rowStart, columns]);
  return { n, width: width as 1 | 2, definite: definite === 1, values, b, rowStart, columns };
}

export function writeVector(path: string, x: Float64Array): void {
  transfer(path, 'w', [x]);
}

export function readVector(path: string, length: number): Float64Array {
  const x = new Float64Array(length);
  transfer(path, 'r', [x]);
  return x;
}
