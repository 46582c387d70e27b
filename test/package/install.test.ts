import * as fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { beforeAll, describe, expect, it } from 'vitest';
import * as nag from '../../compat';
import * as core from '../../src';
import * as io from '../../src/io';
import { lacks } from '../support/needs';
import {
  expectSolved,
  LARGE,
  onPath,
  PROGRAMS,
  registryAnswers,
  ROOT,
  run,
  scratchFolder,
  solveByCommand,
} from './support';

const EXAMPLE = 'node_modules/sparse-f11/examples/data/helmholtz.mtx';
const BUILD_MILLISECONDS = 400_000;

const scratch = scratchFolder();
const tarball = join(scratch, 'sparse-f11.tgz');
const offline = lacks('the npm registry', registryAnswers(join(scratch, 'cache')));

/** Packing rebuilds dist/, which other tests are using, so it happens in a copy. */
function copyOfSources(name) {
  const filter = (path) => !/^(\.git|node_modules|dist)$|\.generated\.ts$/.test(basename(path));
  fs.cpSync(ROOT, join(scratch, name), { recursive: true, filter });
  return join(scratch, name);
}

async function gitUrl(name) {
  const repository = copyOfSources(name);
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args) => run(repository, 'git', ...settings.flatMap((s) => ['-c', s]), ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-verify', '--message', 'Sources');
  return `git+${pathToFileURL(repository)}`;
}

async function install(project, optional, ...sources) {
  const flags = [`--${optional}=optional`, '--prefer-offline', '--no-audit'];
  await run(project, 'npm', 'install', ...flags, ...sources);
}

async function newProject(project, optional, source) {
  fs.cpSync(PROGRAMS, project, { recursive: true });
  fs.writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await install(project, optional, source);
  return project;
}

let fromGit;

/**
 * npm builds a git URL with every optional dependency, whatever it is told to install. So one build
 * serves, and each project is a copy that npm then brings into line.
 */
async function gitProject(project, optional) {
  fromGit ??= gitUrl('repository').then((url) => newProject(join(scratch, 'git'), 'include', url));
  fs.cpSync(await fromGit, project, { recursive: true, verbatimSymlinks: true });
  await install(project, optional);
}

let packed;

beforeAll(async () => {
  const copy = copyOfSources('sources');
  // The git URL is built from nothing. Here the checkout's own build stands in for a third one.
  const manifest = JSON.parse(fs.readFileSync(join(copy, 'package.json'), 'utf8'));
  manifest.scripts.build = 'node build.cjs';
  fs.writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  const built = JSON.stringify(join(ROOT, 'dist'));
  const build = `require('node:fs').cpSync(${built}, 'dist', { recursive: true });`;
  fs.writeFileSync(join(copy, 'build.cjs'), build);
  fs.mkdirSync(join(copy, 'dist'));
  fs.writeFileSync(join(copy, 'dist/deleted.js'), '');
  const [report] = JSON.parse(
    await run(copy, 'npm', 'pack', '--json', '--foreground-scripts=false'),
  );
  fs.renameSync(join(copy, report.filename), tarball);
  packed = report.files.map(({ path }) => path);
});

describe('the pack', () => {
  it('satisfies publint', async () => {
    const pack = { tarball: new Uint8Array(fs.readFileSync(tarball)).buffer };
    expect((await publint({ pack, strict: true })).messages).toEqual([]);
  });

  it('has the licence and the notice, and nothing of an earlier build', () => {
    expect(packed).toEqual(expect.arrayContaining(['LICENSE', 'NOTICE', 'README.md']));
    expect(packed).not.toContain('dist/deleted.js');
  });
});

