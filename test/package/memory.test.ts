import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { NE_ALLOC_FAIL } from '../../compat';
import { lacks } from '../support/needs';
import { expectSolved, LARGE, PROGRAMS, ROOT, run, scratchFolder, solveByCommand } from './support';

const folder = scratchFolder();

const limitedNode = (...args) =>
  run(folder, 'sh', '-c', 'ulimit -v 4194304 && exec "$@"', 'sh', process.execPath, ...args);

describe.skipIf(lacks('Linux', process.platform === 'linux'))('in 4 GiB of address space', () => {
  it('the API and the NAG layer solve on the portable kernels', async () => {
    const example = join(ROOT, 'examples/data/helmholtz.mtx');
    const program = join(PROGRAMS, 'by-require.cjs');
    const { outcomes, workers } = JSON.parse(await limitedNode(program, LARGE, example));
    expectSolved(outcomes);
    expect(outcomes[0].backend).toBe('portable');
    expect(workers.started).toBe(0);
  });

  it('so does the command', async () => {
    const main = join(ROOT, 'dist/src/cli/main.js');
    const outcome = await solveByCommand(folder, (...args) => limitedNode(main, ...args));
    expectSolved([outcome]);
    expect(outcome.backend).toBe('portable');
  });

  it('a failed allocation is -999 or NE_ALLOC_FAIL, and harms nothing', async () => {
    const report = JSON.parse(await limitedNode(join(PROGRAMS, 'starved.mjs')));
    expect(report).toMatchObject({ ifail: -999, fail: { code: NE_ALLOC_FAIL }, intact: true });
    expectSolved([report.afterwards]);
  });
});
