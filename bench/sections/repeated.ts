import { ours } from '../harness/ours';
import { race } from '../harness/race';
import { eightByEight } from '../problems/example';
import { figure, mebibytes } from '../report/markdown';
import { caseTitle, type Section } from './section';

const BATCH = 1000;

export const warm: Section = {
  title: 'A tiny system',
  description: 'f11dnf with complete pivoting, then f11dqf with CGS, with the default settings.',
  runs: 'with-all',
  run: (session) =>
    session.using(eightByEight, async (loaded) => {
      const task = { method: 'cgs', pivoting: true, repeats: BATCH } as const;
      const results = await session.race([ours(session, 'default', loaded, task)]);
      const [{ seconds, first, threads }] = results;
      const row = {
        Case: loaded.name,
        'First call (ms)': figure(1000 * first.seconds),
        'Warm (ms)': figure(1000 * seconds),
        'Threads started': threads,
      };
      const targets = [
        { name: 'Milliseconds for a warm solve', value: 1000 * seconds, limit: 1 },
        { name: 'Threads started', value: threads, limit: 0 },
      ].map((target) => ({ ...target, case: loaded.name }));
      return { cases: [{ title: loaded.name, results }], tables: { '': [row] }, targets };
    }),
};

const BATCHES = 10;
/** Left alone, V8 widens its young generation by tens of MiB in any busy program. */
const FIXED_NURSERY = '--max-semi-space-size=1';
/** The heap may still swell or shrink a little; a leak of 2 KiB a solve would exceed this. */
const FLAT_MEBIBYTES = 16;

export const endurance: Section = {
  title: 'Ten thousand solves',
  description:
    'Growth of resident memory in MiB, after so many solves in one process. ' +
    "V8's young generation is held at a fixed size.",
  runs: 'with-all',
  async run(session) {
    const { shrink, timeLimit } = session.options;
    const repeats = Math.ceil(BATCH / shrink);
    const cases = await session.each(
      session.problems(['helmholtz-6']),
      async (loaded, method) => {
        const entrants = (['portable', 'simd'] as const).map((backend) =>
          ours(
            session,
            backend,
            loaded,
            { method, repeats },
            { backend, nodeOptions: FIXED_NURSERY },
          ),
        );
        const results = await race(entrants, BATCHES, timeLimit);
        return { title: caseTitle(loaded, method), results };
      },
      1,
    );
    const series = cases.flatMap(({ title, results }) =>
      results.map(({ name, later }) => ({
        title: `${title}, ${name}`,
        after: (batches: number) => later[batches - 1]?.residentBytes ?? NaN,
      })),
    );
    const rows = series.map(({ title, after }) => {
      const cells = [1, 2, 5, BATCHES].map((k) => [`After ${k * repeats}`, mebibytes(after(k))]);
      return { Case: title, ...Object.fromEntries(cells) };
    });
    const targets = series.map(({ title, after }) => ({
      name: `MiB gained from solve ${repeats} to solve ${BATCHES * repeats}`,
      case: title,
      value: (after(BATCHES) - after(1)) / 2 ** 20,
      limit: FLAT_MEBIBYTES,
    }));
    return { cases, tables: { '': rows }, targets };
  },
};
