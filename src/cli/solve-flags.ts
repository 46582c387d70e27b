import { InvalidArgumentError, Option } from 'commander';
import type { Recipe, SolveOptions } from '..';
import { InputError } from '../input-error';
import { parseDecimal } from '../io/decimal';
import { ZeroDiagonal } from '../matrix/diagonal';
import { ORDERINGS } from '../ordering/unknowns';
import { FACTOR_KINDS } from '../solve/direct';
import { UnfitForMultigrid } from '../solve/multigrid';
import { checkOptions } from '../solve/options';
import type { InputPaths } from './system';
import type { OutputPaths } from './outputs';

const METHODS = ['gmres', 'cgs', 'bicgstab', 'tfqmr', 'cg', 'symmlq', 'minres'] as const;
const PRECONDITIONERS = [
  'none',
  'jacobi',
  'ssor',
  'ilu',
  'ic',
  'schwarz',
  'direct',
  'multigrid',
] as const;

export interface SolveFlags extends Omit<InputPaths, 'matrix'>, OutputPaths {
  decimal?: 'point' | 'comma';
  outFormat?: 'mtx' | 'csv';
  json?: boolean;
  writeUnconverged?: boolean;
  method?: (typeof METHODS)[number];
  tol: number;
  maxIterations?: number;
  restart?: number;
  degree?: number;
  precond?: (typeof PRECONDITIONERS)[number];
  fill?: number;
  dropTol?: number;
  pivoting?: 'none' | 'partial' | 'complete' | 'markowitz';
  modified?: boolean;
  diagonalShift?: number;
  omega?: number;
  sweeps?: number;
  blocks?: number;
  overlap?: number;
  blockSize?: number;
  factor?: (typeof FACTOR_KINDS)[number];
  pivotThreshold?: number;
  ordering?: SolveOptions['ordering'];
  memoryBudget?: number;
  backend?: 'simd' | 'portable';
  threads?: number;
  blas?: string;
  mpi?: boolean;
}

/** An option that means something only beside certain values of another. */
class DependentOption extends Option {
  constructor(
    flags: string,
    description: string,
    readonly owner: 'method' | 'precond',
    readonly values: readonly string[],
  ) {
    super(flags, `${values.join(', ')}: ${description}`);
  }
}

const forMethod = (method: string, flags: string, description: string): Option =>
  new DependentOption(flags, description, 'method', [method]);
const forPrecond = (kinds: string[], flags: string, description: string): Option =>
  new DependentOption(flags, description, 'precond', kinds);

function number(rule: string, allows: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text, 0, text.length);
    if (Number.isFinite(value) && allows(value)) return value;
    throw new InvalidArgumentError(`Expected ${rule}.`);
  };
}

const whole = (least: number): ((text: string) => number) =>
  number(`a whole number, ${least} or more`, (k) => Number.isSafeInteger(k) && k >= least);
const between = (low: number, high: number): ((text: string) => number) =>
  number(`a number above ${low} and below ${high}`, (value) => value > low && value < high);

function bytes(text: string): number {
  const [, digits, unit] = /^(.*?) ?(?:([kmgt])i?)?b?$/is.exec(text)!;
  const size = number('a size such as 500M or 2G', (value) => value > 0)(digits);
  return Math.ceil(size * 1024 ** (unit ? 1 + 'kmgt'.indexOf(unit.toLowerCase()) : 0));
}

/** Without this check, `--out --json` would write a file of that name. */
export function fileName(text: string): string {
  if (text !== '' && !text.startsWith('--')) return text;
  throw new InvalidArgumentError('Expected a file name.');
}

export const MATRIX_ARGUMENT = [
  '<matrix>',
  'file of A, plain or gzipped; "-" is standard input',
  fileName,
] as const;

const file = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(fileName);

const FACTORIZATIONS = ['ilu', 'ic', 'schwarz'];
/** Under MPI these are built on each rank. */
const PER_RANK = ['ssor', ...FACTORIZATIONS, 'direct'];

