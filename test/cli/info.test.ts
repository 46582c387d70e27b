import { describe, expect, test } from 'vitest';
import { SparseMatrix } from '../../src';
import { plotPattern } from '../../src/cli/pattern-plot';
import { mtx } from '../io/support';
import { FILES, workspace } from './support';

const info = (input, flags = '') => workspace().run(`info - ${flags}`.trim(), { input });

/** The 7-point Laplacian on a cube, as a symmetric file. */
function laplacian(g) {
  const lines = [];
  for (let i = 0; i < g ** 3; i++) {
    lines.push(`${i + 1} ${i + 1} 6`);
    for (const step of [1, g, g * g]) {
      if (Math.floor(i / step) % g > 0) lines.push(`${i + 1} ${i + 1 - step} -1`);
    }
  }
  return mtx('coordinate real symmetric', `${g ** 3} ${g ** 3} ${lines.length}|${lines.join('|')}`);
}

describe('info', () => {
  test('counts what can be counted by eye', () => {
    const entries = '4 4 7|1 1 4|1 2 -1|1 4 0|2 1 8|2 2 -2|4 1 0.5|4 2 0.25';
    const input = mtx('coordinate real general', entries);
    expect(JSON.parse(info(input, '--json').stdout).facts).toEqual({
      ...{ n: 4, entries: 7, zeroEntries: 1, longestRow: 3, bandwidth: 3, blockSize: 1 },
      ...{ hermitian: false, symmetric: false, mirrored: 4 / 5, emptyRows: 1, emptyColumns: 2 },
      ...{ zeroDiagonals: 2, positiveDiagonals: 1, dominantRows: 1 },
      ...{ smallestEntry: 0.25, largestEntry: 8, rowSpread: 16 },
    });
    const { stdout } = info(input);
    expect(stdout).toContain('1 positive, 1 negative, 2 zero; dominant in 1 of 4 rows');
    expect(stdout).toMatch(/Warning +A is singular: it has 1 empty row, 2 empty columns/);
  });

  test('counts both triangles of a symmetric file, and the vectors in it', () => {
    const { matrix, facts, vectors } = JSON.parse(info(FILES['T.rsa'], '--json').stdout);
    expect([matrix.nnz, facts.entries, facts.longestRow, facts.dominantRows]).toEqual([5, 7, 3, 3]);
    expect(vectors).toEqual({ rightHandSides: 2, guesses: 2, solutions: 0 });
  });

  test.each([
    ['array real general', '2 2|1|2|2|1', 'symmetric'],
    ['array real general', '2 2|1|2|3|1', 'unsymmetric, with a symmetric pattern'],
    ['array real general', '2 2|1|2|0|1', 'unsymmetric; 0.0%'],
    ['array complex general', '2 2|1 0|2 1|2 -1|1 0', 'Hermitian'],
    ['array complex general', '2 2|1 0|2 1|2 1|1 0', 'complex symmetric'],
  ])('finds the symmetry of %s %s', (banner, lines, symmetry) => {
    expect(info(mtx(banner, lines)).stdout).toContain(`\nSymmetry     ${symmetry}`);
  });

  test.each([
    [4, /direct/],
    [32, /multigrid|IC/],
  ])('names the solver with which solve begins, on a cube of side %i', (g, expected) => {
    const input = laplacian(g);
    const { plan } = JSON.parse(info(input, '--json').stdout);
    const { trials, reason } = JSON.parse(workspace().run('solve - --json', { input }).stdout);
    expect(plan).toMatchObject({
      solver: `${trials[0].method} with ${trials[0].preconditioner}`,
      reason,
    });
    expect(plan.solver).toMatch(expected);
    expect(plan.bytes).toBeGreaterThan(12 * 7 * g ** 3);
  });

  test('takes an empty matrix', () => {
    const { status, stdout, stderr } = info(FILES['empty.mtx'], '--plot -');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^<svg[^]*<\/svg>\n$/);
    expect(stderr).toContain('0 by 0');
    expect(stdout + stderr).not.toMatch(/NaN|Infinity|undefined/);
  });

  test.each([
    ['bad.mtx --plot old.txt', 'bad.mtx, line 3'],
    ['T.mtx --plot T.mtx', 'would overwrite the matrix'],
    ['T.mtx --plot - --json', 'cannot share standard output'],
  ])('refuses %s', (line, message) => {
    const { run, read } = workspace();
    const { status, stderr } = run(`info ${line}`);
    expect([status, read('old.txt'), read('T.mtx')]).toEqual([2, 'kept', FILES['T.mtx']]);
    expect(stderr).toContain(message);
  });
});

describe('the picture of a pattern', () => {
  function draw(n, entries, hermitian = false) {
    const [rows, columns, values] = [0, 1, 2].map((k) => entries.map((entry) => entry[k] ?? 1));
    const A = SparseMatrix.fromTriplets({ n, rows, columns, values, hermitian });
    return plotPattern(A, { title: '', subtitle: '' });
  }

  /** The opacity of each cell that is drawn, by "row,column". */
  function cellsOf(svg) {
    const cells = {};
    for (const [, opacity, path] of svg.matchAll(/stroke-opacity="(.*?)" d="(.*?)"/g)) {
      let [row, column] = [0, 0];
      for (const [, right, down, length] of path.matchAll(/m(-?\d+) (\d+)h(\d+)/g)) {
        [row, column] = [row + Number(down), column + Number(right)];
        for (let k = 0; k < length; k++) cells[`${row},${column++}`] = Number(opacity);
      }
    }
    return cells;
  }

  test('has a cell for each nonzero entry of a small matrix, and for its mirror image', () => {
    // prettier-ignore
    const entries = [[0, 0], [1, 0], [2, 0, 0], [2, 2]];
    expect(cellsOf(draw(3, entries))).toEqual({ '0,0': 1, '1,0': 1, '2,2': 1 });
    expect(cellsOf(draw(3, entries, true))).toEqual({ '0,0': 1, '0,1': 1, '1,0': 1, '2,2': 1 });
  });

  test('shows a lone entry of a large matrix, more faintly than the diagonal', () => {
    const n = 128_000;
    const cells = cellsOf(draw(n, [...Array.from({ length: n }, (_, i) => [i, i]), [0, n - 1]]));
    expect(Object.keys(cells)).toHaveLength(129);
    expect([cells['0,127'], cells['127,127']]).toEqual([0.35, 1]);
  });

  test('stays small even where no two neighbouring cells are alike', () => {
    const entries = [];
    for (let cell = 0; cell < 128 * 128; cell++) {
      const [i, j] = [1000 * Math.floor(cell / 128), 1000 * (cell % 128)];
      for (let k = 0; k < [1, 3, 7, 20][cell % 4]; k++) entries.push([i, j + k]);
    }
    expect(draw(128_000, entries).length).toBeLessThan(120_000);
  });
});
