import type { Command } from 'commander';
import { basename } from 'node:path';
import { solve, type SolveOptions, type SolveResult } from '..';
import type { Output } from '../io/output-file';
import { sourceName } from '../io/source';
import { vectorText } from '../io/write';
import { ExitCode } from './exit-code';
import { checkPaths, save } from './outputs';
import { plotConvergence } from './plot';
import { Progress } from './progress';
import { jsonReport, short, summarize, textReport } from './report';
import {
  fileName,
  inFlagTerms,
  OPTION_GROUPS,
  toSolveOptions,
  type SolveFlags,
} from './solve-flags';
import { readSystem, type System } from './system';

/** With this many entries a factorization, which reports no progress, may take a while. */
const LARGE_MATRIX = 200_000;

export function addSolveCommand(program: Command): void {
  const command = program
    .command('solve')
    .description('solve A x = b for a matrix in a Matrix Market or Harwell-Boeing file')
    .argument('<matrix>', 'file of A, plain or gzipped; "-" is standard input', fileName)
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
  const { out, plot } = checkPaths(paths, json);

  const progress = new Progress();
  const { A, origins, result, seconds } = await progress
    .during('reading', readSystem(paths))
    .then((system) => ({ ...system, ...solveInView(system, options, progress) }))
    .finally(() => progress.clear());

  const file = sourceName(matrix);
  const converged = result.status === 'converged';
  const trusted = converged || flags.writeUnconverged;
  const outputs: Output[] = [];
  const withheld: string[] = [];
  if (flags.out !== undefined) {
    const comment = `${summarize(result)}, relative residual ${short(result.relativeResidual)}`;
    const x = { field: A.field, values: result.x };
    if (trusted) outputs.push({ path: flags.out, text: vectorText(x, { comment }) });
    else withheld.push(flags.out);
  }
  if (flags.plot !== undefined) {
    const titles = { title: basename(file), subtitle: summarize(result) };
    const text = [plotConvergence({ ...titles, history: result.history, tolerance })];
    // The picture of a failure is worth having, but not at the price of an existing file.
    if (trusted || plot?.kind !== 'file' || !plot.existing)
      outputs.push({ path: flags.plot, text });
    else withheld.push(flags.plot);
  }
  await save(outputs);

  const written = outputs.map(({ path }) => path);
  const report = { file, A, ...origins, tolerance, result, seconds, written, withheld };
  const stream = [out?.kind, plot?.kind].includes('stdout') ? process.stderr : process.stdout;
  process.exitCode = converged ? ExitCode.converged : ExitCode.notConverged;
  stream.write(json ? jsonReport(report) : textReport(report));
}

function solveInView(
  { A, b, x0 }: System,
  options: SolveOptions,
  progress: Progress,
): { result: SolveResult; seconds: number } {
  const monitor: SolveOptions['monitor'] = ({ iteration, relativeResidual }) =>
    progress.update(`iteration ${iteration}, relative residual ${short(relativeResidual)}`);
  if (A.nnz >= LARGE_MATRIX) progress.show('setting up');
  const start = performance.now();
  const result = inFlagTerms(() =>
    solve(A, b, { ...options, x0, monitor: progress.enabled ? monitor : undefined }),
  );
  return { result, seconds: Math.round(performance.now() - start) / 1000 };
}
