import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { solve, SparseMatrix } from '../../src';
import { readVectors } from '../../src/io';
import { MAIN } from '../cli/support';
import { scratchFolder } from '../package/support';
import { lacksMpi, mpirun } from './launch';
import type { Job } from './launch';
import { grid, residual, scrambled, triplets, wave } from './problems';
import type { Entry, Problem } from './problems';

const folder = scratchFolder();

function matrixFile({ n, field, entries }: Problem, symmetry = 'general'): string {
  const line = ([i, j, re, im]: Entry): string =>
    `${i + 1} ${j + 1} ${re}${field === 'complex' ? ` ${im}` : ''}\n`;
  const banner = `%%MatrixMarket matrix coordinate ${field} ${symmetry}`;
  return `${banner}\n${n} ${n} ${entries.length}\n${entries.map(line).join('')}`;
}

const keeping = (problem: Problem, keeps: (i: number, j: number) => boolean): Problem => ({
  ...problem,
  entries: problem.entries.filter(([i, j]) => keeps(i, j)),
});

/** Runs `solve --mpi` in a new folder with these files. */
async function command(job: Job, files: Record<string, string>, line: string, node: string[] = []) {
  const cwd = mkdtempSync(join(folder, 'run-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const outcome = await mpirun(
    { ...job, cwd },
    ...node,
    MAIN,
    'solve',
    '--mpi',
    ...line.split(' '),
  );
  return { ...outcome, cwd, complaints: outcome.stderr.match(/^sparse-f11: .*/gm) };
}

describe.skipIf(lacksMpi).concurrent('the command with --mpi', () => {
  test('spreads a file in batches, partitions it, and writes x in its own numbering', async () => {
    const problem = scrambled(grid(150, 150, { shift: 0.02 }));
    // Each pair once, on either side of the diagonal.
    const listed = keeping(problem, (i, j) => i === j || i < j === ((i + j) % 2 === 0));
    const b = [wave(problem), wave(problem, 2)];
    const files = {
      'A.mtx': matrixFile(listed, 'symmetric'),
      'b.mtx': `%%MatrixMarket matrix array real general\n${problem.n} 2\n${b.flat().join('\n')}\n`,
    };
    const { code, stdout, stderr, cwd } = await command(
      { family: 'Open MPI', ranks: 3 },
      files,
      'A.mtx --rhs b.mtx --method cg --precond direct --out x.mtx --json',
    );
    expect(code, stderr).toBe(0);
    const report = JSON.parse(stdout);
    expect(report).toMatchObject({
      ...{ status: 'converged', ranks: 3, written: ['x.mtx'] },
      matrix: { n: problem.n, nnz: listed.entries.length, hermitian: true },
    });
    // Blocks that were runs of a random numbering would be little better than the diagonal.
    const A = SparseMatrix.fromTriplets(triplets(problem, problem.entries, true));
    const jacobi = solve(A, b[0], { method: 'cg', preconditioner: { kind: 'jacobi' } });
    expect(report.iterations).toBeLessThan(jacobi.iterations / 3);
    const x = await readVectors(join(cwd, 'x.mtx'));
    expect(x).toHaveLength(2);
    x.forEach(({ values }, j) => expect(residual(problem, values, b[j])).toBeLessThan(1.001e-8));
  });

  test('reads standard input and CSV, and makes a real matrix complex for its right side', async () => {
    const problem = grid(9, 11, { wind: 0.4 });
    const complex = { ...problem, field: 'complex' } as const;
    const b = wave(complex);
    const rows = Array.from({ length: problem.n }, (_, i) => `${b[2 * i]},${b[2 * i + 1]}\n`);
    const { code, stdout, stderr, cwd } = await command(
      { family: 'MPICH', ranks: 2, over: 'tcp', input: matrixFile(problem) },
      { 'b.csv': `re,im\n${rows.join('')}` },
      '- --rhs b.csv --precond ilu --overlap 1 --out x.csv --out-format csv',
    );
    expect(code, stderr).toBe(0);
    expect(stdout.match(/^(Ranks|Solver) .*/gm)).toEqual([
      expect.stringMatching(/ 2$/),
      expect.stringMatching(/ILU\(0\) on each rank, overlap 1$/),
    ]);
    const [x] = await readVectors(join(cwd, 'x.csv'));
    expect(residual(complex, x.values, b)).toBeLessThan(1.001e-8);
  });

  test('solves for ones on more ranks than rows, with a complex symmetric file', async () => {
    const entries: Entry[] = [[0, 0, 4, 1], [1, 0, 1, 2], [1, 1, 3, 0]]; // prettier-ignore
    const text = matrixFile({ n: 2, field: 'complex', hermitian: false, entries }, 'symmetric');
    const { stdout } = await command({ family: 'MPICH', ranks: 3 }, { A: text }, 'A --json');
    const { trueError, matrix } = JSON.parse(stdout);
    expect(trueError).toBeLessThan(1e-8);
    expect(matrix.nnz).toBe(4);
  });

  const small = grid(9, 11);
  test.each([
    {
      fault: 'a bad line',
      A: matrixFile(small).replace(/\S+\n$/, 'oops\n'),
      says: `A, line ${small.entries.length + 2}: `,
    },
    {
      fault: 'a pair that is given twice',
      A: matrixFile(
        keeping(small, (i, j) => j <= i || (i === 90 && j === 91)),
        'symmetric',
      ),
      says: 'A: (91, 92) and (92, 91) are both given',
    },
    {
      fault: 'a zero on the diagonal, by its row in the file',
      A: matrixFile(keeping(scrambled(grid(30, 30)), (i, j) => i !== 700 || j !== 700)),
      flags: ' --precond multigrid',
      says: 'its diagonal is zero in row 701',
    },
    { fault: 'an unknown flag', A: '', flags: ' --nonsense', says: "unknown option '--nonsense'" },
  ])('tells once of $fault', async ({ A, flags = '', says }) => {
    const job = { family: 'MPICH', ranks: 2 } as const;
    const { code, stdout, complaints, cwd } = await command(job, { A }, `A --out x --json${flags}`);
    expect([code, complaints]).toEqual([2, [expect.stringContaining(says)]]);
    expect(JSON.parse(stdout).status).toBe('bad-input');
    expect(readdirSync(cwd)).toEqual(['A']);
  });

  test.each([
    { rank: 1, name: 'SPARSE_F11_MPI', says: 'no usable MPI library' },
    { rank: 1, name: 'SPARSE_F11_THREADS', says: 'SPARSE_F11_THREADS' },
    { rank: 0, name: 'TMPDIR', says: 'a temporary file in /nowhere' },
  ])('tells once of a bad $name on one rank', async ({ rank, name, says }) => {
    const spoil = `if (process.env.PMI_RANK === '${rank}') process.env.${name} = '/nowhere'`;
    const { code, complaints, cwd } = await command(
      { family: 'MPICH', ranks: 2 },
      { A: matrixFile(small) },
      'A --out x',
      ['--import', `data:text/javascript,${spoil}`],
    );
    expect(code).not.toBe(0);
    expect(complaints).toEqual([expect.stringContaining(says)]);
    expect(readdirSync(cwd)).toEqual(['A']);
  });

  test('exits with 1, and writes nothing, if it does not converge', async () => {
    const line = 'A --max-iterations 1 --out x';
    const { code, cwd } = await command(
      { family: 'Open MPI', ranks: 2 },
      { A: matrixFile(small) },
      line,
    );
    expect([code, existsSync(join(cwd, 'x'))]).toEqual([1, false]);
  });

  test('leaves the output as it was if a rank dies in handing over its rows', async () => {
    const { code, stdout, cwd } = await command(
      { family: 'MPICH', ranks: 2, env: { FATAL_LENGTH: '197' } },
      { A: matrixFile(grid(2, 197)), x: 'old' },
      'A --out x',
      ['--import', join(__dirname, 'dying.mjs')],
    );
    expect(code).not.toBe(0);
    expect(stdout).toMatch(/signal 9/);
    expect([readdirSync(cwd), readFileSync(join(cwd, 'x'), 'utf8')]).toEqual([['A', 'x'], 'old']);
  });
});
