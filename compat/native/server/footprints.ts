/**
 * Which parts of its arrays each family of routines reads and writes, where that is less than the
 * description's extent and intent say. A rule runs when the logic first asks for its array, and so
 * may rely on whatever the logic has checked by then.
 */
import type { Call } from '../../call';
import { type Head, Work } from '../../logic/work';
import type { Span } from './mirror';

type Rules<Result> = Readonly<Record<string, (call: Call) => Result>>;

export interface Footprint {
  readonly reads?: Rules<Span[]>;
  /** These run after the call, and see its outputs. */
  readonly writes?: Rules<Span[]>;
  /** Every size is checked before any array is asked for, so one exchange can fetch them all. */
  readonly atOnce?: boolean;
  /** Real or integer arrays of which the logic says how many elements it wants. Just those travel. */
  readonly counted?: readonly string[];
}

const ENTRIES = ['a', 'irow', 'icol'];
const PIVOTS = ['ipiv', 'ipivp', 'ipivq'];

function each(names: string[], rule: (call: Call) => Span[]): Rules<Span[]> {
  return Object.fromEntries(names.map((name) => [name, rule]));
}

const when = (condition: boolean, span: Span): Span[] => (condition ? [span] : []);

const first = (call: Call, count: string, more = 0): Span => [0, call.integer(count) + more];

/** The stretch of indb, idiag and the pivot arrays that is in use; istr has one `more`. */
function stages(call: Call, more = 0): Span {
  if (!call.has('istb')) return first(call, 'n', more);
  const istb = call.integers('istb');
  return [istb[0] - 1, istb[istb.length - 1] - 1 + more];
}

/** What istr points to within la. The logic refuses any other pointer before it follows one. */
function factorEntries(call: Call): Span {
  const la = call.integer('la');
  const istr = call.integers('istr').subarray(...stages(call, 1));
  let end = 0;
  for (let i = 0; i < istr.length; i++) if (istr[i] > end && istr[i] <= la + 1) end = istr[i];
  return [Math.max(istr[0] - 1, 0), end - 1];
}

function userPivots(call: Call): Span[] {
  if (!call.has('istb')) return when(call.option('pstrat') === 'user', stages(call));
  const istb = call.integers('istb');
  return Array.from({ length: istb.length - 1 }, (_, b) =>
    when(call.optionAt('pstrat', b) === 'user', [istb[b] - 1, istb[b + 1] - 1]),
  ).flat();
}

/** An nnz beyond what the column starts account for is an error, and no reason to read on. */
function columnEntries(call: Call, starts: string): Span {
  return [0, Math.min(call.integer('nnz'), call.integers(starts).at(-1)! - 1)];
}

const LAYOUT = {
  ...each([...PIVOTS, 'idiag', 'indb'], (call) => [stages(call)]),
  istr: (call: Call) => [stages(call, 1)],
};

const factorization: Footprint = {
  reads: {
    ...each(ENTRIES, (call) => [first(call, 'nnz')]),
    ...each(PIVOTS, userPivots),
    indb: (call) => [stages(call)],
  },
  writes: {
    ...LAYOUT,
    ...each(ENTRIES, (call) => {
      const nnz = call.integer('nnz');
      return [[nnz, nnz + call.integer('nnzc')]];
    }),
  },
};

const factorSolver: Footprint = {
  reads: { ...LAYOUT, ...each(ENTRIES, (call) => [first(call, 'nnz'), factorEntries(call)]) },
};

const isCompressed = (call: Call): boolean => call.option('store') === 'compressed';

const isDiagonalGiven = (call: Call): boolean => call.option('init') === 'given';

/** Decoding a head is a large part of a small step, so each call does it once, on entry. */
let latest: { call: Call; head: Head } | undefined;

/** u, v or wgt, if `wanted` at this irevcm and the phase in which the call found the solve. */
function vector(wanted: (irevcm: number, phase: string) => boolean): (call: Call) => Span[] {
  return (call) => {
    if (latest?.call !== call) latest = { call, head: new Work(call.floats('work'), call).head! };
    const { n, phase } = latest.head;
    return [[wanted(call.integer('irevcm'), phase) ? 0 : n, n]];
  };
}

const direct: Footprint = { counted: ['irowix', 'a', 'il', 'lval', 'iu', 'uval', 'b', 'c', 'x'] };

export const FOOTPRINTS: Readonly<Record<string, Footprint | undefined>> = {
  multiply: { atOnce: true },
  applySsor: { atOnce: true },
  applyJacobi: {
    atOnce: true,
    reads: { diag: (call) => when(isDiagonalGiven(call), first(call, 'n')) },
    writes: { diag: (call) => when(!isDiagonalGiven(call), first(call, 'n')) },
  },
  applyFactor: {
    atOnce: true,
    reads: {
      ...each(['a', 'icol'], (call) => [factorEntries(call)]),
      irow: (call) => (call.flag('check') ? [factorEntries(call)] : []),
    },
  },
  factorizeLu: factorization,
  factorizeCholesky: factorization,
  factorizeBlocks: factorization,
  solveWithFactor: factorSolver,
  solveWithBlocks: factorSolver,
  sortByColumns: {
    reads: {
      ...each(['a', 'irow'], (call) => [
        isCompressed(call) ? columnEntries(call, 'istc') : first(call, 'nnz'),
      ]),
      icol: (call) => when(!isCompressed(call), first(call, 'nnz')),
      istc: (call) => when(isCompressed(call), first(call, 'n', 1)),
    },
  },
  orderForBandwidth: { reads: { irowix: (call) => [columnEntries(call, 'icolzp')] } },
  orderColumns: {
    ...direct,
    reads: { iprm: (call) => when(call.option('spec') === 'user', first(call, 'n')) },
  },
  factorizeColumns: direct,
  solveWithLu: direct,
  estimateCondition: direct,
  refineSolutions: direct,
  multiplyColumns: direct,
  measureNorm: direct,
  measureGrowth: direct,
  printMatrix: { counted: ['a'] },
  iterate: {
    reads: {
      u: vector((_, phase) => phase === 'ready'),
      v: vector((_, phase) => phase !== 'monitoring'),
      wgt: vector(() => true),
    },
    writes: { u: vector(() => true), v: vector((irevcm) => irevcm >= 3) },
  },
};
