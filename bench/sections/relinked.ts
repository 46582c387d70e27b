import { join } from 'node:path';
import { MAIN_MESH } from '../cases';
import { environment, ours } from '../harness/ours';
import type { Entrant } from '../harness/race';
import type { Loaded, Session } from '../harness/session';
import { BENCH, tool } from '../harness/workshop';
import { ORDER } from '../ours/storage';
import { figure } from '../report/markdown';
import { againstBaseline } from './against-baseline';
import { type Case, caseTitle, type Section } from './section';

const METHOD = 'bicgstab';
const ONE_THREAD = { threads: 1 };
const NAMES = { direct: 'Fortran, f11dqf', reverse: 'Fortran, loop', smallest: 'Fortran, n = 1' };

function program({ workshop }: Session): string {
  return workshop.once('relinked', (path) => {
    const prefix = workshop.path('native');
    const command = join(BENCH, '../dist/src/cli/main.js');
    tool(process.execPath, [command, 'native', 'build', '--prefix', prefix]);
    const flags = [`-I${prefix}/include`, `${prefix}/lib/libsparsef11.a`, '-pthread', '-lm'];
    tool('gfortran', ['-O2', join(BENCH, 'ours/relinked.f90'), '-o', path, ...flags]);
  });
}

function fortran(session: Session, loaded: Loaded, task: keyof typeof NAMES): Entrant {
  const name = NAMES[task];
  const env = { ...environment(ONE_THREAD), SPARSE_F11_NODE: process.execPath };
  try {
    const command = [program(session), ...loaded.files, task, METHOD, `${ORDER[METHOD]}`];
    return {
      name,
      launch: { command, env },
      check: task === 'smallest' ? undefined : loaded.check,
    };
  } catch (error) {
    return { name, launch: error as Error };
  }
}

/** A race on each problem that the Fortran program can solve: complex and not Hermitian. */
async function races(session: Session, entrants: (loaded: Loaded) => Entrant[]): Promise<Case[]> {
  const cases = await session.each(session.problems([MAIN_MESH]), async (loaded, method) => {
    if (loaded.system.width === 1 || method !== METHOD) return [];
    return [{ title: caseTitle(loaded, method), results: await session.race(entrants(loaded), 2) }];
  });
  return cases.flat();
}

export const relinkedLoop: Section = {
  title: 'A relinked loop',
  description:
    'The solve alone, from Fortran through libsparsef11 on one thread: a loop over f11bsf, f11xnf ' +
    'and f11dpf, against one call of f11dqf.',
  runs: 'always',
  async run(session) {
    const cases = await races(session, (loaded) => [
      fortran(session, loaded, 'direct'),
      fortran(session, loaded, 'reverse'),
    ]);
    return againstBaseline(cases, {
      name: 'Relinked loop ÷ relinked f11dqf',
      limit: 2,
      heading: 'Solve (s)',
      measure: ({ seconds, factorSeconds }) => seconds - factorSeconds,
    });
  },
};

export const relinkedCall: Section = {
  title: 'The cost of relinking',
  description:
    'f11dnf and then f11dqf on one thread, from TypeScript and from Fortran. Start-up is the first ' +
    'call of a program, with n = 1.',
  runs: 'with-all',
  async run(session) {
    const cases = await races(session, (loaded) => [
      ours(session, 'TypeScript', loaded, { method: METHOD }, ONE_THREAD),
      fortran(session, loaded, 'direct'),
    ]);
    const { tables, targets } = againstBaseline(cases, {
      name: 'Relinked Fortran ÷ TypeScript',
      limit: 1.3,
      heading: 'Time (s)',
      measure: ({ seconds }) => seconds,
    });
    const results = await session.using(session.problem('helmholtz-2'), (loaded) =>
      session.race([fortran(session, loaded, 'smallest')]),
    );
    const overhead = {
      'Start-up (ms)': figure(1e3 * results[0].first.seconds),
      'Each later call (µs)': figure(1e6 * results[0].seconds),
    };
    return {
      cases: [...cases, { title: 'f11dsf', results }],
      tables: { ...tables, Overheads: [overhead] },
      targets,
    };
  },
};
