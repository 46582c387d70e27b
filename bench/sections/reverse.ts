import { ours } from '../harness/ours';
import { againstBaseline } from './against-baseline';
import { caseTitle, type Section } from './section';

export const reverse: Section = {
  title: 'Reverse communication',
  description:
    "The solve alone, on one thread: the caller's own loop over f11bsf, f11xnf and f11dpf, with " +
    'checking off, against the one call to f11dqf.',
  runs: 'with-all',
  async run(session) {
    const cases = await session.each(session.problems(['helmholtz-64']), async (loaded, method) => {
      const { width, definite } = loaded.system;
      if (width === 1 || definite) return [];
      const entrants = [
        ours(session, 'f11dqf', loaded, { method }, { threads: 1 }),
        ours(session, 'loop', loaded, { method, reverse: true }, { threads: 1 }),
      ];
      return [{ title: caseTitle(loaded, method), results: await session.race(entrants, 2) }];
    });
    return againstBaseline(cases.flat(), {
      name: 'Reverse communication ÷ f11dqf',
      limit: 2.5,
      heading: 'Solve (s)',
      measure: ({ seconds, factorSeconds }) => seconds - factorSeconds,
    });
  },
};
