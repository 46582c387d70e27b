// The wording that the reports share.
import type { Outline } from './site';

/** Lines under their labels, in two columns. A label without lines is left out. */
export function labelled(sections: Record<string, readonly string[]>): string {
  return Object.entries(sections)
    .flatMap(([label, lines]) => lines.map((line, k) => (k ? '' : label).padEnd(13) + line))
    .map((line) => `${printable(line)}\n`)
    .join('');
}

export function describeMatrix(file: string, A: Outline): string {
  const symmetry = A.field === 'real' ? 'symmetric' : 'Hermitian';
  const kind = `${A.field} ${A.hermitian ? symmetry : 'general'}`;
  return `${file}: ${A.n} by ${A.n}, ${kind}, ${count(A.nnz, 'stored entry', 'stored entries')}`;
}

export function matrixFields(file: string, { n, nnz, field, hermitian }: Outline): object {
  return { file, n, nnz, field, hermitian };
}

export function count(n: number, one: string, many = `${one}s`): string {
  return `${n} ${n === 1 ? one : many}`;
}

export function short(value: number): string {
  return value === 0 ? '0' : value.toExponential(2);
}

/** In powers of 1024, as --memory-budget takes it. */
export function byteSize(bytes: number): string {
  const units = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB'];
  const power = units.findLastIndex((_, k) => k === 0 || bytes >= 1024 ** k);
  const size = bytes / 1024 ** power;
  return `${size.toFixed(power > 0 && size < 10 ? 1 : 0)} ${units[power]}`;
}

/** A file name may hold control characters, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}
