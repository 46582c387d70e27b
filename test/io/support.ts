import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';

/** A file's text from the rest of its banner and its lines, which "|" separates. */
export const mtx = (banner, lines) =>
  `%%MatrixMarket matrix ${banner}\n${lines.replaceAll('|', '\n')}\n`;

/** A Harwell-Boeing file from its third and fourth lines and the rest, which "|" separates. */
export function hb(type, formats, lines, vectorLines = 0) {
  const counts = [3, 1, 1, 1, vectorLines].map((count) => `${count}`.padStart(14)).join('');
  return `${['A title'.padEnd(72) + 'KEY', counts, type, formats, ...lines.split('|')].join('\n')}\n`;
}

/** The text, and then one line without end. */
export function endless(start) {
  const source = {
    closed: false,
    async *[Symbol.asyncIterator]() {
      try {
        yield Buffer.from(start);
        for (;;) yield Buffer.alloc(50_000, '1');
      } finally {
        source.closed = true;
      }
    },
  };
  return source;
}

/** A stream of the text or bytes, in chunks of the given size. */
export function stream(content, size = Infinity) {
  const bytes = Buffer.from(content);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  return Readable.from(chunks);
}

/** Rows of [re, im], with a Hermitian matrix's upper triangle filled in. */
export function dense(A) {
  const rows = Array.from({ length: A.n }, () => Array.from({ length: A.n }, () => [0, 0]));
  for (let i = 0; i < A.n; i++) {
    for (let k = A.rowStart[i]; k < A.rowStart[i + 1]; k++) {
      const [re, im] = A.field === 'real' ? [A.values[k], 0] : A.values.subarray(2 * k, 2 * k + 2);
      if (A.hermitian) rows[A.columns[k]][i] = [re + 0, 0 - im];
      rows[i][A.columns[k]] = [re + 0, im + 0];
    }
  }
  return rows;
}

/** A folder that lasts for one test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'sparse-f11-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
