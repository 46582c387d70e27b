import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { NE_ALLOC_FAIL } from '../../compat';
import { lacks } from '../support/needs';
import { expectSolved, LARGE, PROGRAMS, ROOT, run, scratchFolder, solveByCommand } from './support';

const folder = scratchFolder();

const nodeWithin = (kilobytes, ...args) =>
  run(folder, 'sh', '-c', `ulimit -v ${kilobytes} && exec "$@"`, 'sh', process.execPath, ...args);
const limitedNode = (...args) => nodeWithin(2 ** 22, ...args);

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

describe.skipIf(lacks('Linux', process.platform === 'linux'))('with 450 MB to spare', () => {
  // What Node itself reserves depends on its version.
  const OWN = `fs.readFileSync('/proc/self/status', 'utf8').match(/VmSize:\\s*(\\d+)/)[1]`;
  const starved = async (...args) =>
    nodeWithin(Number(await limitedNode('--print', OWN)) + 450_000, ...args);
  const command = (...args) => starved(join(ROOT, 'dist/src/cli/main.js'), 'solve', ...args);

  it('a named BLAS and solveAsync are refused for lack of memory', async () => {
    const program = join(PROGRAMS, 'hosted.mjs');
    expect(JSON.parse(await starved(program, 'namedBlas', 'libopenblas.so.0'))).toEqual([
      expect.stringMatching(/^InputError: .* the limit on memory/),
      expect.stringMatching(/^RangeError: the limit on memory/),
    ]);
  });

  it('the command does without an automatic BLAS', async () => {
    const example = join(ROOT, 'examples/data/helmholtz.mtx');
    expect(await command(example, '--blas', 'auto')).toMatch(/Result +converged/);
  });

  it('the command says when memory runs out', async () => {
    const banner = '%%MatrixMarket matrix coordinate real general';
    writeFileSync(join(folder, 'vast.mtx'), `${banner}\n100000 100000 1\n1 1 1\n`);
    const flags = ['--method', 'gmres', '--restart', '5000', '--precond', 'none'];
    const { stderr } = await command('vast.mtx', ...flags).catch((failure) => failure);
    expect(stderr).toMatch(/out of memory/);
  });
});
