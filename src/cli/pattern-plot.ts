import type { SparseMatrix } from '../matrix/sparse-matrix';
import { forEachEntry } from './census';
import { BLUE, FAINT_INK, figure, label, type Titles } from './svg';

/** Along a side. It bounds the size of the document, whatever the order of A. */
const MAX_CELLS = 128;
const [LEFT, TOP, SIDE] = [76, 84, 512];
/** Of cells from the emptiest to the fullest. One entry alone must still show. */
const OPACITIES = [0.35, 0.55, 0.75, 1];

/** Where A has nonzero entries, as an SVG document. In a large matrix a cell stands for a block. */
export function plotPattern(A: SparseMatrix, titles: Titles): string {
  const block = Math.max(1, Math.ceil(A.n / MAX_CELLS));
  const cells = Math.ceil(A.n / block);
  const shades = shadesOf(A, block, cells);
  const layers = OPACITIES.map((opacity, k) => {
    const path = strokesOf(shades, cells, k + 1);
    return path && `<path stroke-opacity="${opacity}" d="${path}"/>`;
  });
  const transform = `translate(${LEFT} ${TOP}) scale(${SIDE / Math.max(1, cells)}) translate(0 .5)`;
  const [right, bottom, end] = [LEFT + SIDE, TOP + SIDE, 'text-anchor="end"'];
  const scale = `A cell is a ${block} by ${block} block, and darker if it has more entries.`;
  return figure(titles, { width: right + 32, height: bottom + 40, left: LEFT }, [
    `<g transform="${transform}" fill="none" stroke="${BLUE}" shape-rendering="crispEdges">`,
    ...layers.filter(Boolean),
    '</g>',
    `<path d="M${LEFT - 0.5} ${TOP - 0.5}h${SIDE + 1}v${SIDE + 1}H${LEFT - 0.5}z" fill="none" stroke="${FAINT_INK}"/>`,
    label(LEFT, TOP - 7, '1'),
    label(right, TOP - 7, `${A.n}`, end),
    label(LEFT - 7, TOP + 10, '1', end),
    label(LEFT - 7, bottom, `${A.n}`, end),
    ...(block > 1 ? [label(LEFT, bottom + 24, scale)] : []),
  ]);
}

/** By rows: 0 for an empty cell, and otherwise from 1 up, by the logarithm of its count. */
function shadesOf(A: SparseMatrix, block: number, cells: number): Float64Array {
  const counts = new Float64Array(cells * cells);
  forEachEntry(A, (i, j, modulus) => {
    if (modulus > 0) counts[Math.floor(i / block) * cells + Math.floor(j / block)]++;
  });
  const most = counts.reduce((a, b) => Math.max(a, b), 1);
  return counts.map((count) =>
    Math.ceil(OPACITIES.length * (Math.log1p(count) / Math.log1p(most))),
  );
}

/** A stroke for each run of cells of this shade along a row. */
function strokesOf(shades: Float64Array, cells: number, shade: number): string {
  let [path, penRow, penColumn] = ['', 0, 0];
  for (let row = 0; row < cells; row++) {
    const has = (column: number): boolean =>
      column < cells && shades[row * cells + column] === shade;
    for (let column = 0; column < cells; column++) {
      if (!has(column)) continue;
      const start = column;
      while (has(column)) column++;
      path += `m${start - penColumn} ${row - penRow}h${column - start}`;
      [penRow, penColumn] = [row, column];
    }
  }
  return path;
}
