import { ours } from '../harness/ours';
import { race } from '../harness/race';
import { accuracy, figure, mebibytes } from '../report/markdown';
import { caseTitle, type Section } from './section';

const LIMIT_SECONDS = 900;

export const huge: Section = {
  title: 'Past the 4 GiB of WebAssembly',
  description:
    'One solve whose matrix, factor and vectors take over 5 GiB in compressed rows. The run needs ' +
    'about 14 GiB of memory and 3 GiB of temporary disk.',
  runs: 'on-request',
  async run(session) {
    const cases = await session.each(
      [session.problem('absorbing-240')],
      async (loaded, method) => {
        const { n, columns } = loaded.system;
        const results = await race(
          [ours(session, 'default', loaded, { method })],
          0,
          LIMIT_SECONDS,
        );
        return { title: caseTitle(loaded, method), n, nnz: columns.length, results };
      },
      1,
    );
    const rows = cases.map(({ title, n, nnz, results: [result] }) => ({
      Case: title,
      n,
      Nonzeros: nnz,
      'Time (s)': figure(result.seconds),
      Iterations: result.iterations,
      'Backward error': accuracy(result),
      'Peak (MiB)': mebibytes(result.peakBytes),
    }));
    return { cases, tables: { '': rows }, targets: [] };
  },
};
