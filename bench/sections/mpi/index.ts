import type { Options } from '../../harness/session';
import type { Findings, Section } from '../section';
import type { Part } from './part';
import { ilu, iterations, multigrid } from './races';
import { huge, memory } from './sizes';
import { traffic } from './traffic';

const PARTS = { ilu, multigrid, iterations, memory, traffic, huge };

/** Such as "ilu/diffusion-68". `--problem` replaces the problems of the parts that race. */
function chosen(options: Options): { name: string; part: Part; problem: string }[] {
  const given = (part: Part): string[] =>
    [ilu, multigrid, iterations].includes(part) ? options.problem! : [];
  return Object.entries(PARTS)
    .flatMap(([key, part]) =>
      (options.problem ? given(part) : part.problems).map((problem) => ({
        name: `${key}/${problem}`,
        part,
        problem,
      })),
    )
    .filter(({ name }) => options.case?.some((pattern) => name.match(pattern)) ?? true);
}

export const mpi: Section = {
  title: 'Across MPI ranks',
  description:
    'Open MPI over shared memory. Times are for set-up and solve, to a relative residual of 1e-8, ' +
    'with CG or Bi-CGSTAB and the same rows on each rank. PETSc has block Jacobi with the better of ' +
    'ILU and ICC, and hypre has HMIS coarsening, ext+i interpolation and P_max 4. The largest case ' +
    'needs about 12 GiB of memory.',
  runs: 'with-all',
  caseNames: (options) => chosen(options).map(({ name }) => name),
  async run(session) {
    const findings: Findings = { tables: {}, targets: [], cases: [] };
    for (const { name, part, problem } of chosen(session.options)) {
      const { rows, targets, races = [] } = await part.measure(session, problem);
      for (const row of rows) console.error(`  ${name}: ${Object.values(row).slice(1).join(', ')}`);
      (findings.tables[part.heading] ??= []).push(...rows);
      findings.targets.push(...targets);
      findings.cases.push(...races);
    }
    return findings;
  },
};
