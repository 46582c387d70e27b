// A direct solve with two right-hand sides (f11mff).
import { f11mff, ref, x04caf } from 'sparse-f11/nag';
import { factorize } from './support/lu';
import { columns5, rightSides5 } from './systems/real';

const { n } = columns5, nrhs = 2;

export function main(): { x: Float64Array } {
  const { iprm, il, lval, iu, uval } = factorize(columns5);
  const b = Float64Array.from(rightSides5), ldb = n;
  f11mff('N', n, iprm, il, lval, iu, uval, nrhs, b, ldb, ref(0));
  return { x: b };
}

if (require.main === module) x04caf('G', ' ', n, nrhs, main().x, n, 'X', ref(0));
