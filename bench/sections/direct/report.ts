// The direct solvers' figures as tables and targets.
import type { Result } from '../../harness/race';
import { accuracy, figure, judged, mebibytes, type Row, type Target } from '../../report/markdown';
import type { Case } from '../section';

export interface Comparison extends Case {
  /** Absent for a matrix from a file, which has no target. */
  dimensions?: 2 | 3;
  n: number;
  nnz: number;
}

const PEERS = ['UMFPACK', 'CHOLMOD', 'MUMPS'];
const SOLVERS = ['factorize', 'with BLAS', ...PEERS];
const PIVOTED = ['f11me', 'SuperLU'];

/** Compiled code and a worker take about 30 MiB at any size, which would swamp a smaller factor. */
const JUDGED_BYTES = 64 * 2 ** 20;

/** One that failed comes last. */
export const bySpeed = (p: Result, q: Result): number =>
  Number(!!p.failure) - Number(!!q.failure) || p.seconds - q.seconds;

/** The quickest run of these solvers, on any number of threads. */
function best({ results }: Case, ...solvers: string[]): Result | undefined {
  return results.filter(({ name }) => solvers.includes(name.split(',')[0])).sort(bySpeed)[0];
}

/** By heading: a quotient, if both its parts were run, and its limit, if it has one. */
function ratios(comparison: Comparison): Record<string, [value?: number, limit?: number]> {
  const { dimensions } = comparison;
  const [own, withBlas, f11me, superlu] = ['factorize', 'with BLAS', ...PIVOTED].map((solver) =>
    best(comparison, solver),
  );
  const peer = best(comparison, ...PEERS);
  const factorBytes = own?.factorBytes ?? NaN;
  return {
    'factorize ÷ peer': [
      own && peer && own.seconds / peer.seconds,
      dimensions && (dimensions === 2 ? 1.2 : 2),
    ],
    'with BLAS ÷ peer': [withBlas && peer && withBlas.seconds / peer.seconds, dimensions && 1],
    'Peak ÷ factor': [
      own && own.first.peakBytes / factorBytes,
      factorBytes >= JUDGED_BYTES ? 2 : undefined,
    ],
    'f11me ÷ SuperLU': [f11me && superlu && f11me.seconds / superlu.seconds, dimensions && 1],
    "Fill ÷ SuperLU's": [
      f11me && superlu && f11me.factorEntries! / superlu.factorEntries!,
      dimensions && 1.2,
    ],
  };
}

function phases({ seconds, factorSeconds }: Result): string {
  return `${figure(factorSeconds)} + ${figure(seconds - factorSeconds)}`;
}

const time = ({ seconds }: Result): string => figure(seconds);
const fill = ({ factorEntries = NaN }: Result): string => figure(factorEntries / 1e6);
const peak = ({ first }: Result): string => mebibytes(first.peakBytes);

export function tables(cases: Comparison[]): Record<string, Row[]> {
  const rows = (
    solvers: string[],
    cell: (result: Result) => string,
    ...quotients: string[]
  ): Row[] =>
    cases
      .filter((comparison) => best(comparison, ...solvers))
      .map((comparison) => {
        const row: Row = { Case: comparison.title, n: comparison.n };
        for (const solver of solvers) {
          const result = best(comparison, solver);
          row[solver] = result && cell(result);
        }
        for (const heading of quotients) row[heading] = judged(...ratios(comparison)[heading]);
        return row;
      });
  const everyone = [...SOLVERS, ...PIVOTED];
  return {
    '': rows(SOLVERS, time, 'factorize ÷ peer', 'with BLAS ÷ peer'),
    'Partial pivoting after COLAMD': rows(PIVOTED, time, 'f11me ÷ SuperLU', "Fill ÷ SuperLU's"),
    'The first call in a new process': rows(everyone, ({ first }) => figure(first.seconds)),
    'Millions of entries in the factor': rows(everyone, fill),
    'Backward error': rows(everyone, accuracy),
    'Peak memory in MiB': rows(everyone, peak, 'Peak ÷ factor'),
  };
}

export function targets(comparison: Comparison): Target[] {
  return Object.entries(ratios(comparison)).flatMap(([name, [value, limit]]) =>
    value === undefined || limit === undefined
      ? []
      : { name, case: comparison.title, value, limit },
  );
}

/** What to show as soon as a case ends, so that a long run can be read while it goes. */
export function progress(comparison: Comparison): string {
  const lines = comparison.results.map((result) => {
    const figures = `${phases(result)} s, ${fill(result)} M entries, ${peak(result)} MiB, ${accuracy(result)}`;
    return `${result.name}: ${result.failure ?? figures}`;
  });
  const quotients = Object.entries(ratios(comparison)).flatMap(([name, ratio]) =>
    ratio[0] === undefined ? [] : `${name}: ${judged(...ratio)}`,
  );
  return [...lines, ...quotients].map((line) => `    ${line}`).join('\n');
}
