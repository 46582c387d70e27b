import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compress, triplets } from './assemble';
import type { Problem } from './catalogue';
import { type System, withRandomSolution } from './system';

async function read(path: string): Promise<System> {
  const { readMatrix } = await import('sparse-f11/io');
  const { n, field, hermitian, rowStart, columns, values } = await readMatrix(path);
  const width = field === 'real' ? 1 : 2;
  const stored = triplets({ n, width, definite: false, rowStart, columns, values });
  const mirrored = (hermitian ? stored : [])
    .filter(({ row, column }) => row !== column)
    .map(({ row, column, value }) => ({
      row: column,
      column: row,
      value: width === 1 ? value : [value[0], -value[1]],
    }));
  // A file does not say whether its matrix is definite; a positive diagonal is the cheap evidence.
  const positives = stored.filter(({ row, column, value }) => row === column && value[0] > 0);
  const definite = hermitian && positives.length === n;
  return withRandomSolution(compress({ n, width, definite }, stored.concat(mirrored)));
}

/** Matrix Market, or Harwell-Boeing with values and square. */
const MATRIX_FILE = /\.(mtx|rb|[rc][ushz]a)(\.gz)?$/i;

/** One problem for each matrix file in or below the folder, named by its path from there. */
export function problemsIn(folder: string): Problem[] {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const names = paths.filter((name) => MATRIX_FILE.test(name));
  if (names.length === 0) throw new Error(`${folder} holds no matrix files`);
  return names.sort().map((name) => ({ name, build: () => read(join(folder, name)) }));
}
