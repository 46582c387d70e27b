import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { beforeAll, describe, expect, test } from 'vitest';
import { cases } from './cases';
import { bundled, FAMILIES, lacksMpi, mpirun } from './launch';
import type { Job } from './launch';

const JOBS: Job[] = [
  { family: 'Open MPI', ranks: 1, over: 'memory' },
  { family: 'Open MPI', ranks: 2, over: 'memory' },
  { family: 'Open MPI', ranks: 3, over: 'tcp' },
  { family: 'Open MPI', ranks: 7, over: 'memory' },
  { family: 'MPICH', ranks: 1, over: 'memory' },
  { family: 'MPICH', ranks: 2, over: 'tcp' },
  { family: 'MPICH', ranks: 3, over: 'memory' },
  { family: 'MPICH', ranks: 7, over: 'memory' },
];

const { folder, program } = bundled('test/mpi/ranks.ts');

describe.skipIf(lacksMpi).each(JOBS)('$ranks ranks of $family over $over', (job) => {
  // Every case runs on each number of ranks, and the two libraries take turns at it.
  const turn = JOBS.indexOf(job) + FAMILIES.indexOf(job.family);
  const names = Object.keys(cases).filter((_, k) => (k + turn) % 2 === 0);
  let reports: Record<string, unknown>[];

  beforeAll(async () => {
    const outputs = mkdtempSync(join(folder, 'reports-'));
    // The cases are too small to repay the optimizer.
    const args = ['--no-opt', program, outputs, ...names];
    const { code, stderr } = await mpirun({ ...job, seconds: 170 }, ...args);
    expect(code, stderr).toBe(0);
    reports = Array.from({ length: job.ranks }, (_, rank) =>
      deserialize(readFileSync(join(outputs, `${rank}`))),
    );
  });

  test.each(names)('%s', (name) => cases[name].check(reports.map((report) => report[name])));
});
