import { Command, InvalidArgumentError, Option } from 'commander';
import { writeFileSync } from 'node:fs';
import { CACHE } from './harness/cache';
import { METHODS, type Options, Session } from './harness/session';
import { generated, NAMING } from './problems/catalogue';
import { barChart } from './report/chart';
import { describeMachine } from './report/machine';
import { failures, table, verdict } from './report/markdown';
import { sections } from './sections';
import { CONTENDERS, RIVALS } from './sections/compare/contenders';
import { chartPanels, type Comparison } from './sections/compare/report';
import { CONTENDERS as DIRECT_CONTENDERS } from './sections/direct/contenders';
import type { Findings } from './sections/section';

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a positive integer.');
  return Number(text);
}

function filter(flags: string, description: string, choices: object): Option {
  return new Option(flags, description).choices(Object.keys(choices));
}

function parseOptions(): Options {
  return new Command('npm run bench --')
    .description('Times the built package beside other libraries, and prints Markdown.')
    .option('--all', 'every problem, contender and section, except "huge"')
    .addOption(filter('--section <names...>', 'only these sections', sections))
    .option('--case <patterns...>', 'compare only the cases whose names match a regular expression')
    .option('--list', 'print the names of the cases, and run nothing')
    .option('--problem <names...>', `these problems, such as helmholtz-64: ${NAMING}`)
    .option('--matrices <folder>', 'compare on the matrix files in a folder')
    .addOption(filter('--method <names...>', 'only these methods', METHODS))
    .addOption(
      filter('--contender <names...>', 'compare only these', {
        ...CONTENDERS,
        ...DIRECT_CONTENDERS,
      }),
    )
    .addOption(filter('--threads <counts...>', 'compare on these, with their PETSc', RIVALS))
    .option('--retune', "try the peers' settings again, as after a run on a busy machine")
    .option('--rounds <count>', 'timed runs after the first call (default: 2 or 3, by cost)', count)
    .option(
      '--shrink <factor>',
      'divide the side of each problem, to try the harness out',
      count,
      1,
    )
    .option('--time-limit <seconds>', 'give up on a run after this long', count, 120)
    .option('--json <file>', 'save every figure')
    .option('--chart <file>', 'draw the comparison as SVG')
    .addHelpText(
      'after',
      '\nFilters narrow the run to the section "compare", unless --section names another.',
    )
    .addHelpText('after', `Meshes, compiled peers and their settings are kept in ${CACHE}.`)
    .parse()
    .opts();
}

function chosenSections(options: Options): string[] {
  const { section, all, matrices, problem, contender, threads } = options;
  const narrowed = options.case ?? contender ?? threads ?? (!all && (matrices ?? problem));
  const named = section ?? (narrowed ? ['compare'] : undefined);
  return Object.keys(sections).filter((name) => {
    const { runs } = sections[name];
    return named?.includes(name) ?? (runs === 'always' || (all && runs === 'with-all'));
  });
}

/** The cases of the chosen sections. Undefined if none of those has cases to choose from. */
function caseNames(options: Options): string[] | undefined {
  const lists = chosenSections(options).map((name) => sections[name].caseNames?.(options));
  return lists.some(Boolean) ? lists.flatMap((names) => names ?? []) : undefined;
}

/** Finds now what would otherwise spoil a run some minutes in. */
function checkInputs(options: Options): void {
  options.problem?.forEach((name) => generated(name));
  if (caseNames(options)?.length === 0) throw new Error('no case matches: see --list');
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
  if (options.list) return console.log((caseNames(options) ?? []).join('\n'));
  const session = new Session(options);
  const findings: Record<string, Findings> = {};
  if (options.shrink > 1)
    print(`**Problems are shrunk by ${options.shrink}: the times mean little.**`);
  for (const name of chosenSections(options)) {
    const { title, description, run } = sections[name];
    console.error(`${title}…`);
    const { tables, cases } = (findings[name] = await run(session));
    print(`## ${title}`, description);
    for (const [heading, rows] of Object.entries(tables)) {
      if (rows.length > 0) print(heading && `### ${heading}`, table(rows));
    }
    print(failures(cases));
  }

  const machine = describeMachine();
  const versions = [...session.versions];
  const targets = Object.values(findings).flatMap((found) => found.targets);
  print('## Machine', `${[machine, ...versions].join(', ')}.`);
  if (targets.length > 0) print('## Targets', verdict(targets));
  if (options.json) {
    const cases = Object.entries(findings).map(([name, { cases }]) => [name, cases]);
    const figures = { machine, versions, options, sections: Object.fromEntries(cases), targets };
    writeFileSync(options.json, `${JSON.stringify(figures, null, 2)}\n`);
  }
  if (options.chart) {
    const heading = 'Factorization plus solve, to a backward error of 1e-10';
    const panels = chartPanels(findings.compare.cases as Comparison[]);
    writeFileSync(options.chart, barChart(heading, `Shorter is faster. ${machine}.`, panels));
  }
}

// Leaving through exit stops the children and removes the temporary files.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
main().catch((error: Error) => {
  console.error(`error: ${error.message}`);
  process.exit(1);
});
