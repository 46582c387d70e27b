import { identityOrder } from '../../kernels/storage';
import { widthOf } from '../../precond/multigrid/algebra';
import { factorized } from '../../precond/multigrid/domain';
import type { Coarsest } from '../../precond/multigrid/domain';
import type { Rows } from '../../precond/multigrid/kernels/rows';
import { Entries, forEachMailed } from '../matrix/entries';
import { Halo } from '../matrix/halo';
import { Mail } from '../world/mail';
import type { Numbering } from './numbering';
import { fieldOf, putRow } from './rows';

/** The rank that owns the first row factorizes the level, and has all the other rows as its ghosts. */
export function factorizeOnOne(A: Rows, numbering: Numbering): Coarsest {
  const { ownership } = numbering;
  const { communicator, n, count } = ownership;
  const [root, field, width] = [ownership.ownerOf(0), fieldOf(A), widthOf(A)];
  const mail = new Mail(communicator);
  for (let i = 0; i < count; i++) putRow(mail.to(root), A, i, numbering);
  const entries = new Entries(field);
  forEachMailed(mail.deliver(), field, (i, j, re, im) => entries.add(i, j, re, im));

  const factor = communicator.rank === root ? factorized(entries.toRows(n, n)) : undefined;
  const halo = new Halo(ownership, identityOrder(factor ? n - count : 0, count));
  const whole = new Float64Array(width * (factor ? n : count));
  return {
    nnz: factor?.nnz ?? 0,
    solve(x) {
      whole.set(x.subarray(0, width * count));
      halo.fill(whole, width);
      if (factor) factor.solve(whole);
      else whole.fill(0);
      halo.addBack(whole, width);
      x.set(whole.subarray(0, width * count));
    },
    dispose: () => factor?.dispose(),
  };
}
