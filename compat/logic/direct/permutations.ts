/**
 * iprm, in parts of n integers. A permutation gives the new position of each row or column, from 0. The
 * last three parts are zero.
 */
import type { Call } from '../../call';
import type { Cause } from '../../description';
import { badElement } from '../checks';

const PARTS = {
  columns: 0,
  beforePostorder: 1,
  /** −1 until f11me succeeds. */
  rows: 2,
  /** icolzp without its first element, for f11me, which is not given it. */
  columnEnds: 3,
};

export function partOf(call: Call, part: keyof typeof PARTS, n: number): Int32Array {
  return call.integers('iprm').subarray(PARTS[part] * n, (PARTS[part] + 1) * n);
}

export function readPermutation(call: Call, part: 'columns' | 'rows', n: number): Int32Array {
  const position = partOf(call, part, n);
  const seen = new Uint8Array(n);
  let k = 0;
  while (k < n && seen[position[k]] === 0) seen[position[k++]] = 1;
  if (k === n) return position;
  const cause: Cause = part === 'rows' ? 'rowPermutation' : 'columnPermutation';
  const constraint = seen[position[k]] ? 'not repeat an earlier position' : `be from 0 to ${n - 1}`;
  const source = part === 'rows' ? ', as a successful f11me leaves it' : '';
  throw badElement(call, cause, 'iprm', PARTS[part] * n + k, constraint + source);
}

/** The icolzp that f11md was given. */
export function readSavedStarts(call: Call, n: number): Int32Array {
  const starts = new Int32Array(n + 1);
  starts[0] = 1;
  starts.set(partOf(call, 'columnEnds', n), 1);
  for (let j = 0; j < n; j++) {
    if (starts[j + 1] >= starts[j] && starts[j + 1] <= starts[j] + n) continue;
    const k = PARTS.columnEnds * n + j;
    throw badElement(call, 'columnPermutation', 'iprm', k, 'be as f11md left it');
  }
  return starts;
}
