import {
  DEFAULT_PLANS,
  FURTHER_PLANS,
  LIMITS,
  nameOf,
  plain,
  type Plan,
  titleOf,
} from '../../cases';
import {
  type Loaded,
  type Method,
  METHODS,
  type Options,
  type Session,
} from '../../harness/session';
import { memoryAllowance } from '../../ours/storage';
import { problemsIn } from '../../problems/matrix-market';
import type { Section } from '../section';
import { entrantsFor } from './contenders';
import { type Comparison, progress, tables, targets } from './report';

const EVERY_METHOD = Object.keys(METHODS) as Method[];

/** The limits by field, and the memory allowance, apply from this size on. */
const JUDGED = 150_000;

/** The cases that the command line asks for. */
function chosenPlans(options: Options): Plan[] {
  const { all, problem, matrices } = options;
  const named = problem?.flatMap((name) => plain(name, EVERY_METHOD, [0, 1]));
  const listed = all ? [...DEFAULT_PLANS, ...FURTHER_PLANS] : matrices ? [] : DEFAULT_PLANS;
  const files = matrices ? problemsIn(matrices) : [];
  return [...(named ?? listed), ...files.flatMap(({ name }) => plain(name, EVERY_METHOD, [0]))]
    .filter((plan) => options.case?.some((pattern) => nameOf(plan).match(pattern)) ?? true)
    .filter(({ task }) => options.method?.includes(task.method) ?? true);
}

async function measure(session: Session, plan: Plan, loaded: Loaded): Promise<Comparison> {
  const { system, fullSize } = loaded;
  console.error(`  ${nameOf(plan)}`);
  const rounds = fullSize >= 250_000 ? 2 : 3;
  const results = await session.race(await entrantsFor(session, plan, loaded), rounds);
  const { method, fill } = plan.task;
  const factorEntries = fill ? results.find((run) => run.factorEntries)?.factorEntries : undefined;
  const large = fullSize >= JUDGED;
  const comparison = {
    title: titleOf(plan),
    plan,
    n: system.n,
    nnz: system.columns.length,
    limit: plan.limit ?? (large ? LIMITS[system.width === 2 ? 'complex' : 'real'] : undefined),
    allowanceBytes: large ? memoryAllowance(system, method, factorEntries) : undefined,
    results,
  };
  console.error(progress(comparison));
  return comparison;
}

export const compare: Section<Comparison> = {
  title: 'Beside other libraries',
  description:
    'Seconds for factorization plus solve to a backward error of 1e-10, with iterations in ' +
    'brackets. Ratio 1 is one thread over PETSc in one process, and ratio 2 is two threads over ' +
    'the faster PETSc. **Bold** misses its target. Peak memory is beyond the loaded problem.',
  runs: 'always',
  caseNames: (options) => chosenPlans(options).map(nameOf),
  async run(session) {
    const { matrices } = session.options;
    const files = matrices ? problemsIn(matrices) : [];
    const plans = chosenPlans(session.options);
    const measured = new Map<Plan, Comparison>();
    for (const name of new Set(plans.map(({ problem }) => problem))) {
      const file = files.find((problem) => problem.name === name);
      try {
        await session.using(file ?? session.problem(name), async (loaded) => {
          for (const plan of plans) {
            if (plan.problem !== name || !loaded.methods.includes(plan.task.method)) continue;
            measured.set(plan, await measure(session, plan, loaded));
          }
        });
      } catch (error) {
        // A folder may well hold right-hand sides, or matrices that are not square.
        if (!file) throw error;
        console.error(`  skipped: ${(error as Error).message}`);
      }
    }
    const cases = plans.flatMap((plan) => measured.get(plan) ?? []);
    return { cases, tables: tables(cases), targets: cases.flatMap(targets) };
  },
};
