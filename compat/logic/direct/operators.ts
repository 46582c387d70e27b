/** The direct routines that need no factor. The core sees Aᵀ, so rows and columns change places. */
import { portableKernels } from '../../../src/kernels/portable/dense';
import { rowProduct } from '../../../src/kernels/portable/product';
import { matrixNorm } from '../../../src/matrix/norms';
import type { Call } from '../../call';
import { readColumns, readColumnStarts } from './columns';
import { Dense } from './dense';

/** f11mk. */
export function multiplyColumns(call: Call): void {
  const plain = call.option('trans') === 'plain';
  const [n, m] = [call.integer('n', 0), call.integer('m', 0)];
  const [alpha, beta] = [call.real('alpha'), call.real('beta')];
  const [b, c] = [new Dense(call, 'b', n, m), new Dense(call, 'c', n, m)];
  const transpose = readColumns(call, readColumnStarts(call, n, false), false);
  const multiply = rowProduct(transpose, plain);

  const [x, y] = [new Float64Array(n), new Float64Array(n)];
  for (let j = 0; j < m; j++) {
    multiply(b.column(j, x), y);
    const sum = beta === 0 ? x.fill(0) : c.column(j, x);
    for (let i = 0; i < n; i++) sum[i] = alpha * y[i] + beta * sum[i];
    c.setColumn(j, sum);
  }
}

/** f11ml. */
export function measureNorm(call: Call): void {
  const norm = call.option('norm');
  const anorm = call.ref('anorm');
  const n = call.integer('n', 0);
  const transpose = readColumns(call, readColumnStarts(call, n));
  const { values } = transpose;
  if (values.length === 0) anorm.value = 0;
  else if (norm === 'largest') anorm.value = portableKernels.real.maxSize(values);
  else anorm.value = matrixNorm(transpose, norm === 'one' ? 'infinity' : 1);
}
