/** Products and preconditioner solves: what serves the requests of reverse communication. */
import * as arg from './arguments';
import { array, integer, real } from './arguments';
import * as option from './options';
import type { Argument, Family, Variant } from './types';

const rightSide = (v: Variant, name: string): Argument =>
  array(v.field, `${name}(n)`, 'in', 'The right-hand side.');

const solution = (v: Variant): Argument => array(v.field, 'x(n)', 'out', 'The solution.');

export const product: Family = (v) => ({
  logic: 'multiply',
  summary: 'Computes the product y = Ax.',
  arguments: [
    !v.hermitian && option.trans(v, 'adjoint', v.field === 'real'),
    ...arg.sortedMatrix(v),
    option.check(v),
    array(v.field, 'x(n)', 'in', 'The vector to multiply.'),
    array(v.field, 'y(n)', 'out', 'The product.'),
  ],
  exits: [
    [1, 'option'],
    [2, 'type', 'integer', 'integers'],
    [3, 'index', 'order'],
  ],
});

export const factorSolve: Family = (v) => ({
  logic: 'applyFactor',
  summary: `Solves Mx = y with an incomplete ${v.hermitian ? 'Cholesky' : 'LU'} factorization.`,
  arguments: [
    !v.hermitian && option.trans(v, 'transpose'),
    arg.order,
    ...arg.factoredMatrix(v),
    ...arg.factorLayout(v),
    option.check(v),
    rightSide(v, 'y'),
    solution(v),
  ],
  exits: [
    [1, 'option'],
    [2, 'type', 'integer'],
    [3, 'factorIndex', 'factorOrder', 'factorLayout', 'pivot'],
  ],
});

export const ssorSolve: Family = (v) => ({
  logic: 'applySsor',
  summary: 'Solves Mx = y for the SSOR matrix M = (D + ωL)D⁻¹(D + ωU)/(ω(2 − ω)).',
  arguments: [
    !v.hermitian && option.trans(v, 'adjoint'),
    ...arg.sortedMatrix(v),
    array(v.hermitian ? 'real' : v.field, 'rdiag(n)', 'in', 'The reciprocals of the diagonal.'),
    real('omega', 'The relaxation parameter ω, strictly between 0 and 2.'),
    option.check(v),
    rightSide(v, 'y'),
    solution(v),
    arg.scratch(v, 'integer', v.hermitian ? 'iwork(n+1)' : 'iwork(2*n+1)'),
  ],
  exits: [
    [1, 'option'],
    [2, 'type', 'integer', 'integers', 'omega'],
    [3, 'index', 'order'],
    [4, 'diagonal'],
  ],
});

export const jacobiSweeps: Family = (v) => ({
  logic: 'applyJacobi',
  summary: 'Approximates the solution of Ax = b by Jacobi sweeps from x = 0.',
  arguments: [
    option.triangleStorage(v),
    option.trans(v, 'adjoint'),
    option.init(v),
    integer('niter', 'The number of sweeps; at least 1.'),
    ...arg.sortedMatrix(v),
    option.check(v),
    rightSide(v, 'b'),
    array(v.field, 'x(n)', 'out', 'The last iterate.'),
    array(v.field, 'diag(n)', 'inout', 'The diagonal of A: an input or an output, as init says.'),
    arg.scratch(v, v.field, 'work(n)'),
  ],
  exits: [
    [1, 'option', 'niter'],
    [2, 'type', 'integer', 'integers'],
    [3, 'index', 'order'],
    [4, 'givenDiagonal'],
    [5, 'diagonal'],
  ],
});
