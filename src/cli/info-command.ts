// `sparse-f11 info`: what a matrix is like, and how `solve` would go about it.
import type { Command } from 'commander';
import { basename } from 'node:path';
import { readProblem, type Problem } from '../io/read-matrix';
import { sourceName } from '../io/source';
import { forecast, type Forecast } from '../solve/forecast';
import { survey, type Facts } from '../solve/survey';
import { censusOf, type Census } from './census';
import { checkPaths, reportStream, save } from './outputs';
import { plotPattern } from './pattern-plot';
import { Progress } from './progress';
import { fileName, MATRIX_ARGUMENT } from './solve-flags';
import { byteSize, count, describeMatrix, labelled, matrixFields, short } from './text';

interface InfoFlags {
  plot?: string;
  json?: boolean;
}

type Findings = Census &
  Pick<Facts, 'n' | 'entries' | 'bandwidth' | 'blockSize' | 'rowSpread'> &
  Pick<Facts, 'hermitian' | 'symmetric' | 'mirrored' | 'zeroDiagonals' | 'positiveDiagonals'>;

export function addInfoCommand(program: Command): void {
  program
    .command('info')
    .description('describe a matrix, and say how solve would go about it')
    .argument(...MATRIX_ARGUMENT)
    .option('--plot <file>', 'draw the pattern as SVG', fileName)
    .option('--json', 'print the report as one JSON object')
    .action(run);
}

async function run(matrix: string, { plot, json = false }: InfoFlags): Promise<void> {
  const destinations = checkPaths({ matrix, plot }, json);
  const progress = new Progress();
  const problem = await progress
    .during('reading', readProblem(matrix))
    .finally(() => progress.clear());
  const { A, rightHandSides, guesses, solutions } = problem;
  const file = sourceName(matrix);
  const facts = findingsOf(problem);
  const plan = forecast(A);

  const titles = { title: basename(file), subtitle: `${A.n} by ${A.n}, ${entriesOf(facts)}` };
  const outputs = plot === undefined ? [] : [{ path: plot, text: [plotPattern(A, titles)] }];
  await save(outputs);
  const written = outputs.map(({ path }) => path);
  const vectors = {
    rightHandSides: rightHandSides.length,
    guesses: guesses.length,
    solutions: solutions.length,
  };
  const report = json
    ? `${JSON.stringify({ matrix: matrixFields(file, A), facts, vectors, plan, written })}\n`
    : labelled({ ...sectionsOf(file, problem, facts, plan), Written: written });
  reportStream(destinations).write(report);
}

function findingsOf({ A }: Problem): Findings {
  const { facts } = survey(A);
  const { n, entries, bandwidth, blockSize, rowSpread } = facts;
  const { hermitian, symmetric, mirrored, zeroDiagonals, positiveDiagonals } = facts;
  const shape = { n, entries, bandwidth, blockSize, hermitian, symmetric, mirrored };
  return { ...shape, zeroDiagonals, positiveDiagonals, rowSpread, ...censusOf(A) };
}

function sectionsOf(
  file: string,
  { A, rightHandSides, guesses, solutions }: Problem,
  facts: Findings,
  plan: Forecast,
): Record<string, string[]> {
  const { n, entries, longestRow, blockSize, smallestEntry, largestEntry, rowSpread } = facts;
  const perRow = `${(entries / Math.max(1, n)).toFixed(1)} in a row on average, and at most ${longestRow}`;
  const empty = nonzeroCounts([facts.emptyRows, 'empty row'], [facts.emptyColumns, 'empty column']);
  return {
    Matrix: [describeMatrix(file, A)],
    Vectors: nonzeroCounts(
      [rightHandSides.length, 'right-hand side'],
      [guesses.length, 'guess', 'guesses'],
      [solutions.length, 'solution'],
    ),
    Pattern: [
      `${entriesOf(facts)}; ${perRow}`,
      ...(blockSize > 1 ? [`the unknowns appear to come in blocks of ${blockSize}`] : []),
    ],
    Bandwidth: [`${facts.bandwidth}`],
    Symmetry: [symmetryOf(facts, A.field === 'real')],
    Diagonal: n > 0 ? [diagonalOf(facts, A.field === 'real' || facts.hermitian)] : [],
    Scaling:
      largestEntry > 0
        ? [
            `nonzero entries from ${short(smallestEntry)} to ${short(largestEntry)} in modulus`,
            `the largest entries of the rows differ by a factor of ${short(rowSpread)}`,
          ]
        : [],
    Solver: [plan.solver],
    Why: [plan.reason],
    Memory: [`about ${byteSize(plan.bytes)} for the solve, beyond A itself`],
    Warning: empty.map((counts) => `A is singular: it has ${counts}`),
  };
}

/** One line, such as "2 guesses, 1 solution", or none. */
function nonzeroCounts(...counts: Parameters<typeof count>[]): string[] {
  const parts = counts.filter(([k]) => k > 0).map((words) => count(...words));
  return parts.length > 0 ? [parts.join(', ')] : [];
}

function entriesOf({ entries, zeroEntries }: Findings): string {
  return count(entries, 'entry', 'entries') + (zeroEntries ? `, ${zeroEntries} of them zero` : '');
}

function symmetryOf({ hermitian, symmetric, mirrored }: Findings, real: boolean): string {
  if (hermitian) return real ? 'symmetric' : 'Hermitian';
  if (symmetric) return 'complex symmetric, but not Hermitian';
  if (mirrored === 1) return 'unsymmetric, with a symmetric pattern';
  const share = (Math.floor(1000 * mirrored) / 10).toFixed(1);
  return `unsymmetric; ${share}% of the entries off the diagonal have a mirror image`;
}

function diagonalOf(facts: Findings, real: boolean): string {
  const { n, zeroDiagonals, positiveDiagonals, dominantRows } = facts;
  const rest = n - zeroDiagonals - positiveDiagonals;
  const signs = real
    ? `${positiveDiagonals} positive, ${rest} negative`
    : `${positiveDiagonals} with a positive real part, ${rest} other`;
  return `${signs}, ${zeroDiagonals} zero; dominant in ${dominantRows} of ${count(n, 'row')}`;
}
