// The comparison's figures as tables, targets and the panels of the chart.
import { isPlain, type Plan } from '../../cases';
import type { Result } from '../../harness/race';
import type { Panel } from '../../report/chart';
import { figure, judged, mebibytes, type Row, type Target } from '../../report/markdown';
import type { Case } from '../section';
import { CONTENDERS, type Id, IDS, RIVALS } from './contenders';

export interface Comparison extends Case {
  plan: Plan;
  n: number;
  nnz: number;
  /** Of our time over PETSc's. Like the allowance, absent if the problem is too small to judge. */
  limit?: number;
  allowanceBytes?: number;
}

function resultOf({ results }: Case, id: Id): Result | undefined {
  return results.find(({ name }) => name === CONTENDERS[id].name);
}

/** Ours over the faster PETSc, if they all ran. */
function ratio(comparison: Comparison, threads: number): number | undefined {
  const results = RIVALS[threads].map((id) => resultOf(comparison, id));
  if (results.includes(undefined)) return undefined;
  const [own, ...rivals] = results.map((result) => result!.seconds);
  return own / Math.min(...rivals);
}

function limitOn({ plan, limit }: Comparison, threads: number): number | undefined {
  return plan.threads.includes(threads) ? limit : undefined;
}

/** The higher of our peaks with one thread and with two. */
function ourPeak(comparison: Case): number | undefined {
  const peaks = [1, 2].flatMap((count) => resultOf(comparison, RIVALS[count][0])?.peakBytes ?? []);
  return peaks.length > 0 ? Math.max(...peaks) : undefined;
}

function columns(comparison: Comparison, cell: (result: Result) => string): Row {
  const cells = IDS.map((id) => {
    const result = resultOf(comparison, id);
    return [CONTENDERS[id].heading, result && cell(result)];
  });
  return { Case: comparison.title, ...Object.fromEntries(cells) };
}

function times(comparison: Comparison): Row {
  const cell = ({ seconds, iterations, failure }: Result): string =>
    figure(seconds) + (failure ? '' : ` (${iterations})`);
  return {
    ...columns(comparison, cell),
    'Ratio 1': judged(ratio(comparison, 1), limitOn(comparison, 1)),
    'Ratio 2': judged(ratio(comparison, 2), limitOn(comparison, 2)),
    Target: comparison.limit?.toFixed(1),
  };
}

function phases({ seconds, factorSeconds }: Result): string {
  return `${figure(factorSeconds)} + ${figure(seconds - factorSeconds)}`;
}

function footprint(comparison: Comparison): Row[] {
  const { title, n, nnz, allowanceBytes } = comparison;
  const peak = ourPeak(comparison);
  if (peak === undefined || allowanceBytes === undefined) return [];
  const own = resultOf(comparison, 'ours-1');
  const petsc = resultOf(comparison, 'petsc-1');
  const row = {
    Case: title,
    n,
    Nonzeros: nnz,
    'First call (s)': own && figure(own.first.seconds),
    "PETSc's (s)": petsc && figure(petsc.first.seconds),
    'Peak (MiB)': mebibytes(peak),
    "PETSc's (MiB)": petsc && mebibytes(petsc.peakBytes),
    'Allowance (MiB)': mebibytes(allowanceBytes),
    Ratio: judged(peak / allowanceBytes, 1),
  };
  return [row];
}

export function tables(cases: Comparison[]): Record<string, Row[]> {
  const where = (test: (plan: Plan) => unknown): Row[] =>
    cases.filter(({ plan }) => test(plan)).map(times);
  return {
    'One solve': where(isPlain),
    'Pivoting and reverse communication': where((plan) => !isPlain(plan) && !plan.task.solves),
    'Many solves with one factor': where(({ task }) => task.solves),
    'Factorization + solve': cases.map((comparison) => columns(comparison, phases)),
    'First call on one thread, and memory': cases.flatMap(footprint),
  };
}

export function targets(comparison: Comparison): Target[] {
  const found: Target[] = [];
  const add = (name: string, value?: number, limit?: number): void => {
    if (value === undefined || limit === undefined) return;
    found.push({ name, case: comparison.title, value, limit });
  };
  add('1 thread ÷ PETSc, 1 process', ratio(comparison, 1), limitOn(comparison, 1));
  add('2 threads ÷ the faster PETSc', ratio(comparison, 2), limitOn(comparison, 2));
  const [peak, allowance] = [ourPeak(comparison), comparison.allowanceBytes];
  if (peak !== undefined && allowance) add('Peak memory ÷ allowance', peak / allowance, 1);
  return found;
}

/** What to show as soon as a case ends, so that a long run can be read while it goes. */
export function progress(comparison: Comparison): string {
  const lines = comparison.results.map((result) => {
    const { name, setting, iterations, failure } = result;
    return `${name}: ${failure ?? `${phases(result)} s, ${iterations} iterations, ${setting}`}`;
  });
  const ratios = targets(comparison).map(
    ({ name, value, limit }) => `${name}: ${judged(value, limit)}`,
  );
  return [...lines, ...ratios].map((line) => `    ${line}`).join('\n');
}

/** The plain solves on the mesh if they were run, and otherwise whatever was. */
export function chartPanels(cases: Comparison[]): Panel[] {
  const main = cases.filter(({ plan }) => isPlain(plan) && plan.problem.endsWith('-mesh'));
  return (main.length > 0 ? main : cases).map(({ title, results }) => ({
    title,
    bars: results
      .filter(({ failure }) => !failure)
      .map(({ name, seconds }) => ({ name, seconds, highlighted: name.startsWith('sparse-f11') })),
  }));
}
