/** f11md and f11me. Neither changes anything unless it succeeds, but for a shortage of nzlumx. */
import { entryCounts } from '../../../src/direct/columns/factor';
import { engineForColumns, postordered } from '../../../src/direct/columns/factorize';
import { type Outcome, withElimination } from '../../../src/direct/columns/factorize';
import { identityOrder, invertOrder } from '../../../src/kernels/storage';
import { columnMinimumDegree } from '../../../src/ordering/orderings';
import type { Call } from '../../call';
import { Failure, violation } from '../../failure';
import { readColumns, readColumnStarts, readPattern } from './columns';
import { partOf, readPermutation, readSavedStarts } from './permutations';
import { sizesFor, writeFactor } from './stored';

/**
 * A factorization goes on at least this far after its room has run out, so that a small one can say just
 * what it needs. A large one stops, so that a caller who keeps doubling the sizes pays little for it.
 */
const ALWAYS_TRIED = 2 ** 18;

/** f11md. */
export function orderColumns(call: Call): void {
  const spec = call.option('spec');
  const n = call.integer('n', 0);
  if (n === 0) return;
  const iprm = call.integers('iprm');
  const given = spec === 'user' ? invertOrder(readPermutation(call, 'columns', n)) : undefined;
  const pattern = readPattern(call, readColumnStarts(call, n));
  const engine = engineForColumns(pattern);
  const order =
    spec === 'colamd' ? columnMinimumDegree(pattern, engine) : (given ?? identityOrder(n));
  const composed = postordered(pattern, order, engine);

  iprm.fill(0);
  invertOrder(composed, partOf(call, 'columns', n));
  invertOrder(order, partOf(call, 'beforePostorder', n));
  partOf(call, 'rows', n).fill(-1);
  partOf(call, 'columnEnds', n).set(pattern.rowStart.subarray(1));
}

/** f11me. */
export function factorizeColumns(call: Call): void {
  const n = call.integer('n', 0);
  const threshold = call.real('thresh');
  if (!(threshold >= 0 && threshold <= 1)) {
    throw violation('thresh', 'thresh', threshold, 'be from 0 to 1');
  }
  const [nzlmx, nzlumx, nzumx] = ['nzlmx', 'nzlumx', 'nzumx'].map((name) => call.integer(name, 1));
  for (const name of ['il', 'iu']) call.integers(name, 0);
  for (const name of ['lval', 'uval']) call.floats(name, 0);
  const [nnzl, nnzu, flop] = ['nnzl', 'nnzu', 'flop'].map((name) => call.ref(name));
  if (n === 0) {
    nnzl.value = nnzu.value = flop.value = 0;
    return;
  }
  const order = invertOrder(readPermutation(call, 'columns', n));
  const byColumns = readColumns(call, readSavedStarts(call, n));
  checkFinite(call, byColumns.values);

  const room = {
    maxRows: Math.max(nzlmx, ALWAYS_TRIED),
    maxUpper: Math.max(nzumx, ALWAYS_TRIED),
    expectedValues: nzlumx,
    expectedUpper: nzumx,
  };
  withElimination(byColumns, { order, threshold, ...room }, (outcome) => {
    if (outcome.status !== 'factorized') throw failureOf(call, outcome);
    const { factor, flops } = outcome;
    checkRoom(call, sizesFor(factor));
    writeFactor(call, factor);
    partOf(call, 'rows', n).set(factor.rowPosition);
    ({ lower: nnzl.value, upper: nnzu.value } = entryCounts(factor));
    flop.value = flops;
  });
}

function checkFinite(call: Call, a: Float64Array): void {
  for (let p = 0; p < a.length; p++) {
    if (!Number.isFinite(a[p]))
      throw violation('nonFinite', 'a', a[p], 'be finite', call.element('a', p));
  }
}

function checkRoom(call: Call, needed: ReturnType<typeof sizesFor>): void {
  const names = Object.keys(needed) as (keyof typeof needed)[];
  const short = names.find((name) => call.integer(name) < needed[name]);
  if (!short) return;
  const all = names.map((name) => `${name} = ${Math.max(needed[name], 1)}`).join(', ');
  const constraint = `be at least ${needed[short]}. The factors fit in ${all}`;
  const failure = violation(short, short, call.integer(short), constraint);
  if (short === 'nzlumx') call.ref(short).value = needed[short];
  throw failure;
}

function failureOf(call: Call, outcome: Exclude<Outcome, { status: 'factorized' }>): Failure {
  if (outcome.status === 'singular') {
    return new Failure(
      'singular',
      `A is singular: column ${outcome.column + 1} has no nonzero pivot.`,
    );
  }
  const progress = `${outcome.stages} of the ${call.integer('n')} columns`;
  if (outcome.limit === 'maxEntries') {
    return new Failure('allocation', `The factors have 2³⁰ entries after ${progress}.`);
  }
  const name = outcome.limit === 'maxRows' ? 'nzlmx' : 'nzumx';
  return violation(
    name,
    name,
    call.integer(name),
    `be larger: it does not hold the first ${progress}`,
  );
}