/** The options of `solve`, under the headings of its help. */
export const OPTION_GROUPS: Record<string, Option[]> = {
  'Files:': [
    file(
      '--rhs <file>',
      'b, in one column or several: plain, CSV or Matrix Market (default: what is in the matrix file, or A times a vector of ones)',
    ),
    file('--x0 <file>', 'initial guess (default: what is in the matrix file, or zero)'),
    new Option('--decimal <mark>', 'decimal mark of --rhs and --x0, if ambiguous').choices([
      'point',
      'comma',
    ]),
    file('--out <file>', 'write the solution, if the solve converges'),
    new Option('--out-format <name>', 'format of --out (default: mtx)').choices(['mtx', 'csv']),
    file('--plot <file>', 'draw the convergence history as SVG'),
    new Option('--write-unconverged', 'write and replace files even without convergence'),
    new Option('--json', 'print the report as one JSON object'),
  ],
  'Method (chosen unless given):': [
    new Option('--method <name>', 'Krylov method').choices(METHODS),
    new Option('--tol <t>', 'bound on |b - Ax| / |b|').argParser(between(0, 1)).default(1e-8),
    new Option('--max-iterations <k>', 'limit over all trials together').argParser(whole(0)),
    forMethod('gmres', '--restart <m>', 'iterations between restarts').argParser(whole(1)),
    forMethod('bicgstab', '--degree <l>', 'degree of the polynomial').argParser(whole(1)),
  ],
  'Preconditioner (chosen unless given):': [
    new Option('--precond <name>', 'preconditioner').choices(PRECONDITIONERS),
    forPrecond(FACTORIZATIONS, '--fill <level>', 'level of fill').argParser(whole(0)),
    forPrecond(FACTORIZATIONS, '--drop-tol <t>', 'drop by size, not level; 0 keeps all')
      .argParser(number('a number, 0 or more', (value) => value >= 0))
      .conflicts('fill'),
    forPrecond(FACTORIZATIONS, '--pivoting <rule>', 'pivot rule').choices([
      'none',
      'partial',
      'complete',
      'markowitz',
    ]),
    forPrecond(FACTORIZATIONS, '--modified', 'preserve row sums'),
    forPrecond(['ic'], '--diagonal-shift <s>', 'scale the diagonal by 1 + s').argParser(
      number('a number above -1', (value) => value > -1),
    ),
    forPrecond(['ssor'], '--omega <w>', 'relaxation parameter').argParser(between(0, 2)),
    forPrecond(['jacobi'], '--sweeps <k>', 'number of sweeps').argParser(whole(1)),
    forPrecond(['schwarz'], '--blocks <k>', 'number of blocks').argParser(whole(1)),
    forPrecond(
      ['schwarz'],
      '--overlap <k>',
      'layers of overlap; with --mpi also for ssor, ilu, ic, direct',
    ).argParser(whole(0)),
    forPrecond(['multigrid'], '--block-size <k>', 'unknowns at each node').argParser(whole(1)),
    forPrecond(['direct'], '--factor <kind>', 'kind of factorization').choices(FACTOR_KINDS),
    forPrecond(
      ['direct'],
      '--pivot-threshold <t>',
      'least pivot, as a share of its column',
    ).argParser(number('a number from 0 to 1', (value) => value >= 0 && value <= 1)),
    new Option('--ordering <name>', 'order of the unknowns').choices(ORDERINGS),
    new Option('--memory-budget <size>', 'for factors and vectors, such as 2G').argParser(bytes),
  ],
  'Kernels:': [
    new Option('--backend <name>', 'kernel set').choices(['simd', 'portable']),
    new Option('--threads <k>', 'number of threads').argParser(whole(1)),
    new Option('--blas <library>', '"auto" or the path of a BLAS library'),
    new Option('--mpi', 'share the work among the ranks that mpirun has started'),
  ],
};

const ALL_OPTIONS = Object.values(OPTION_GROUPS).flat();

