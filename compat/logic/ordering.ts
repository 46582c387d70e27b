/** f11ye. A symmetric pattern reads the same by columns as by rows. */
import { identityOrder, indexByColumn, type Pattern } from '../../src/kernels/storage';
import { cuthillMcKee, envelope } from '../../src/ordering/cuthill-mckee';
import type { Call } from '../call';
import { Failure } from '../failure';
import { checkColumnStarts, checkRange } from './checks';
import { copyShifted } from './factor';

/** In linear time, and with the rows of a column in any order. */
function checkSymmetry(pattern: Pattern): void {
  const { n, rowStart, columns } = pattern;
  const mirror = indexByColumn(pattern);
  const lastSeenIn = new Int32Array(n).fill(-1);
  for (let j = 0; j < n; j++) {
    for (let p = mirror.start[j]; p < mirror.start[j + 1]; p++) lastSeenIn[mirror.rows[p]] = j;
    for (let p = rowStart[j] - 1; p < rowStart[j + 1] - 1; p++) {
      const i = columns[p];
      if (lastSeenIn[i - 1] === j) continue;
      const fault = `Entry (${i}, ${j + 1}) has no partner (${j + 1}, ${i})`;
      throw new Failure('asymmetry', `${fault}, but the pattern must be symmetric.`);
    }
  }
}

export function orderForBandwidth(call: Call): void {
  const n = call.integer('n', 1);
  const nnz = call.integer('nnz', 0, 'integers');
  const pattern = {
    n,
    rowStart: call.integers('icolzp'),
    columns: call.integers('irowix'),
    base: 1,
  };
  const [masked, forward, symmetric, before, after] = call.integers('lopts');
  const mask = masked ? call.integers('mask') : undefined;
  const [perm, info] = [call.integers('perm'), call.integers('info')];
  checkRange(call, 'index', 'irowix', n);
  checkColumnStarts(call, 'icolzp', nnz);
  if (symmetric) checkSymmetry(pattern);

  const order = cuthillMcKee(pattern, { mask, reverse: !forward });
  const nodes = identityOrder(n);
  const included = mask ? nodes.filter((i) => mask[i] !== 0) : nodes;
  const measure = (numbering: Int32Array): number[] => {
    const { bandwidth, profile } = envelope(pattern, numbering);
    return [bandwidth, Math.min(profile, 2 ** 31 - 1)];
  };
  info.fill(0);
  if (before) info.set(measure(included), 0);
  if (after) info.set(measure(order), 2);
  copyShifted(order, 1, perm);
  if (mask) {
    const excluded = nodes.filter((i) => mask[i] === 0);
    copyShifted(excluded, 1, perm.subarray(order.length));
  }
}
