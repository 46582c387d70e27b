/** Products and preconditioner solves on the caller's own arrays: the inner loop of a program. */
import type { Owner } from '../../src/kernels/backend';
import { portableSpace } from '../../src/kernels/portable/backend';
import {
  multiplyCoordinates,
  type ProductForm,
  rowProduct,
} from '../../src/kernels/portable/product';
import { factorSolver, type SolveForm } from '../../src/kernels/portable/triangular';
import { widen } from '../../src/kernels/scalar';
import type { Factor } from '../../src/kernels/storage';
import { compress } from '../../src/matrix/assemble';
import { diagonalMatrix, diagonalOf, reciprocals } from '../../src/matrix/diagonal';
import { jacobiSweeps } from '../../src/precond/jacobi';
import { ssorFactor } from '../../src/precond/ssor';
import type { Call } from '../call';
import { checkFactor, checkPointers, readFactor } from './factor';
import { withKept } from './kept';
import {
  checkedRows,
  checkMatrix,
  checkMatrixArrays,
  dividingByDiagonal,
  matrixSources,
  readEntries,
  readOmega,
  readShape,
} from './matrix';

function solveForm(call: Call): SolveForm {
  return call.hermitian ? 'plain' : call.option('trans');
}

/** No product is a plain transpose of complex data. */
function productForm(call: Call, lower: boolean): ProductForm {
  if (lower) return 'hermitian';
  return call.option('trans') === 'plain' ? 'plain' : 'adjoint';
}

/** f11xa, xe, xn and xs. */
export function multiply(call: Call): void {
  const form = productForm(call, call.hermitian);
  const checked = call.flag('check');
  const shape = readShape(call, checked);
  const entries = readEntries(call, shape.nnz);
  const [x, y] = [call.floats('x'), call.floats('y')];
  if (checked) checkMatrix(call, shape);
  multiplyCoordinates(entries, shape.n, form, x, y);
}

/** f11db, dp, jb and jp. */
export function applyFactor(call: Call): void {
  const form = solveForm(call);
  const checked = call.flag('check');
  const stages = { first: 0, n: call.integer('n', checked ? 1 : 0) };
  const factor = readFactor(call, stages);
  checkMatrixArrays(call);
  const [y, x] = [call.floats('y'), call.floats('x')];
  (checked ? checkFactor : checkPointers)(call, stages, 0);
  factorSolver(factor, form)(y, x);
}

/** f11dd, dr, jd and jr. */
export function applySsor(call: Call): void {
  const form = solveForm(call);
  const checked = call.flag('check');
  const shape = readShape(call, checked);
  const { n, nnz, lower } = shape;
  const arrays = { ...matrixSources(call, nnz), rdiag: call.floats('rdiag') };
  const omega = readOmega(call);
  const [y, x] = [call.floats('y'), call.floats('x')];
  call.checkScratch('iwork');

  function make(source: Call): Owner & { factor: Factor } {
    const matrix = checked
      ? checkedRows(source, shape)
      : compress(readEntries(source, nnz), n, lower);
    const rdiag = source.floats('rdiag');
    const inverse = call.hermitian && call.field === 'complex' ? widen(rdiag) : rdiag;
    return { factor: dividingByDiagonal(() => ssorFactor(matrix, inverse, omega)), dispose() {} };
  }
  const sources = { nnz, settings: ['ssor step', n, omega, checked], arrays };
  withKept(call, sources, make, ({ factor }) => factorSolver(factor, form)(y, x));
}

/** f11dk and dx. */
export function applyJacobi(call: Call): void {
  const lower = call.option('store') === 'lower';
  const form = productForm(call, lower);
  const given = call.option('init') === 'given';
  const checked = call.flag('check');
  const niter = call.integer('niter', 1, 'niter');
  const shape = readShape(call, checked, lower);
  const entries = readEntries(call, shape.nnz);
  const [b, x, diag] = [call.floats('b'), call.floats('x'), call.floats('diag')];
  call.checkScratch('work');
  if (checked) checkMatrix(call, shape);

  const { field } = call;
  const diagonal = given ? diag : diagonalOf(compress(entries, shape.n, lower));
  const cause = given ? 'givenDiagonal' : 'diagonal';
  const inverse = dividingByDiagonal(() => reciprocals(field, diagonal), cause);
  diag.set(diagonal);
  jacobiSweeps(
    portableSpace(field, shape.n),
    (u, v) => multiplyCoordinates(entries, shape.n, form, u, v),
    rowProduct(diagonalMatrix(field, inverse), form === 'adjoint'),
    niter,
  )(b, x);
}
