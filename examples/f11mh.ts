// A direct solve (f11mfc), then refinement with error bounds (f11mhc).
import {
  f11mfc, f11mhc, NAGERR_DEFAULT, Nag_ColMajor, Nag_GeneralMatrix, Nag_NoLabels, Nag_NonUnitDiag,
  Nag_NoTrans, x04cac, x04cbc,
} from 'sparse-f11/nag';
import { factorize } from './support/lu';
import { columns5, rightSides5 } from './systems/real';

const { n, icolzp, irowix, a } = columns5, nrhs = 2;
const order = Nag_ColMajor, fail = NAGERR_DEFAULT;

export function main(): Record<'x' | 'ferr' | 'berr', Float64Array> {
  const { iprm, il, lval, iu, uval } = factorize(columns5);
  const b = Float64Array.from(rightSides5), x = b.slice();
  f11mfc(order, Nag_NoTrans, n, iprm, il, lval, iu, uval, nrhs, x, n, fail);

  const ferr = new Float64Array(nrhs), berr = new Float64Array(nrhs);
  f11mhc(order, Nag_NoTrans, n, icolzp, irowix, a, iprm, il, lval, iu, uval, nrhs, b, n, x, n, ferr,
    berr, fail);
  return { x, ferr, berr };
}

if (require.main === module) {
  const { x, ...bounds } = main();
  const matrix = Nag_GeneralMatrix, diag = Nag_NonUnitDiag;
  x04cac(order, matrix, diag, n, nrhs, x, n, 'X', null, fail);
  for (const [name, column] of Object.entries(bounds)) {
    x04cbc(order, matrix, diag, nrhs, 1, column, nrhs, '%8.2g', name, Nag_NoLabels, null,
      Nag_NoLabels, null, 80, 0, null, fail);
  }
}
