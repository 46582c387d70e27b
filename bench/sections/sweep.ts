import { type Configuration, ours } from '../harness/ours';
import { resized } from '../problems/catalogue';
import { figure, type Row } from '../report/markdown';
import { type Case, caseTitle, type Section } from './section';

const SIZES = [27, 64, 216, 1000, 4096, 10_000, 27_000, 64_000];

const CONFIGURATIONS: Record<string, Configuration> = {
  Portable: { backend: 'portable', threads: 1 },
  SIMD: { backend: 'simd', threads: 1 },
  '2 threads': { backend: 'simd', threads: 2 },
  Default: {},
};

/** A run repeats its solve until it has covered about this many unknowns. */
const UNKNOWNS_PER_RUN = 10_000;

function row({ title, n, results }: Case & { n: number }): Row {
  const times = results.map(({ name, seconds, first }) => [
    name,
    `${figure(1000 * seconds)} (${figure(1000 * first.seconds)})`,
  ]);
  return { Case: title, n, ...Object.fromEntries(times) };
}

export const sweep: Section = {
  title: 'Back ends by size',
  description:
    'Milliseconds for factorization plus solve once warm and, in brackets, for the first call in ' +
    'a new process. The default thresholds belong where the columns cross.',
  runs: 'with-all',
  async run(session) {
    const problems = session
      .problems(['helmholtz-64'])
      .flatMap(({ name }) => SIZES.map((n) => session.problem(resized(name, n))));
    const cases = await session.each(
      problems,
      async (loaded, method) => {
        const task = { method, repeats: Math.ceil(UNKNOWNS_PER_RUN / loaded.fullSize) };
        const entrants = Object.entries(CONFIGURATIONS).map(([name, configuration]) =>
          ours(session, name, loaded, task, configuration),
        );
        const results = await session.race(entrants);
        return { title: caseTitle(loaded, method), n: loaded.system.n, results };
      },
      1,
    );
    return { cases, tables: { '': cases.map(row) }, targets: [] };
  },
};
