import { ours } from '../harness/ours';
import type { Result } from '../harness/race';
import type { Loaded, Method, Session } from '../harness/session';
import { HEADLINE, resized } from '../problems/catalogue';
import { againstBaseline } from './against-baseline';
import { type Case, caseTitle, type Section } from './section';

interface Rate extends Result {
  nanoseconds: number;
}

async function measure(session: Session, sizes: Loaded[], method: Method): Promise<Case> {
  const entrants = sizes.map((loaded) =>
    ours(session, `n = ${loaded.system.n.toLocaleString('en-US')}`, loaded, { method }),
  );
  const results = (await session.race(entrants, 1)).map((result, i): Rate => {
    const steps = result.iterations * sizes[i].system.columns.length;
    return { ...result, nanoseconds: (1e9 * (result.seconds - result.factorSeconds)) / steps };
  });
  return { title: caseTitle({ ...sizes[0], name: sizes[0].family }, method), results };
}

export const scaling: Section = {
  title: 'Scaling',
  description: 'Time of the solve for each iteration and nonzero, with the default settings.',
  runs: 'with-all',
  async run(session) {
    const cases: Case[] = [];
    for (const { name } of session.problems(HEADLINE)) {
      const [small, large] = [1e5, 1e6].map((n) => session.problem(resized(name, n)));
      const ofSmall = await session.each([small], (loaded, method) =>
        session.using(large, (larger) => measure(session, [loaded, larger], method)),
      );
      cases.push(...ofSmall);
    }
    return againstBaseline(cases, {
      name: 'Time per iteration and nonzero, n = 10⁶ ÷ n = 10⁵',
      limit: 1.5,
      heading: 'Time (ns)',
      measure: (result) => (result as Rate).nanoseconds,
    });
  },
};
