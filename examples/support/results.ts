import type { Coordinates } from '../systems/load';

export type Vector = Float64Array | Int32Array;

/** What a program prints, and what `npm run verify` checks. */
export interface Results {
  [name: string]: number | Vector | Results | Results[];
}

/** A copy of `count` stored entries, after the first `skip`, with their 1-based positions. */
export function entries({ a, irow, icol }: Coordinates, skip: number, count: number): Results {
  const numbersPerValue = a.length / irow.length;
  const end = skip + count;
  return {
    position: Int32Array.from({ length: count }, (_, k) => skip + k + 1),
    a: a.slice(numbersPerValue * skip, numbersPerValue * end),
    irow: irow.slice(skip, end),
    icol: icol.slice(skip, end),
  };
}

/** The numbers that routines have left in these `ref`s, under the same names. */
export function values(refs: Record<string, { value: number }>): Results {
  return Object.fromEntries(Object.entries(refs).map(([name, { value }]) => [name, value]));
}
