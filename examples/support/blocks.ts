import type { Matrix } from '../systems/load';
import type { Results } from './results';

/** Block k holds the rows indb(istb(k)) to indb(istb(k + 1) − 1), all counted from 1. */
interface Blocks {
  istb: Int32Array;
  indb: Int32Array;
}

/**
 * Cuts the rows into `nb` runs, then widens each run `nover` times by the neighbours of its rows
 * in the graph of the matrix, in the order that they are met.
 */
export function overlappingBlocks(
  matrix: Matrix,
  nb: number,
  nover: number,
  lindb: number,
): Blocks {
  const istb = new Int32Array(nb + 1);
  const indb = new Int32Array(lindb);
  const neighbours = (row: number): number[] =>
    matrix.icol.filter((_, k) => matrix.irow[k] === row);
  const lastRow = (block: number): number => Math.ceil((block * matrix.n) / nb);

  istb[0] = 1;
  for (let k = 0; k < nb; k++) {
    let rows = Array.from({ length: lastRow(k + 1) - lastRow(k) }, (_, i) => lastRow(k) + i + 1);
    for (let layer = 0; layer < nover; layer++) {
      rows = [...new Set([...rows, ...rows.flatMap(neighbours)])];
    }
    indb.set(rows, istb[k] - 1);
    istb[k + 1] = istb[k] + rows.length;
  }
  return { istb, indb };
}

/** For each block: its order, its lowest row, and the position where its factor starts. */
export function blockSummary(istb: Int32Array, indb: Int32Array, istr: Int32Array): Results {
  const starts = istb.subarray(0, -1);
  return {
    blockOrder: starts.map((start, k) => istb[k + 1] - start),
    blockLowestRow: starts.map((start, k) =>
      Math.min(...indb.subarray(start - 1, istb[k + 1] - 1)),
    ),
    blockPosition: starts.map((start) => istr[start - 1]),
  };
}

/** The block that each entry of the factor belongs to. */
export function blockOfEntries(istb: Int32Array, istr: Int32Array): Int32Array {
  const bounds = istb.map((start) => istr[start - 1]);
  const length = bounds[bounds.length - 1] - bounds[0];
  return Int32Array.from({ length }, (_, k) => bounds.findIndex((bound) => bound > bounds[0] + k));
}
