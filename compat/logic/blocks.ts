import type { Call } from '../call';
import { violation } from '../failure';
import { badElement, checkRange } from './checks';
import { type Stages, zeroBased } from './factor';

export interface Block extends Stages {
  /** The rows of A that it holds, 0-based. */
  readonly members: Int32Array;
}

/** Reads and checks nb, istb, indb and lindb, for a matrix of order n. */
export function readBlocks(call: Call, n: number): Block[] {
  const nb = call.integer('nb');
  if (nb < 1 || nb > n) throw violation('integers', 'nb', nb, `be from 1 to n = ${n}`);
  const istb = call.integers('istb');
  for (let b = 0, previous = 0; b <= nb; previous = istb[b++]) {
    if (istb[b] <= previous) throw badElement(call, 'blocks', 'istb', b, `exceed ${previous}`);
  }
  const lindb = call.integer('lindb');
  if (lindb < istb[nb] - 1) {
    const constraint = `be at least ${call.element('istb', nb)} − 1 = ${istb[nb] - 1}`;
    throw violation('integers', 'lindb', lindb, constraint);
  }
  checkRange(call, 'blocks', 'indb', n, istb[0] - 1, istb[nb] - 1);

  const indb = call.integers('indb');
  const lastBlock = new Int32Array(n + 1).fill(-1);
  return Array.from({ length: nb }, (_, b) => {
    const first = istb[b] - 1;
    const end = istb[b + 1] - 1;
    for (let k = first; k < end; k++) {
      if (lastBlock[indb[k]] === b) {
        throw badElement(call, 'blocks', 'indb', k, `not repeat a row of block ${b + 1}`);
      }
      lastBlock[indb[k]] = b;
    }
    return { first, n: end - first, members: zeroBased(indb.subarray(first, end)) };
  });
}
