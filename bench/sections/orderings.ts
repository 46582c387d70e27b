import { compiled } from '../harness/peers';
import type { Entrant } from '../harness/race';
import type { Loaded, Options, Session } from '../harness/session';
import { compress, triplets } from '../problems/assemble';
import type { Problem } from '../problems/catalogue';
import { isSymmetric } from '../problems/symmetry';
import { type System, withRandomSolution } from '../problems/system';
import { figure, judged, type Row, type Target } from '../report/markdown';
import { chosenPlans } from './direct/cases';
import type { Case, Section } from './section';

/** One for each pattern, as an ordering ignores the values. */
// prettier-ignore
const PATTERNS = {
  usual: [
    'diffusion-100-2d', 'diffusion-700-2d', 'stokes-160-2d',
    'diffusion-22', 'diffusion-40', 'diffusion-22-mesh', 'diffusion-36-mesh',
  ],
  largest: ['stokes-400-2d', 'diffusion-79', 'diffusion-55-mesh', 'diffusion-55-bracket'],
};

const PAIRS = [
  { ordering: 'amd', ours: 'Our AMD', peer: 'AMD', ratio: "AMD ÷ SuiteSparse's", limit: 1.1 },
  {
    ordering: 'dissection',
    ours: 'Dissection',
    peer: 'METIS',
    ratio: 'Dissection ÷ METIS',
    limit: 1.25,
  },
];

interface Comparison extends Case {
  n: number;
}

/** Ones, wherever A or its transpose has an entry. */
function symmetricPattern(A: System): System {
  const shape = { n: A.n, width: 1, definite: false } as const;
  const ones = { ...A, ...shape, values: new Float64Array(A.columns.length).fill(1) };
  if (isSymmetric(ones)) return withRandomSolution(ones);
  const entries = triplets(ones).flatMap((e) => [e, { ...e, row: e.column, column: e.row }]);
  const distinct = new Map(entries.map((e) => [e.row * A.n + e.column, e]));
  return withRandomSolution(compress(shape, [...distinct.values()]));
}

function chosenProblems(options: Options): Problem[] {
  return chosenPlans(options, PATTERNS).map(({ problem }) => ({
    ...problem,
    build: async () => symmetricPattern(await problem.build()),
  }));
}

function peerProgram(...args: string[]): Entrant['launch'] {
  try {
    return {
      command: [compiled('gcc', 'ordering.c', ['-O2', '-lcholmod', '-lopenblas']), ...args],
    };
  } catch (error) {
    return error as Error;
  }
}

async function measure(session: Session, { name, system, files }: Loaded): Promise<Comparison> {
  console.error(`  ${name}`);
  const program = session.workshop.nodeProgram('ordering');
  const entrants = PAIRS.flatMap(({ ordering, ours, peer }) => [
    { name: ours, launch: { command: [...program, files[0], ordering] } },
    { name: peer, launch: peerProgram(files[0], ordering) },
  ]);
  return { title: name, n: system.n, results: await session.race(entrants, 1) };
}

function targets({ title, results }: Comparison): Target[] {
  const fill = (who: string): number => results.find(({ name }) => name === who)!.factorEntries!;
  return PAIRS.map(({ ours, peer, ratio, limit }) => ({
    name: ratio,
    case: title,
    value: fill(ours) / fill(peer),
    limit,
  }));
}

function fillRow(comparison: Comparison): Row {
  const row: Row = { Case: comparison.title, n: comparison.n };
  for (const { name, factorEntries = NaN } of comparison.results)
    row[name] = figure(factorEntries / 1e6);
  for (const { name, value, limit } of targets(comparison)) row[name] = judged(value, limit);
  return row;
}

function timeRow({ title, results }: Comparison): Row {
  return { Case: title, ...Object.fromEntries(results.map((r) => [r.name, figure(r.seconds)])) };
}

export const orderings: Section<Comparison> = {
  title: 'Orderings',
  description:
    'Millions of entries in the Cholesky factor of a matrix with the pattern of A + Aᵀ. **Bold** ' +
    'misses its target.',
  runs: 'always',
  caseNames: (options) => chosenProblems(options).map(({ name }) => name),
  async run(session) {
    const cases: Comparison[] = [];
    for (const problem of chosenProblems(session.options))
      cases.push(await session.using(problem, (loaded) => measure(session, loaded)));
    const tables = {
      '': cases.map(fillRow),
      'Seconds for the ordering and the symbolic analysis': cases.map(timeRow),
    };
    return { cases, tables, targets: cases.flatMap(targets) };
  },
};
