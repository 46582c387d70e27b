import { availableParallelism } from 'node:os';
import { ours } from '../harness/ours';
import { HEADLINE } from '../problems/catalogue';
import { againstBaseline } from './against-baseline';
import { caseTitle, type Section } from './section';

export const crowding: Section = {
  title: 'More threads than cores',
  description: 'Factorization plus solve when the threads must share cores, against one thread.',
  runs: 'with-all',
  async run(session) {
    const many = 4 * availableParallelism();
    const cases = await session.each(
      session.problems(HEADLINE),
      async (loaded, method) => {
        const entrants = [
          ours(session, '1 thread', loaded, { method }, { threads: 1 }),
          ours(session, `${many} threads`, loaded, { method }, { threads: many }),
          ours(session, '2 threads on 1 core', loaded, { method }, { threads: 2, cores: '0' }),
        ];
        return { title: caseTitle(loaded, method), results: await session.race(entrants) };
      },
      1,
    );
    return againstBaseline(cases, {
      name: 'Crowded threads ÷ 1 thread',
      limit: 1.5,
      heading: 'Time (s)',
      measure: ({ seconds }) => seconds,
    });
  },
};
