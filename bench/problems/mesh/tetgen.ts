import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from '../../harness/cache';
import { tool } from '../../harness/workshop';
import type { Mesh } from './mesh';

/** A polygon, anticlockwise in the plane z = 0, drawn up to a height. */
export interface Prism {
  outline: [x: number, y: number][];
  height: number;
}

/** Radius-edge ratio 1.4, and the largest volume that leaves about one inner point per unit. */
const SWITCHES = '-pzQq1.4a0.26';

/** The prism in TetGen's .smesh format, scaled to the given volume. */
function surface({ outline, height }: Prism, volume: number): string {
  const count = outline.length;
  const next = (i: number): number => (i + 1) % count;
  const area = outline.reduce(
    (sum, [x, y], i) => sum + (x * outline[next(i)][1] - y * outline[next(i)][0]) / 2,
    0,
  );
  const scale = Math.cbrt(volume / (area * height));
  const corners = [0, height].flatMap((z) => outline.map(([x, y]) => [x, y, z]));
  const facets = [
    outline.map((_, i) => i),
    outline.map((_, i) => count + i),
    ...outline.map((_, i) => [i, next(i), count + next(i), count + i]),
  ];
  const lines = [
    [corners.length, 3, 0, 0],
    ...corners.map((corner, i) => [i, ...corner.map((x) => scale * x)]),
    [facets.length, 0],
    ...facets.map((facet) => [facet.length, ...facet]),
    [0], // holes
    [0], // regions
  ];
  return lines.map((line) => `${line.join(' ')}\n`).join('');
}

/** The first `width` numbers after the index, from each row of one of TetGen's output files. */
function readTable(path: string, width: number): Float64Array {
  const [header, ...rows] = readFileSync(path, 'latin1').split('\n');
  const count = parseInt(header);
  const table = new Float64Array(count * width);
  for (let i = 0; i < count; i++) {
    const cells = rows[i].trim().split(/\s+/);
    for (let k = 0; k < width; k++) table[i * width + k] = Number(cells[k + 1]);
  }
  return table;
}

/** A mesh of the prism with about unit spacing, and so about `volume` inner points. */
export function tetrahedralize(prism: Prism, volume: number): Mesh {
  const input = surface(prism, volume);
  const folder = cached('tetgen', [input, SWITCHES], (path) => {
    console.error('  running TetGen');
    mkdirSync(path);
    writeFileSync(join(path, 'domain.smesh'), input);
    tool('tetgen', [SWITCHES, join(path, 'domain.smesh')]);
  });
  const read = (extension: string, width: number): Float64Array =>
    readTable(join(folder, `domain.1.${extension}`), width);
  return {
    points: read('node', 3),
    tetrahedra: new Int32Array(read('ele', 4)),
    boundary: new Set(read('face', 3)),
  };
}
