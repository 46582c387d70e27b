import { checkKeys, refuse } from '../../arguments';
import { InputError } from '../../input-error';
import { areIdentical } from '../../kernels/bytes';
import { haveSamePattern } from '../../kernels/storage';
import { checkDistributed, ownRows } from '../matrix/distributed-matrix';
import type { DistributedMatrix } from '../matrix/distributed-matrix';
import { insistOnAgreement } from '../world/agreement';
import type { Call, Communicator } from '../world/communicator';
import { currentCommunicator } from '../world/world';
import type { DistributedOptions } from './options';
import { Setup } from './setup';
import { Trials } from './trials';
import type { DistributedResult } from './trials';

/**
 * Solves Ax = b on all ranks, each of which must call it. b and x are this rank's rows.
 * @throws InputError on every rank, if the input of any is bad.
 */
export function solve(
  A: DistributedMatrix,
  b: ArrayLike<number>,
  options: DistributedOptions = {},
): DistributedResult {
  return currentCommunicator(A).enter('solve', () => {
    const setup = new Setup(A, options);
    try {
      return run(setup, ownRows(A, 'b', b), options.x0);
    } finally {
      setup.dispose();
    }
  });
}

function run(setup: Setup, b: Float64Array, x0?: ArrayLike<number>): DistributedResult {
  return new Trials(setup, b, x0 === undefined ? undefined : ownRows(setup.A, 'x0', x0)).run();
}

/** A distributed matrix that is ready for any number of right-hand sides. Every rank must make each call. */
export interface DistributedSolver {
  /** As `solve`. Without `x0`, it starts from that of the options. */
  solve(b: ArrayLike<number>, options?: Pick<DistributedOptions, 'x0'>): DistributedResult;
  /** One result for each. */
  solveMany(rightHandSides: readonly ArrayLike<number>[]): DistributedResult[];
  /** Changes to a matrix with the same pattern and owners. A rank's factor keeps its symbolic work. */
  update(A: DistributedMatrix): void;
  /** Frees this rank's memory at once. It sends no message. */
  dispose(): void;
  [Symbol.dispose](): void;
}

/**
 * Builds the preconditioner and packs A once. Where the options leave a choice, the first solve makes
 * the trials, and later ones begin with what succeeded last.
 * @throws InputError on every rank, if the input of any is bad.
 */
export function prepare(A: DistributedMatrix, options: DistributedOptions = {}): DistributedSolver {
  const communicator = currentCommunicator(A);
  return communicator.enter(
    'prepare',
    () => new Prepared(communicator, loaded(new Setup(A, snapshot(options)))),
  );
}

/** The caller may change its options afterwards. Functions and operators are not copied. */
function snapshot(options: DistributedOptions): DistributedOptions {
  const isCode = (value: unknown): boolean =>
    Object(value) === value && 'apply' in (value as object);
  if (typeof options !== 'object' || options === null) return options;
  const copies = Object.entries(options).map(([key, value]) => [
    key,
    isCode(value) ? value : structuredClone(value),
  ]);
  return Object.fromEntries(copies);
}

function loaded(setup: Setup): Setup {
  if (setup.options.x0 !== undefined) ownRows(setup.A, 'x0', setup.options.x0);
  for (const candidate of setup.candidates) {
    const ready = setup.ready(candidate);
    if (typeof ready === 'string') continue;
    ready.system.load(setup.settingsFor(candidate));
    return setup;
  }
  throw setup.tooLittleMemory();
}

class Prepared implements DistributedSolver {
  private busy = false;

  constructor(
    private readonly communicator: Communicator,
    private setup: Setup | undefined,
  ) {}

  solve(b: ArrayLike<number>, options: Pick<DistributedOptions, 'x0'> = {}): DistributedResult {
    return this.enter('solve', (setup) => {
      checkKeys('options', options, ['x0']);
      return run(setup, ownRows(setup.A, 'b', b), options.x0 ?? setup.options.x0);
    });
  }

  solveMany(rightHandSides: readonly ArrayLike<number>[]): DistributedResult[] {
    return this.enter('solveMany', (setup) => {
      if (!Array.isArray(rightHandSides))
        refuse('rightHandSides', rightHandSides, 'an array of vectors');
      const checked = Array.from(rightHandSides, (b, k) =>
        ownRows(setup.A, `rightHandSides[${k}]`, b),
      );
      insistOnAgreement(this.communicator, { 'rightHandSides.length': checked.length });
      return checked.map((b) => run(setup, b, setup.options.x0));
    });
  }

  update(A: DistributedMatrix): void {
    // Only once every rank has succeeded does any take the new matrix.
    this.setup = this.enter('update', (before) => {
      checkSameShape(A, before.A);
      const after = new Setup(A, before.options, before);
      // Should the new matrix be refused, the old one is built again when it is next needed.
      before.dispose();
      return loaded(after);
    });
  }

  dispose(): void {
    if (this.busy)
      throw new InputError('the solver is in a solve, whose callbacks must not use it');
    this.setup?.dispose();
    this.setup = undefined;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  private enter<Result>(call: Call, task: (setup: Setup) => Result): Result {
    return this.communicator.enter(call, () => {
      if (!this.setup) throw new InputError('the solver has been disposed of');
      this.busy = true;
      try {
        return task(this.setup);
      } finally {
        this.busy = false;
      }
    });
  }
}

function checkSameShape(A: DistributedMatrix, before: DistributedMatrix): void {
  checkDistributed(A);
  for (const key of ['n', 'field', 'hermitian'] as const) {
    if (A[key] !== before[key]) refuse(`A.${key}`, A[key], `${before[key]}, as it was`);
  }
  const [now, then] = [A.band, before.band];
  if (!areIdentical(now.ownership.starts, then.ownership.starts))
    throw new InputError('A has other owners than the matrix that it replaces, but must keep them');
  const same =
    haveSamePattern(now.block, then.block) &&
    haveSamePattern(now.coupling, then.coupling) &&
    areIdentical(now.halo.ghosts, then.halo.ghosts);
  if (!same)
    throw new InputError(
      'A has other entries than the matrix that it replaces, but must keep its pattern',
    );
}
