import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { bundled, lacksMpi, mpirun } from './launch';

const { program } = bundled('test/mpi/failing.ts');

const alone = (library: string) =>
  spawnSync(process.execPath, [program], {
    env: { ...process.env, SPARSE_F11_MPI: library },
    encoding: 'utf8',
  });

describe.skipIf(lacksMpi).concurrent('a job', () => {
  test.each([
    { family: 'Open MPI', how: 'throws', says: /out of luck/ },
    { family: 'MPICH', how: 'throws', says: /out of luck/ },
    { family: 'MPICH', how: 'throws before it connects', says: /out of luck/ },
    { family: 'Open MPI', how: 'is killed', says: /signal 9/ },
    { family: 'MPICH', how: 'is killed', says: /signal 9/ },
    { family: 'Open MPI', how: 'leaves', says: /some called solve while others called close/ },
    { family: 'MPICH', how: 'throws, and closes', says: /out of luck|out of step/ },
  ] as const)('of $family ends with a failure if a rank $how', async ({ family, how, says }) => {
    const { code, stdout, stderr } = await mpirun({ family, ranks: 2 }, program, how);
    expect(code).not.toBe(0);
    expect(stdout).not.toMatch(/converged/);
    expect(stdout + stderr).toMatch(says);
  });

  test('succeeds if it forgets to close', async () => {
    const { code, stdout } = await mpirun(
      { family: 'Open MPI', ranks: 2 },
      program,
      'forgets to close',
    );
    expect([code, stdout.match(/converged/g)?.length]).toEqual([0, 2]);
  });

  test('keeps the last page of a heap that cannot grow', async () => {
    const node = ['--import', join(__dirname, 'cramped.mjs')];
    const { code, stderr } = await mpirun({ family: 'MPICH', ranks: 1 }, ...node, program);
    expect(code, stderr).toBe(0);
  });

  test.each([
    {
      family: 'Open MPI',
      library: 'libmpich.so.12',
      says: "is MPICH, but the launcher is Open MPI's",
    },
    { family: 'MPICH', library: 'libmpi.so.40', says: "is Open MPI, but the launcher is MPICH's" },
  ] as const)('of $family refuses the other library', async ({ family, library, says }) => {
    const { code, stderr } = await mpirun(
      { family, ranks: 1, env: { SPARSE_F11_MPI: library } },
      program,
    );
    expect(code).not.toBe(0);
    expect(stderr).toContain(`${library} ${says}`);
  });

  test('names a library that is missing, or is not MPI', () => {
    expect(alone('/no/libmpi.so').stderr).toMatch(
      /SPARSE_F11_MPI is '\/no\/libmpi.so', which .*No such file/,
    );
    expect(alone('libm.so.6').stderr).toMatch(/neither Open MPI nor compatible with MPICH/);
  });
});
