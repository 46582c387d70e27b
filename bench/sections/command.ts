import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ONE_THREAD, PYTHON } from '../harness/peers';
import { median } from '../harness/race';
import type { Loaded, Session } from '../harness/session';
import { BENCH, tool } from '../harness/workshop';
import { readVector } from '../problems/file';
import { problemsIn } from '../problems/matrix-market';
import { randomSolution, type System, vectorNorm } from '../problems/system';
import { figure, judged, type Row, type Target } from '../report/markdown';
import type { Case, Section } from './section';

interface Outcome {
  /** Without reading and writing. */
  seconds: number;
  error: number;
}

interface Ours extends Outcome {
  /** From the start of the process to its end. */
  wholeSeconds: number;
  solver: string;
}

interface Comparison extends Case {
  n: number;
  ours: Ours;
  splu: Outcome;
}

function errorIn(x: Float64Array, system: System): number {
  const exact = randomSolution(system);
  const difference = exact.map((entry, i) => entry - x[i]);
  return vectorNorm(system, difference) / vectorNorm(system, exact);
}

async function runCommand(session: Session, { name, system }: Loaded): Promise<Ours> {
  const io = await import('sparse-f11/io');
  const [b, x] = ['b.mtx', 'x.mtx'].map((file) => session.workshop.path(file));
  await io.writeVector(b, { field: system.width === 1 ? 'real' : 'complex', values: system.b });
  const command = [
    ...[
      join(BENCH, '../dist/src/cli/sparse-f11.js'),
      'solve',
      join(session.options.matrices!, name),
    ],
    ...['--rhs', b, '--out', x, '--write-unconverged', '--json'],
  ];
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const wholeSeconds = (performance.now() - start) / 1000;
  const { status, error, seconds, preconditioner } = JSON.parse(stdout);
  if (error) throw new Error(`${name}: ${error}`);
  const solver = status === 'converged' ? preconditioner : status;
  return { seconds, wholeSeconds, solver, error: errorIn((await io.readVector(x)).values, system) };
}

function runSplu({ system, files }: Loaded): Outcome {
  const seconds = Number(tool(PYTHON, ['-B', join(BENCH, 'peers/splu.py'), ...files], ONE_THREAD));
  if (Number.isNaN(seconds)) return { seconds, error: NaN };
  return { seconds, error: errorIn(readVector(files[1], system.b.length), system) };
}

async function measure(session: Session, loaded: Loaded): Promise<Comparison> {
  console.error(`  ${loaded.name}`);
  const runs: Ours[] = [];
  while (runs.length < (session.options.rounds ?? 3)) runs.push(await runCommand(session, loaded));
  const ours = {
    ...runs[0],
    seconds: median(runs.map((run) => run.seconds)),
    wholeSeconds: median(runs.map((run) => run.wholeSeconds)),
  };
  return { title: loaded.name, results: [], n: loaded.system.n, ours, splu: runSplu(loaded) };
}

/** Shares of what is allowed. None for a matrix that splu finds singular. */
function targets({ title, ours, splu }: Comparison): Target[] {
  if (Number.isNaN(splu.seconds)) return [];
  const shares = {
    'Time ÷ allowed': ours.seconds / Math.max(2 * splu.seconds, 0.6),
    'Error ÷ allowed': ours.error / Math.max(100 * splu.error, 1e-4),
  };
  return Object.entries(shares).map(([name, value]) => ({ name, case: title, value, limit: 1 }));
}

function row(comparison: Comparison): Row {
  const { title, n, ours, splu } = comparison;
  const error = ({ error }: Outcome): string =>
    Number.isNaN(error) ? '–' : error.toExponential(0);
  return {
    ...{ Matrix: title, n, Solver: ours.solver, Seconds: figure(ours.seconds) },
    ...{ Process: figure(ours.wholeSeconds), Error: error(ours) },
    ...{ splu: figure(splu.seconds), 'Its error': error(splu) },
    ...Object.fromEntries(targets(comparison).map(({ name, value }) => [name, judged(value, 1)])),
  };
}

export const command: Section<Comparison> = {
  title: 'The command with no options',
  description:
    'Each matrix of --matrices in a new process. Seconds leaves out reading and writing, and Process ' +
    "is the whole. Allowed are twice splu's time or 0.6 s, and 100 times its error in x or 1e-4.",
  runs: 'on-request',
  async run(session) {
    const { matrices } = session.options;
    if (!matrices) throw new Error('the section "command" needs --matrices');
    const cases: Comparison[] = [];
    for (const problem of problemsIn(matrices))
      cases.push(await session.using(problem, (loaded) => measure(session, loaded)));
    return { cases, tables: { '': cases.map(row) }, targets: cases.flatMap(targets) };
  },
};