/** The library's options for these flags. A flag that would have no effect is an error. */
export function toSolveOptions(flags: SolveFlags): SolveOptions {
  refuseIdleFlags(flags);
  const { method, tol: tolerance, maxIterations, restart, degree } = flags;
  const { ordering, memoryBudget, backend, threads, blas } = flags;
  const settings = { ordering, memoryBudget, backend, threads, blas };
  const preconditioner = toRecipe(flags);
  const options = {
    method,
    tolerance,
    maxIterations,
    restart,
    degree,
    preconditioner,
    ...settings,
  };
  inFlagTerms(() => checkOptions(options)); // Now, rather than after reading a large file.
  return options;
}

/** Runs a library call, and restates its error with flags for options and rows counted from 1. */
export function inFlagTerms<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (error instanceof ZeroDiagonal) {
      const fault = `the diagonal entry in row ${error.row + 1} is zero or missing`;
      throw new InputError(`${fault}, and this --precond divides by it`);
    }
    if (error instanceof UnfitForMultigrid) throw new InputError(error.wording(1));
    if (!(error instanceof InputError)) throw error;
    const flagFor = (name: string): string =>
      ALL_OPTIONS.find((option) => option.attributeName() === name)?.long ?? name;
    const message = error.message
      .replace(/^\w+(?= is )|\bmemoryBudget\b/g, flagFor)
      .replace(
        /(method|kind) '(\w+)'(?= requires)/,
        (_, key, value) => `${flagFor(key === 'kind' ? 'factor' : key)} ${value}`,
      );
    throw new InputError(message);
  }
}

function toRecipe(flags: SolveFlags): SolveOptions['preconditioner'] {
  const { precond, fill, dropTol: dropTolerance, pivoting, modified, diagonalShift } = flags;
  if (precond === undefined || precond === 'none') return precond;
  const { omega, sweeps, blocks, overlap, blockSize, factor, pivotThreshold } = flags;
  const kind = precond === 'ic' ? 'cholesky' : precond;
  const factorization = { fill, dropTolerance, pivoting, modified, diagonalShift };
  const others = { omega, sweeps, blocks, overlap, blockSize, factor, pivotThreshold };
  // What belongs to another kind has been refused, so all that is given belongs to this one.
  return { kind, ...factorization, ...others } as Recipe;
}

function refuseIdleFlags(flags: SolveFlags): void {
  const requireOneOf = (
    flag: string,
    owner: 'method' | 'precond',
    values: readonly string[],
  ): void => {
    const actual = flags[owner];
    if (actual !== undefined && values.includes(actual)) return;
    const instead = actual === undefined ? '' : `, not ${actual}`;
    throw new InputError(`${flag} needs --${owner} ${values.join(' or ')}${instead}`);
  };
  for (const option of ALL_OPTIONS) {
    if (option instanceof DependentOption && option.attributeName() in flags) {
      const perRank = flags.mpi && option.long === '--overlap' ? PER_RANK : undefined;
      requireOneOf(option.long!, option.owner, perRank ?? option.values);
    }
  }
  const { pivoting, precond, ordering } = flags;
  if (pivoting && pivoting !== 'none') {
    const kinds = pivoting === 'markowitz' ? ['ic'] : ['ilu', 'schwarz'];
    requireOneOf(`--pivoting ${pivoting}`, 'precond', kinds);
  }
  if (precond && ordering && ordering !== 'natural') {
    requireOneOf(`--ordering ${ordering}`, 'precond', ['ssor', ...FACTORIZATIONS, 'direct']);
  }
  if (flags.decimal && flags.rhs === undefined && flags.x0 === undefined) {
    throw new InputError('--decimal needs --rhs or --x0');
  }
  if (flags.outFormat && flags.out === undefined) throw new InputError('--out-format needs --out');
  if (flags.writeUnconverged && flags.out === undefined && flags.plot === undefined) {
    throw new InputError('--write-unconverged needs --out or --plot');
  }
}
