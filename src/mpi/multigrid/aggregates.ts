// A rank's aggregates, as the unknowns of the next level.
import type { Aggregates } from '../../precond/multigrid/coarsening';
import { NONE } from '../../precond/multigrid/kernels/aggregates';
import type { Strength } from '../../precond/multigrid/kernels/strength';
import type { Workshop } from '../../precond/multigrid/workshop';
import type { Halo } from '../matrix/halo';
import { Ownership } from '../matrix/ownership';
import type { Communicator } from '../world/communicator';
import { Numbering } from './numbering';

/** A row that follows only ghosts is not left out, but becomes an aggregate. The norms are then void. */
export function withStragglers(
  aggregates: Aggregates,
  { A, weights, largest, twisted }: Strength,
  threshold: number,
  own: number,
): Aggregates {
  const { aggregateOf, phases } = aggregates;
  let { count } = aggregates;
  for (let i = 0; i < own; i++) {
    if (aggregateOf[i] !== NONE || largest[i] === 0) continue;
    let p = A.start[i];
    while (p < A.end[i] && (A.columns[p] < own || weights[p] < threshold * largest[i])) p++;
    if (p === A.end[i]) continue;
    aggregateOf[i] = count++;
    if (twisted) phases.set([1, 0], 2 * i);
  }
  return { ...aggregates, count };
}

/** With fewer unknowns than this on a rank, its aggregates are mostly edge, and its time is mostly messages. */
const LEAST_SHARE = 1000;

/**
 * Where the next level is small, runs of ranks leave their unknowns to the first among them.
 * @param count The rank's aggregates. They have the first local indices, whoever owns them.
 */
export function numberAggregates(
  communicator: Communicator,
  count: number,
  nodeSize: number,
): Numbering {
  const made = Ownership.ofCounts(communicator, count * nodeSize);
  const { starts, owners } = made;
  const group = Math.ceil(owners.length / Math.max(1, Math.floor(made.n / LEAST_SHARE)));
  const kept = starts.slice();
  owners.forEach((rank, k) => {
    if (k % group === 0) kept.fill(starts[owners[k + group]] ?? made.n, rank + 1);
  });
  const numbering = new Numbering(new Ownership(communicator, kept), nodeSize);
  if (numbering.ownership.count === 0)
    for (let global = made.first; global < made.end; global++) numbering.localOf(global);
  return numbering;
}

/** Puts each ghost in the aggregate that its owner has, and finds the norms of all that are met. */
export function fetchAggregates(
  shop: Workshop,
  aggregates: Aggregates,
  { smooth, twisted }: Strength,
  own: number,
  halo: Halo,
  next: Numbering,
): Aggregates {
  const { aggregateOf, phases } = aggregates;
  const globals = new Int32Array(aggregateOf.length).fill(NONE, own);
  for (const i of halo.exported)
    globals[i] = aggregateOf[i] === NONE ? NONE : next.globalOf(aggregateOf[i]);
  halo.fill(globals);
  for (let i = own; i < globals.length; i++)
    if (globals[i] !== NONE) aggregateOf[i] = next.localOf(globals[i]);
  if (twisted) halo.fill(phases, 2);

  shop.free(aggregates.norms);
  const norms = shop.doubles(next.length).fill(0);
  for (let i = 0; i < own; i++)
    if (aggregateOf[i] !== NONE) norms[aggregateOf[i]] += smooth[i] * smooth[i];
  const coarse = next.halo();
  coarse.addBack(norms);
  coarse.fill(norms);
  for (let a = 0; a < norms.length; a++) norms[a] = Math.sqrt(norms[a]);
  return { count: norms.length, aggregateOf, phases, norms };
}
