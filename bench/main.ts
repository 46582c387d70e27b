import { Command, InvalidArgumentError, Option } from 'commander';
import { writeFileSync } from 'node:fs';
import { METHODS, type Options, Session } from './harness/session';
import { generated } from './problems/catalogue';
import { problemsIn } from './problems/matrix-market';
import { operators } from './problems/operators';
import { barChart } from './report/chart';
import { describeMachine } from './report/machine';
import { failures, table, targetTable } from './report/markdown';
import { sections } from './sections';
import { chartPanels, CONTENDERS } from './sections/compare';
import type { Findings } from './sections/section';

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a positive integer.');
  return Number(text);
}

function filter(flags: string, description: string, choices: object): Option {
  return new Option(flags, description).choices(Object.keys(choices));
}

function parseOptions(): Options {
  const naming = `OPERATOR-SIDE[-2d][-wide][-shuffled|-scrambled], from ${Object.keys(operators).join(', ')}`;
  return new Command('npm run bench --')
    .description('Times the built package beside other libraries, and prints Markdown.')
    .option('--all', 'every problem, contender and section, except "huge"')
    .addOption(filter('--section <names...>', 'only these sections', sections))
    .option('--problem <names...>', `these problems, such as helmholtz-64: ${naming}`)
    .option('--matrices <folder>', 'compare on the Matrix Market files in a folder')
    .addOption(filter('--method <names...>', 'only these methods', METHODS))
    .addOption(filter('--contender <names...>', 'compare only these', CONTENDERS))
    .option('--rounds <count>', 'timed runs after the first call (default: 1 to 7, by cost)', count)
    .option('--shrink <factor>', 'divide the side of each grid, to try the harness out', count, 1)
    .option('--time-limit <seconds>', 'give up on a run after this long', count, 120)
    .option('--json <file>', 'save every figure')
    .option('--chart <file>', 'draw the comparison as SVG')
    .parse()
    .opts();
}

function chosenSections({ section, all, matrices }: Options): string[] {
  const named = section ?? (matrices && !all ? ['compare'] : undefined);
  return Object.keys(sections).filter((name) => {
    const { runs } = sections[name];
    return named?.includes(name) ?? (runs === 'always' || (all && runs === 'with-all'));
  });
}

/** Finds now what would otherwise spoil a run some minutes in. */
function checkInputs(options: Options): void {
  options.problem?.forEach((name) => generated(name));
  if (options.matrices) problemsIn(options.matrices);
  if (options.chart && !chosenSections(options).includes('compare')) {
    throw new Error('--chart needs the section "compare"');
  }
  try {
    require.resolve('sparse-f11/nag');
  } catch (cause) {
    throw new Error('the package is not built: run `npm run build`', { cause });
  }
}

function print(...blocks: string[]): void {
  for (const block of blocks) if (block) console.log(`${block}\n`);
}

async function main(): Promise<void> {
  const options = parseOptions();
  checkInputs(options);
  const session = new Session(options);
  const findings: Record<string, Findings> = {};
  if (options.shrink > 1)
    print(`**Grids are shrunk by ${options.shrink}: the times mean little.**`);
  for (const name of chosenSections(options)) {
    const { title, description, run } = sections[name];
    console.error(`${title}…`);
    const { tables, cases } = (findings[name] = await run(session));
    print(`## ${title}`, description, ...tables.map(table), failures(cases));
  }

  const machine = describeMachine();
  const versions = [...session.versions];
  const targets = Object.values(findings).flatMap((found) => found.targets);
  print('## Machine', `${[machine, ...versions].join(', ')}.`);
  if (targets.length > 0) print('## Targets', targetTable(targets));
  if (options.json) {
    const cases = Object.entries(findings).map(([name, { cases }]) => [name, cases]);
    const figures = { machine, versions, options, sections: Object.fromEntries(cases), targets };
    writeFileSync(options.json, `${JSON.stringify(figures, null, 2)}\n`);
  }
  if (options.chart) {
    const heading = 'Factorization plus solve, to a backward error of 1e-10';
    const panels = chartPanels(findings.compare.cases);
    writeFileSync(options.chart, barChart(heading, `Shorter is faster. ${machine}.`, panels));
  }
}

// Leaving through exit stops the children and removes the temporary files.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
main().catch((error: Error) => {
  console.error(`error: ${error.message}`);
  process.exit(1);
});
