import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compare } from '../../examples/verify/compare';
import { published } from '../../examples/verify/figures';
import * as programs from '../../examples/verify/programs';
import { verify } from '../../examples/verify/verify';

const root = join(__dirname, '../..');
const names = Object.keys(published).sort();

const tsNode = (...args) =>
  execFileSync(process.execPath, [require.resolve('ts-node/dist/bin'), ...args], {
    cwd: root,
    encoding: 'utf8',
  });

/** Copies of `figures`, each with the last digit of one figure changed. Noise and ± are left. */
function* misprints(figures) {
  const text = JSON.stringify(figures);
  for (const match of text.matchAll(/(?<=[" ,]-?[\d.]*)\d(?=(e[+-]\d+)?[" ,\\])/g)) {
    const digit = (Number(match[0]) + 1) % 10;
    yield JSON.parse(text.slice(0, match.index) + digit + text.slice(match.index + 1));
  }
}

describe("NAG's published examples", () => {
  it('are forty-eight, each with a program', () => {
    const files = readdirSync(join(root, 'examples')).filter((file) => file.startsWith('f11'));
    expect(names).toHaveLength(48);
    expect(files.sort()).toEqual(names.map((name) => `${name}.ts`));
  });

  it.each(names)('%s is reproduced', (name) => {
    expect(compare(published[name], programs[name]()).mismatches).toEqual([]);
  });

  it.each(names)('%s fails when any one figure is off by a digit', (name) => {
    const example = published[name];
    const results = programs[name]();
    const counts = [...misprints(example.figures)].map(
      (figures) => compare({ ...example, figures }, results).mismatches.length,
    );
    const bounded = JSON.stringify(example.figures).match(/[~±]/g)?.length ?? 0;
    expect(counts).toEqual(Array(compare(example, results).checked - bounded).fill(1));
  });
});

describe('the verdict', () => {
  const { f11dq } = published;

  it('names the figure that differs', () => {
    const { passed, report } = verify(
      { f11dq },
      { f11dq: () => ({ ...programs.f11dq(), itn: 5 }) },
    );
    expect(passed).toBe(false);
    expect(report).toContain('f11dq itn: published 4, computed 5');
  });

  it('counts a program that stops as a failure', () => {
    const stops = () => {
      throw new Error('ifail = 6');
    };
    const { passed, report } = verify({ f11dq }, { f11dq: stops });
    expect(passed).toBe(false);
    expect(report).toContain('ifail = 6');
  });
});

describe('under ts-node', () => {
  it('a program type-checks and prints its results', () => {
    const output = tsNode('examples/f11dq.ts');
    expect(output).toContain('itn = 4');
    expect(output).toContain('( 2.000000e+00, -1.000000e+00)');
  });

  it('the verify script prints its table and succeeds', () => {
    expect(tsNode('-T', 'examples/verify/main.ts')).toContain('48 of 48 examples reproduced');
  });
});
