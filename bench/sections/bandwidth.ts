import { join } from 'node:path';
import { environment } from '../harness/ours';
import type { Entrant } from '../harness/race';
import type { Loaded, Session } from '../harness/session';
import { BENCH, tool } from '../harness/workshop';
import type { Matrix } from '../problems/system';
import { figure, type Row } from '../report/markdown';
import type { Case, Section } from './section';

/** Far more than any cache holds. */
const STREAM_BYTES = 600e6;

/** What A·x must move in plain compressed rows: values, 32-bit indices, x and y once each. */
function productBytes({ n, width, columns }: Matrix): number {
  return columns.length * (8 * width + 4) + n * (4 + 2 * 8 * width);
}

function stream(session: Session, kernel: string, bytes: number, threads: number): Entrant {
  try {
    const program = session.workshop.once('stream', (path) =>
      tool('gcc', ['-O3', '-march=native', '-fopenmp', join(BENCH, 'peers/stream.c'), '-o', path]),
    );
    const env = { OMP_NUM_THREADS: `${threads}`, OMP_PROC_BIND: 'true' };
    return { name: kernel, launch: { command: [program, kernel, `${bytes}`], env } };
  } catch (error) {
    return { name: kernel, launch: error as Error };
  }
}

async function measure(session: Session, loaded: Loaded, threads: number): Promise<[Case, Row]> {
  const bytes = Math.round(STREAM_BYTES / session.options.shrink ** 3);
  const command = [...session.workshop.nodeProgram('product'), loaded.files[0]];
  const entrants = [
    { name: 'A·x', launch: { command, env: environment({ threads }) } },
    stream(session, 'triad', bytes, threads),
    stream(session, 'dot', bytes, threads),
  ];
  const results = await session.race(entrants, 7);
  const product = productBytes(loaded.system) / results[0].seconds;
  const [triad, dot] = results.slice(1).map(({ seconds }) => bytes / seconds);
  const row = {
    Problem: loaded.name,
    Threads: threads,
    'A·x (ms)': figure(1000 * results[0].seconds),
    'A·x (GB/s)': figure(product / 1e9),
    'Triad (GB/s)': figure(triad / 1e9),
    'Dot (GB/s)': figure(dot / 1e9),
    Share: figure((100 * product) / Math.max(triad, dot), '%'),
  };
  return [{ title: `${loaded.name}, threads: ${threads}`, results }, row];
}

export const bandwidth: Section = {
  title: 'A·x and memory bandwidth',
  description:
    'The bytes of A in compressed rows with 32-bit indices, and of x and y, over the time of one ' +
    'product; as a share of the faster of two streaming loops in C on as many threads.',
  runs: 'with-all',
  async run(session) {
    const measured: [Case, Row][] = [];
    for (const problem of session.problems(['helmholtz-100', 'convection-100'])) {
      await session.using(problem, async (loaded) => {
        for (const threads of [1, 2]) measured.push(await measure(session, loaded, threads));
      });
    }
    const rows = measured.map(([, row]) => row);
    return { cases: measured.map(([one]) => one), tables: [rows], targets: [] };
  },
};
