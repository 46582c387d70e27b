import { checkKeys, refuse } from '../arguments';
import { InputError } from '../input-error';
import { haveSamePattern } from '../kernels/storage';
import { checkMatrix, revived, SparseMatrix, vectorFor, vectorsFor } from '../matrix/sparse-matrix';
import { Agenda, nameOf } from './agenda';
import { checkOperator } from './options';
import type { SolveOptions } from './options';
import type { SolveResult } from './result';
import { Setup } from './setup';
import type { LinearOperator } from './system';
import { Trials } from './trials';

declare global {
  // A caller's type library may lack it.
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

/** A matrix that is ready for any number of right-hand sides. */
export interface PreparedSolver {
  /** As `solve`. Without `x0`, it starts from that of the options. */
  solve(b: ArrayLike<number>, options?: Pick<SolveOptions, 'x0'>): SolveResult;
  /** One result for each. */
  solveMany(rightHandSides: readonly ArrayLike<number>[]): SolveResult[];
  /**
   * Changes to a matrix with the same pattern. A preconditioner that `prepare` built is built again,
   * on the ordering and the pattern of fill that it had. One that was given is kept.
   */
  update(A: SparseMatrix | LinearOperator): void;
  /** Frees its memory at once, which the garbage collector would otherwise do later. */
  dispose(): void;
  [Symbol.dispose](): void;
}

/**
 * Orders, factorizes and packs A once. Where the options leave a choice, the first solve makes the
 * trials, and later ones begin with what succeeded last.
 * @throws InputError
 */
export function prepare(
  A: SparseMatrix | LinearOperator,
  options: SolveOptions = {},
): PreparedSolver {
  return new Prepared(new Setup(revived(A), snapshot(options)));
}

/** The caller may change its options afterwards. Operators and preconditioners are not copied. */
function snapshot<T>(value: T): T {
  if (ArrayBuffer.isView(value) && 'slice' in value)
    return (value as T & Float64Array).slice() as T;
  if (Array.isArray(value)) return value.map(snapshot) as T;
  if (typeof value !== 'object' || value === null || 'apply' in value) return value;
  return Object.fromEntries(Object.entries(value).map(([key, v]) => [key, snapshot(v)])) as T;
}

function loaded(setup: Setup): Setup {
  if (setup.options.x0 !== undefined) vectorFor(setup.A, 'x0', setup.options.x0);
  const agenda = new Agenda(setup.planner, setup.favourite);
  for (let candidate; (candidate = agenda.next());) {
    const ready = setup.ready(candidate);
    if (typeof ready === 'string') continue;
    ready.system.load(setup.settingsFor(candidate));
    setup.favourite = nameOf(candidate);
    return setup;
  }
  throw setup.tooLittleMemory();
}

class Prepared implements PreparedSolver {
  private setup?: Setup;
  private busy = false;

  constructor(setup: Setup) {
    this.setup = loaded(setup);
  }

  solve(b: ArrayLike<number>, options: Pick<SolveOptions, 'x0'> = {}): SolveResult {
    const setup = this.idle();
    checkKeys('options', options, ['x0']);
    const trials = new Trials(setup, vectorFor(setup.A, 'b', b), options.x0 ?? setup.options.x0);
    this.busy = true;
    try {
      return trials.run();
    } finally {
      this.busy = false;
    }
  }

  solveMany(rightHandSides: readonly ArrayLike<number>[]): SolveResult[] {
    const checked = vectorsFor(this.idle().A, 'rightHandSides', rightHandSides);
    return checked.map((b) => this.solve(b));
  }

  update(A: SparseMatrix | LinearOperator): void {
    A = revived(A);
    const before = this.idle();
    checkSameShape(A, before.A);
    const after = new Setup(A, before.options, before);
    // Should the new matrix be refused, the old one is loaded again when it is next needed.
    before.dispose();
    this.setup = loaded(after);
  }

  dispose(): void {
    if (this.setup) this.idle().dispose();
    this.setup = undefined;
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  private idle(): Setup {
    if (!this.setup) throw new InputError('the solver has been disposed of');
    if (this.busy)
      throw new InputError('the solver is in a solve, whose callbacks must not use it');
    return this.setup;
  }
}

export function checkSameShape(
  A: SparseMatrix | LinearOperator,
  before: SparseMatrix | LinearOperator,
): void {
  if (before instanceof SparseMatrix) checkMatrix(A);
  else checkOperator('A', A as LinearOperator);
  for (const key of ['n', 'field', 'hermitian'] as const) {
    if (A[key] !== before[key]) refuse(`A.${key}`, A[key], `${before[key]}, as it was`);
  }
  if (before instanceof SparseMatrix && !haveSamePattern(A as SparseMatrix, before)) {
    throw new InputError(
      'A has other entries than the matrix that it replaces, but must keep its pattern',
    );
  }
}
