import { ours } from '../harness/ours';
import { HEADLINE } from '../problems/catalogue';
import { againstBaseline } from './against-baseline';
import type { Section } from './section';

export const pivoting: Section = {
  title: 'Pivoting',
  description: 'The zero-fill factorization alone. Each factor is then proved by a solve.',
  runs: 'always',
  async run(session) {
    const cases = await session.each(
      session.problems(HEADLINE),
      async (loaded, method) => {
        const strategy = loaded.system.definite ? 'Markowitz' : 'complete pivoting';
        const results = await session.race([
          ours(session, 'no pivoting', loaded, { method }),
          ours(session, strategy, loaded, { method, pivoting: true }),
        ]);
        return { title: loaded.name, results };
      },
      1,
    );
    return againstBaseline(cases, {
      name: 'Factorization with pivoting ÷ without',
      limit: 10,
      heading: 'Factor (s)',
      measure: ({ factorSeconds }) => factorSeconds,
    });
  },
};