describe.skipIf(offline).concurrent.each([
  ['pack', 'include'],
  ['pack', 'omit'],
  ['git', 'include'],
  ['git', 'omit'],
])('installed from %s with --%s=optional', (origin, optional) => {
  const project = join(scratch, `${origin} ${optional}`);
  const node = (...args) => run(project, process.execPath, ...args);
  const command = (...args) => run(project, join(project, 'node_modules/.bin/sparse-f11'), ...args);

  const lacksGit = origin === 'git' && lacks('git', onPath('git'));

  describe.skipIf(lacksGit)('the package', { concurrent: false }, () => {
    beforeAll(async () => {
      if (origin === 'git') await gitProject(project, optional);
      else await newProject(project, optional, tarball);
    }, BUILD_MILLISECONDS);

    it.each(['by-import.mjs', 'by-require.cjs'])('solves on SIMD and threads %s', async (file) => {
      const { outcomes, workers, sharesClasses } = JSON.parse(await node(file, LARGE, EXAMPLE));
      expectSolved(outcomes);
      expect(outcomes[0].backend).toBe('simd');
      expect(workers.started > 0).toBe(availableParallelism() > 1);
      expect(workers.errors).toEqual([]);
      expect(sharesClasses).toBe(true);
    });

    // Node finds the names of a CommonJS module by reading its text, and can miss some.
    it('lets every export be imported by name', async () => {
      const entries = { 'sparse-f11': core, 'sparse-f11/nag': nag, 'sparse-f11/io': io };
      const names = Object.values(entries).flatMap(Object.keys);
      const program = [
        ...Object.entries(entries).map(
          ([id, all]) => `import { ${Object.keys(all)} } from '${id}';`,
        ),
        `console.log([${names}].filter((value) => value !== undefined).length);`,
      ];
      fs.writeFileSync(join(project, 'names.mjs'), program.join('\n'));
      expect(Number(await node('names.mjs'))).toBe(names.length);
    });

    it('runs as a command', async () => {
      expect(await command('solve', EXAMPLE)).toMatch(/Result +converged/);
      const outcome = await solveByCommand(project, command);
      expectSolved([outcome]);
      expect(outcome.backend).toBe('simd');
    });

    it('says why a named BLAS cannot be loaded, and does without an automatic one', async () => {
      const failure = await command('solve', EXAMPLE, '--blas', './absent.so').catch((e) => e);
      expect(failure.code).toBe(2);
      expect(failure.stderr).toMatch(/'\.\/absent\.so', which cannot be loaded/);
      expect(/koffi is not installed/.test(failure.stderr)).toBe(optional === 'omit');
      expect(await command('solve', EXAMPLE, '--blas', 'auto')).toMatch(/Result +converged/);
    });

    // What remains depends only on the files shipped, so the barest install stands for all.
    if (origin !== 'pack' || optional !== 'omit') return;

    it.each([
      ['node16', 'node16', ['typed.cts', 'typed.mts'], []],
      ['nodenext', 'nodenext', ['typed.cts', 'typed.mts'], []],
      ['bundler', 'esnext', ['typed.ts', 'typed-page.ts'], ['dom']],
      ['node', 'commonjs', ['typed.ts'], []],
    ])('has types under %s resolution', async (moduleResolution, module, files, libs) => {
      for (const file of ['typed.cts', 'typed.mts'])
        fs.copyFileSync(join(PROGRAMS, 'typed.ts'), join(project, file));
      // Our declarations are checked, but not TypeScript's own.
      const checks = { skipLibCheck: false, skipDefaultLibCheck: true };
      const bare = { target: 'es2020', lib: ['es2020', ...libs], types: [], ...checks };
      const compilerOptions = { ...bare, moduleResolution, module, strict: true, noEmit: true };
      fs.writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
      expect(await node(join(ROOT, 'node_modules/typescript/bin/tsc'))).toBe('');
    });

    const canCompile = process.platform === 'linux' && onPath('gcc');
    it.skipIf(lacks('gcc on Linux', canCompile))('builds a working native library', async () => {
      const lib = join(scratch, 'native/lib');
      await command('native', 'build', '--prefix', join(scratch, 'native'));
      const flags = [`-I${lib}/../include`, `-L${lib}`, `-Wl,-rpath,${lib}`, '-lsparsef11', '-lm'];
      await run(project, 'gcc', join(ROOT, 'examples/native/convection.c'), ...flags);
      const output = await run(project, join(project, 'a.out'));
      const errors = [...output.matchAll(/largest error +(\S+)/g)].map(([, e]) => Number(e));
      expect(errors).toHaveLength(2);
      expect(Math.max(...errors)).toBeLessThan(1e-8);
    });
  });
});
