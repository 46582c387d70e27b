// What a rank sends in an iteration, and a model of what that would cost on a cluster.
import type { Traffic } from 'sparse-f11/mpi';
import { figure } from '../../report/markdown';
import { figuresOf, type Kind, optionsFor } from './jobs';
import type { Part } from './part';

const SOLVERS: Record<string, [Kind, boolean]> = {
  'CG, IC(0)': ['ILU', true],
  'Bi-CGSTAB, ILU(0)': ['ILU', false],
  'CG, multigrid': ['multigrid', true],
};

/** A cube of 27 ranks, so that one has neighbours on all sides. Each has a box of this edge. */
const [RANKS, EDGE] = [27, 40];
const [FEWER, MORE] = [2, 6];

/** The model's cluster. A message costs its latency and our own calls. */
const CLUSTER = { ranks: 1000, secondsPerMessage: 5e-6, bytesPerSecond: 5e9 };
const SHARES = [1e4, 1e5, 1e6];

/** Nothing is taken to overlap, and a reduction is a message on each level of a tree. */
function efficiency(
  unknowns: number,
  secondsPerUnknown: number,
  sent: Traffic,
  levels: boolean,
): number {
  const { ranks, secondsPerMessage, bytesPerSecond } = CLUSTER;
  // Coarse levels are about 8 times apart, down to a few hundred unknowns.
  const depth = (n: number): number => Math.log(n / 300) / Math.log(8);
  const deeper = levels ? depth(ranks * unknowns) / depth(RANKS * EDGE ** 3) : 1;
  const messages = deeper * sent.messages + sent.reductions * Math.log2(ranks);
  const bytes = sent.bytes * (unknowns / EDGE ** 3) ** (2 / 3);
  const work = unknowns * secondsPerUnknown;
  return work / (work + messages * secondsPerMessage + bytes / bytesPerSecond);
}

export const traffic: Part = {
  heading: `An iteration: the most that any of ${RANKS} ranks sends, and the modelled efficiency on ${CLUSTER.ranks}`,
  problems: ['diffusion'],
  measure(session, operator) {
    const options = Object.values(SOLVERS).map((solver) => optionsFor(...solver));
    const edge = Math.ceil(EDGE / session.options.shrink);
    const limited = options.flatMap((each) =>
      [FEWER, MORE].map((maxIterations) => ({ ...each, maxIterations })),
    );
    const ranks = figuresOf(session, RANKS, `${operator}-${3 * edge}`, limited);
    const paced = options.map((each) => ({ ...each, maxIterations: 12, paced: true }));
    const [pair] = figuresOf(session, 2, `${operator}-${2 * edge}`, paced);

    const rows = Object.entries(SOLVERS).map(([name, [kind]], k) => {
      const most = (key: keyof Traffic): number =>
        Math.max(
          ...ranks.map(({ runs }) => runs[2 * k + 1].traffic![key] - runs[2 * k].traffic![key]),
        ) /
        (MORE - FEWER);
      const sent = {
        messages: most('messages'),
        bytes: most('bytes'),
        reductions: most('reductions'),
      };
      const pace = pair.runs[k].secondsPerIteration / (4 * edge ** 3);
      const projected = SHARES.map((share) => [
        `Model, ${share.toLocaleString('en-US')} a rank`,
        efficiency(share, pace, sent, kind === 'multigrid').toFixed(2),
      ]);
      return {
        ...{
          Solver: name,
          Messages: sent.messages,
          Bytes: sent.bytes,
          Reductions: sent.reductions,
        },
        'ns an unknown': figure(1e9 * pace),
        ...Object.fromEntries(projected),
      };
    });
    return { rows, targets: [] };
  },
};
