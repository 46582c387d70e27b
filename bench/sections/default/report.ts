// The figures of `solve` with no options, as tables and targets.
import type { Result } from '../../harness/race';
import { figure, judged, type Row, type Target } from '../../report/markdown';
import type { Case, Findings } from '../section';
import { isIndefinite } from './cases';

export interface Comparison extends Case {
  n: number;
}

const OURS = ['solve', 'multigrid'];
const PEERS = ['hypre', 'GAMG', 'ILU', 'UMFPACK', 'MUMPS'];
const MOST_GROWTH = 1.5;

/** The quickest run of these solvers that did not fail. */
function best({ results }: Case, ...solvers: string[]): Result | undefined {
  return results
    .filter(({ name, failure }) => !failure && solvers.includes(name.split(',')[0]))
    .sort((p, q) => p.seconds - q.seconds)[0];
}

const secondsOf = (comparison: Case, ...solvers: string[]): number =>
  best(comparison, ...solvers)?.seconds ?? NaN;

const time = ({ seconds, iterations }: Result): string =>
  figure(seconds) + (iterations > 0 ? ` (${iterations})` : '');

function overPeer(comparison: Comparison, solver = 'solve'): Target {
  const { title } = comparison;
  const value = secondsOf(comparison, solver) / secondsOf(comparison, ...PEERS);
  return { name: `${solver} ÷ peer`, case: title, value, limit: isIndefinite(title) ? 1.2 : 1 };
}

function growth([small, large]: Comparison[], solver = 'solve'): Target {
  const value = secondsOf(large, solver) / large.n / (secondsOf(small, solver) / small.n);
  const name = `${solver}: growth of the time per unknown`;
  return { name, case: `${large.title} ÷ ${small.title}`, value, limit: MOST_GROWTH };
}

function rowOf(comparison: Comparison): Row {
  const row: Row = { Case: comparison.title, n: comparison.n };
  for (const solver of [...OURS, ...PEERS]) {
    const result = best(comparison, solver);
    row[solver] = result && time(result);
  }
  for (const { name, value, limit } of OURS.map((solver) => overPeer(comparison, solver)))
    row[name] = Number.isNaN(value) ? undefined : judged(value, limit);
  return row;
}

export function findings(cases: Comparison[], pairs: Comparison[][]): Findings<Comparison> {
  const growthRows = pairs.map((pair) => ({
    Case: growth(pair).case,
    ...Object.fromEntries(
      OURS.map((solver) => [solver, judged(growth(pair, solver).value, MOST_GROWTH)]),
    ),
  }));
  return {
    cases: [...cases, ...pairs.flat()],
    tables: {
      '': cases.map(rowOf),
      'Time per unknown at n = 10⁶ over that at n = 10⁵': growthRows,
    },
    targets: [
      ...cases.map((comparison) => overPeer(comparison)),
      ...pairs.map((pair) => growth(pair)),
    ],
  };
}

/** What to show as soon as a case ends, so that a long run can be read while it goes. */
export function progress({ results }: Comparison): string {
  return results
    .map((result) => `    ${result.name}: ${result.failure ?? time(result)}`)
    .join('\n');
}
