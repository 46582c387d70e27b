import type { Command } from 'commander';
import { basename } from 'node:path';
import type { Output } from '../io/output-file';
import { sourceName } from '../io/source';
import { ExitCode } from './exit-code';
import { checkPaths, reportStream, save } from './outputs';
import { plotConvergence } from './plot';
import { Progress } from './progress';
import { jsonReport, summarize, textReport } from './report';
import {
  inFlagTerms,
  MATRIX_ARGUMENT,
  OPTION_GROUPS,
  toSolveOptions,
  type SolveFlags,
} from './solve-flags';
import { ONE_PROCESS, type Site } from './site';
import { solveColumns, worstOf } from './solutions';
import { readSystem } from './system';
import { short } from './text';

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('solve A x = b for a matrix in a Matrix Market or Harwell-Boeing file')
    .argument(...MATRIX_ARGUMENT)
    .addHelpText('after', '\nExit status: 0 converged, 1 not converged, 2 bad input.')
    .action(run);
  for (const [heading, options] of Object.entries(OPTION_GROUPS)) {
    for (const option of options) command.addOption(option.helpGroup(heading));
  }
}

async function run(matrix: string, flags: SolveFlags): Promise<void> {
  const { tol: tolerance, json = false } = flags;
  const options = toSolveOptions(flags);
  const paths = { matrix, ...flags };
  const site: Site = flags.mpi ? (await import('./mpi.js')).onRanks(flags.blockSize) : ONE_PROCESS;
  const { out, plot } = site.lead(() => checkPaths(paths, json)) ?? {};

  const progress = new Progress();
  const { A, origins, warnings, solutions, seconds } = await progress
    .during('reading', readSystem(site, paths, flags.decimal))
    .then((system) => {
      const start = performance.now();
      const solutions = inFlagTerms(() => solveColumns(site, system, options, progress));
      return { ...system, solutions, seconds: Math.round(performance.now() - start) / 1000 };
    })
    .finally(() => progress.clear());

  const result = worstOf(solutions);
  const column =
    solutions.length > 1 ? `column ${solutions.indexOf(result) + 1} of ${solutions.length}, ` : '';
  const summary = column + summarize(result);
  const file = sourceName(matrix);
  const converged = result.status === 'converged';
  const trusted = converged || flags.writeUnconverged;
  const outputs: Output[] = [];
  const withheld: string[] = [];
  if (flags.out !== undefined) {
    const { outFormat = 'mtx' } = flags;
    // Not every reader of CSV takes comments, so there only a failure is worth one.
    const silent = outFormat === 'csv' && converged;
    const comment = silent
      ? undefined
      : `${summary}, relative residual ${short(result.relativeResidual)}`;
    const x = solutions.map(({ x }) => ({ field: A.field, values: x }));
    const format = outFormat === 'csv' ? 'csv' : 'array';
    if (trusted) outputs.push({ path: flags.out, text: site.vectorText(x, { format, comment }) });
    else withheld.push(flags.out);
  }
  if (!site.part()) return;
  if (flags.plot !== undefined) {
    const titles = { title: basename(file), subtitle: summary };
    const text = [plotConvergence({ ...titles, history: result.history, tolerance })];
    // The picture of a failure is worth having, but not at the price of an existing file.
    if (trusted || plot?.kind !== 'file' || !plot.existing)
      outputs.push({ path: flags.plot, text });
    else withheld.push(flags.plot);
  }
  await save(outputs);

  const written = outputs.map(({ path }) => path);
  const report = {
    file,
    A,
    ranks: site.ranks,
    ...origins,
    tolerance,
    solutions,
    warnings,
    seconds,
    written,
    withheld,
  };
  process.exitCode = converged ? ExitCode.converged : ExitCode.notConverged;
  reportStream({ out, plot }).write(json ? jsonReport(report) : textReport(report));
}
