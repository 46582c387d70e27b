import { availableParallelism } from 'node:os';
import { MAIN_GRIDS } from '../cases';
import { Child } from '../harness/child';
import { type Configuration, ours } from '../harness/ours';
import type { Result } from '../harness/race';
import type { Loaded, Method, Session } from '../harness/session';
import { againstBaseline } from './against-baseline';
import { type Case, caseTitle, type Section } from './section';

const CORES = availableParallelism();

/** Keeps a core busy for as long as its parent lives. */
const SPIN = 'for (const parent = process.ppid; process.ppid === parent; );';

async function withOneCoreFree<T>(work: () => Promise<T>): Promise<T> {
  const command = [process.execPath, '--eval', SPIN];
  const neighbours = Array.from({ length: CORES - 1 }, () => new Child({ command }));
  try {
    return await work();
  } finally {
    await Promise.all(neighbours.map((neighbour) => neighbour.stop()));
  }
}

async function measure(session: Session, loaded: Loaded, method: Method): Promise<Case[]> {
  const againstOneThread = (others: Record<string, Configuration>): Promise<Result[]> =>
    session.race(
      Object.entries({ '1 thread': { threads: 1 }, ...others }).map(([name, configuration]) =>
        ours(session, name, loaded, { method }, configuration),
      ),
      2,
    );
  const title = caseTitle(loaded, method);
  const idle = await againstOneThread({
    [`${4 * CORES} threads`]: { threads: 4 * CORES },
    '2 threads on 1 core': { threads: 2, cores: '0' },
  });
  const busy = await withOneCoreFree(() => againstOneThread({ '2 threads': { threads: 2 } }));
  return [
    { title, results: idle },
    { title: `${title}, 1 core free`, results: busy },
  ];
}

export const crowding: Section = {
  title: 'More threads than cores',
  description:
    'Factorization plus solve against one thread: with too many threads asked for, pinned to one ' +
    'core, and with other programs spinning on all cores but one.',
  runs: 'with-all',
  async run(session) {
    const cases = await session.each(session.problems(MAIN_GRIDS), measure.bind(null, session), 1);
    return againstBaseline(cases.flat(), {
      name: 'Crowded threads ÷ 1 thread',
      limit: 1.5,
      heading: 'Time (s)',
      measure: ({ seconds }) => seconds,
    });
  },
};
