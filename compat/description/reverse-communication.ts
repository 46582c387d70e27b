/** The suites of setup, solver and diagnostics, in which the caller applies A and M. */
import * as arg from './arguments';
import { array, assumed, integer, optional, real, scalar } from './arguments';
import * as option from './options';
import type { Family, Variant } from './types';

/** How many elements at the start of `work` hold the settings and the diagnostics. */
export function headLength({ field, hermitian }: Variant): number {
  return field === 'real' && !hermitian ? 100 : 120;
}

function itermDoc({ field, hermitian }: Variant): string {
  const backward = 'The stopping criterion. 1: ‖r‖ ≤ τ(‖b‖ + ‖A‖‖x‖).';
  const preconditioned = `2: ‖r‖ ≤ τ(‖r₀‖ + σ₁‖x − x₀‖) for the preconditioned system, in the 2-norm without weights; ${hermitian ? 'SYMMLQ only' : 'not TFQMR'}.`;
  const minres =
    hermitian && field === 'real' ? ' 3: the criterion of MINRES, which needs it.' : '';
  return `${backward} ${preconditioned}${minres}`;
}

export const setup: Family = (v) => ({
  logic: 'setUp',
  summary: 'Sets up a solve by reverse communication.',
  arguments: [
    option.method(v, v.field === 'real'),
    option.ownPreconditioner(v),
    v.hermitian && option.bisection(v),
    option.norm(v),
    option.weight(v),
    integer('iterm', itermDoc(v)),
    arg.order,
    !v.hermitian && arg.cycleLength,
    arg.tolerance,
    arg.iterationLimit,
    real('anorm', '‖A‖ for criterion 1. Zero or less asks for an estimate, except in the 2-norm.'),
    real(
      'sigmax',
      `σ₁, the largest singular value of the preconditioned matrix, for criterion 2. Zero or less asks for an estimate${v.hermitian ? '' : ', which only RGMRES can make'}.`,
    ),
    v.hermitian && real('sigtol', 'The tolerance of bisection, below 1; zero or less means 0.01.'),
    v.hermitian && integer('maxits', 'The most iterations that use bisection; from 1 to maxitn.'),
    integer(
      'monit',
      `The number of iterations${v.hermitian ? '' : ' (RGMRES and Bi-CGSTAB: cycles)'} between monitoring steps, at most maxitn. Zero or less: none.`,
    ),
    scalar('integer', 'lwreq', 'out', 'The lwork that the solver needs.'),
    array(
      v.field,
      'work(lwork)',
      // A compiler that passes a temporary must fill it: leftovers could pass for a repeated setup.
      'inout',
      `Receives the settings in its first ${headLength(v)} elements, which may be copied to a longer array.`,
    ),
    integer(
      'lwork',
      `The length of work; at least ${headLength(v)}. Below lwreq, the call is a size query and may be repeated.`,
    ),
  ],
  exits: [
    ['-i', 'type', 'option', 'integer', 'integers', !v.hermitian && 'm'],
    ['-i', 'tol', 'criterion', 'estimate'],
    [1, 'sequence'],
  ],
  codes: { m: 'NE_ENUM_INT_2' },
});

export const solver: Family = (v) => ({
  logic: 'iterate',
  summary: 'Advances a solve by reverse communication to its next request.',
  arguments: [
    scalar(
      'integer',
      'irevcm',
      'inout',
      `0 on the first call. On return, ${v.hermitian ? '' : '−1: set v = Aᴴu; '}1: set v = Au; 2: solve Mv = u; 3: monitoring step; 4: finished. Pass it back unchanged, or as 5 (request served; stop after this iteration) or 6 (stop now).`,
    ),
    assumed(v.field, 'u(n)', 'inout', 'First x₀, then each operand. At 3 and 4, the iterate.'),
    assumed(v.field, 'v(n)', 'inout', 'First b, then each result. At 3 and 4, the residual.'),
    optional(
      assumed('real', 'wgt(n)', 'in', 'The weights, if the setup chose them; not all zero.'),
    ),
    array(
      v.field,
      'work(lwork)',
      'inout',
      'As the setup routine or the last call left it, at any address.',
    ),
    integer('lwork', 'The length of work; at least lwreq.'),
  ],
  exits: [
    ['-i', 'type', 'integer'],
    [1, 'sequence'],
    [2, 'accuracy'],
    [3, 'noSetup'],
    [4, 'tidyStop'],
    [5, 'convergence'],
    [6, v.hermitian ? 'indefiniteM' : 'breakdown'],
    [7, v.hermitian && 'indefiniteA'],
    [8, 'immediateStop'],
    [9, v.hermitian && 'breakdown'],
    [10, 'weights'],
  ],
  codes: v.hermitian ? { breakdown: 'NE_SINGULAR' } : {},
});

export const diagnostics: Family = (v) => ({
  logic: 'diagnose',
  summary: 'Reports on a solve by reverse communication, at a monitoring step or after its end.',
  arguments: [
    arg.iterationCount,
    scalar('real', 'stplhs', 'out', 'The left side of the stopping criterion.'),
    scalar('real', 'stprhs', 'out', 'The right side of the stopping criterion.'),
    scalar('real', 'anorm', 'out', 'The ‖A‖ in use, given or estimated; 0 if there is none.'),
    scalar('real', 'sigmax', 'out', 'The σ₁ in use, given or estimated; 0 if there is none.'),
    v.hermitian && scalar('integer', 'its', 'out', 'The iterations that bisection for σ₁ used.'),
    v.hermitian && scalar('real', 'sigerr', 'out', 'The last relative change in that estimate.'),
    array(
      v.field,
      'work(lwork)',
      // NAG declares it writable in f11bt alone.
      v.field === 'complex' && !v.hermitian ? 'inout' : 'in',
      'As the solver left it.',
    ),
    integer('lwork', `The length of work; at least ${headLength(v)}.`),
  ],
  exits: [
    ['-i', 'type', 'integer'],
    [1, 'sequence'],
  ],
});
