// A factor is numbered by its stages, and the vectors by the unknowns. This joins the two.
import { areIdentical } from '../../bytes';
import type { Apply } from '../../dense';
import { widthOf } from '../../scalar';
import { accumulate, countingSort, identityOrder, isUnpivoted } from '../../storage';
import type { Factor } from '../../storage';
import type { Session } from '../session';
import { heapVectors } from '../vectors/vectors';

/**
 * Numbers the n unknowns so that, if at all possible, the factor's pivoting costs nothing.
 * @param stageAt The position of each stage.
 * @param solve With the factor, in the numbering of its stages.
 */
export function throughStages(
  session: Session,
  factor: Factor,
  n: number,
  stageAt: Int32Array,
  solve: Apply,
): { position: Int32Array; solve: Apply } {
  const { arena } = session;
  const { field, pivots, base, additive } = factor;
  if (!pivots || isUnpivoted(factor, n)) return { position: stageAt, solve };

  const position = additive ? arena.copyOf(identityOrder(n)) : arena.integers(n);
  for (let k = 0; k < n && !additive; k++) position[pivots.columns[k] - base] = stageAt[k];
  if (!additive && areIdentical(pivots.rows, pivots.columns)) return { position, solve };

  function selection(length: number, sources: Int32Array, starts?: Int32Array): Apply {
    const job = session.evenJob(length);
    const lists = { sources: arena.copyOf(sources), starts: starts && arena.copyOf(starts) };
    return (x, y) =>
      session.team.run('addRows', job, { ...lists, complex: field === 'complex', x, y });
  }

  const rowAt = new Int32Array(factor.n);
  for (let k = 0; k < factor.n; k++) rowAt[stageAt[k]] = position[pivots.rows[k] - base];
  const gather = selection(factor.n, rowAt);
  if (!additive) return { position, solve: (b, y) => (gather(b, y), solve(y, y)) };

  const counts = new Int32Array(n + 1);
  for (const j of pivots.columns) counts[j - base + 1]++;
  const byUnknown = countingSort(identityOrder(factor.n), pivots.columns, n, base);
  const addUp = selection(
    n,
    byUnknown.map((k) => stageAt[k]),
    accumulate(counts),
  );
  const [blocks] = heapVectors(arena)(1, factor.n * widthOf(field));
  return {
    position,
    solve: (b, y) => (gather(b, blocks), solve(blocks, blocks), addUp(blocks, y)),
  };
}
