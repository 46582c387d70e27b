// The memory of a rank, and a system that no one process could keep on the SIMD kernels.
import { tool } from '../../harness/workshop';
import { figure, judged, mebibytes } from '../../report/markdown';
import { figuresOf, type Kind, optionsFor } from './jobs';
import { type Part, shrunk } from './part';

const MOST_SHARE = 0.2;
const KINDS: Kind[] = ['ILU', 'multigrid'];

export const memory: Part = {
  heading: "Peak memory in MiB, from the triplets to x, less Node's own",
  problems: ['diffusion-160'],
  measure(session, problem) {
    const node =
      1024 * Number(tool(process.execPath, ['-p', '`${process.resourceUsage().maxRSS}`']));
    const peaks = KINDS.map((kind) => {
      // All is allocated by the first iterations.
      const runs = [{ ...optionsFor(kind, true), maxIterations: 3 }];
      const [whole, part] = (['alone', 8] as const).map((ranks) => {
        const figures = figuresOf(session, ranks, shrunk(session, problem), runs);
        return Math.max(...figures.map(({ peakBytes }) => peakBytes)) - node;
      });
      return { title: `${problem}, ${kind}`, whole, part };
    });
    return {
      rows: peaks.map(({ title, whole, part }) => ({
        Case: title,
        'One process': mebibytes(whole),
        'The largest of 8 ranks': mebibytes(part),
        Ratio: judged(part / whole, MOST_SHARE),
      })),
      targets: peaks.map(({ title, whole, part }) => ({
        ...{ name: 'memory, a rank of 8 ÷ one process', case: title },
        ...{ value: part / whole, limit: MOST_SHARE },
      })),
    };
  },
};

const RANKS = 4;
const MOST_ERROR = 1e-6;

export const huge: Part = {
  heading: `Past 4 GiB, on ${RANKS} ranks`,
  problems: ['absorbing-256'],
  measure(session, problem) {
    const name = shrunk(session, problem);
    const figures = figuresOf(session, RANKS, name, [optionsFor('ILU', false)]);
    const [{ status, backend, iterations, seconds }] = figures[0].runs;
    const error = Math.max(...figures.map(({ runs }) => runs[0].error));
    const n = Number(name.split('-')[1]) ** 3;
    // Complex: 20 bytes for each entry of A, and 16 for each of 8 vectors. The factor may share A's entries.
    const bytes = n * (7 * 20 + 8 * 16);
    const row = {
      ...{ Case: problem, n, 'A and vectors (GiB)': figure(bytes / 2 ** 30), Kernels: backend },
      ...{ Iterations: iterations, Seconds: figure(seconds), Error: error.toExponential(1) },
      'Largest rank (MiB)': mebibytes(Math.max(...figures.map(({ peakBytes }) => peakBytes))),
    };
    const value = status === 'converged' && backend === 'simd' ? error : NaN;
    const target = { name: 'error past 4 GiB, on the SIMD kernels', value, limit: MOST_ERROR };
    return { rows: [row], targets: [{ ...target, case: problem }] };
  },
};
