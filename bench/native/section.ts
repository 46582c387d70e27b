import { join } from 'node:path';
import { ours } from '../harness/ours';
import type { Entrant } from '../harness/race';
import type { Loaded, Method, Session } from '../harness/session';
import { BENCH, tool } from '../harness/workshop';
import { ORDER } from '../ours/storage';
import { figure } from '../report/markdown';
import { againstBaseline } from '../sections/against-baseline';
import { type Case, caseTitle, type Section } from '../sections/section';

type Task = 'direct' | 'reverse' | 'smallest';

function program({ workshop }: Session): string {
  return workshop.once('relinked', (path) => {
    const prefix = workshop.path('native');
    const command = join(BENCH, '../dist/src/cli/main.js');
    tool(process.execPath, [command, 'native', 'build', '--prefix', prefix]);
    const flags = [`-I${prefix}/include`, `${prefix}/lib/libsparsef11.a`, '-pthread'];
    tool('gfortran', ['-O2', join(__dirname, 'solver.f90'), '-o', path, ...flags]);
  });
}

function fortran(session: Session, loaded: Loaded, method: Method, task: Task): Entrant {
  const name = 'Fortran';
  const args = [...loaded.files, task, method.replace(/^g/, 'rg'), `${ORDER[method]}`];
  try {
    const command = [program(session), ...args];
    return { name, launch: { command }, check: task === 'smallest' ? undefined : loaded.check };
  } catch (error) {
    return { name, launch: error as Error };
  }
}

async function races(session: Session, loaded: Loaded, method: Method): Promise<Case[]> {
  const title = caseTitle(loaded, method);
  const pair = (task: Task): Entrant[] => [
    ours(session, 'TypeScript', loaded, { method, reverse: task === 'reverse' }),
    fortran(session, loaded, method, task),
  ];
  const smallest = fortran(session, loaded, method, 'smallest');
  return [
    { title, results: await session.race(pair('direct'), 5) },
    { title: `${title}, reverse communication`, results: await session.race(pair('reverse'), 1) },
    { title: 'f11xnf, n = 1', results: await session.race([smallest]) },
  ];
}

export const native: Section = {
  title: 'Relinked Fortran',
  description:
    'f11dnf and then f11dqf, or a loop over f11bsf, f11xnf and f11dpf, called from Fortran through ' +
    'libsparsef11 and from TypeScript. Start-up is the first call of a program, with n = 1.',
  runs: 'with-all',
  async run(session) {
    const problems = session.problems(['helmholtz-64']);
    const visit = async (loaded: Loaded, method: Method): Promise<Case[][]> => {
      const { width, definite } = loaded.system;
      return width === 1 || definite ? [] : [await races(session, loaded, method)];
    };
    const groups = (await session.each(problems, visit, 1)).flat();
    const { tables, targets } = againstBaseline(
      groups.flatMap(([direct, reverse]) => [direct, reverse]),
      {
        name: 'Relinked Fortran ÷ TypeScript',
        limit: 1.3,
        heading: 'Time (s)',
        measure: ({ seconds }) => seconds,
      },
    );
    const overheads = groups.slice(0, 1).map(([, , { results }]) => ({
      'Start-up (ms)': figure(1e3 * results[0].first.seconds),
      'Each later call (µs)': figure(1e6 * results[0].seconds),
    }));
    return {
      cases: groups.flat(),
      tables: [...tables, overheads],
      targets: targets.filter((target) => groups.some(([direct]) => direct.title === target.case)),
    };
  },
};
