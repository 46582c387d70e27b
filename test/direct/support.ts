import { SparseMatrix } from '../../src';
import { seeded } from '../support/systems';

export const vectorFor = (A, seed = 1) =>
  Float64Array.from({ length: A.n * (A.field === 'real' ? 1 : 2) }, seeded(seed));

/** max |b − Ax|ᵢ / (|A||x| + |b|)ᵢ, from the entries themselves. */
export function backwardError(A, b, x, adjoint = false) {
  const w = A.field === 'real' ? 1 : 2;
  const at = (v, i) => [v[w * i], w === 2 ? v[2 * i + 1] : 0];
  const r = Array.from({ length: A.n }, (_, i) => at(b, i));
  const scale = r.map((entry) => Math.hypot(...entry));
  const subtract = (i, j, re, im) => {
    const [u, v] = at(x, j);
    r[i][0] -= re * u - im * v;
    r[i][1] -= re * v + im * u;
    scale[i] += Math.hypot(re, im) * Math.hypot(u, v);
  };
  for (let i = 0; i < A.n; i++) {
    for (let p = A.rowStart[i]; p < A.rowStart[i + 1]; p++) {
      const [j, [re, im]] = [A.columns[p], at(A.values, p)];
      if (!adjoint || A.hermitian) subtract(i, j, re, im);
      if (A.hermitian ? i !== j : adjoint) subtract(j, i, re, -im);
    }
  }
  return r.reduce((most, entry, i) => Math.max(most, Math.hypot(...entry) / (scale[i] || 1)), 0);
}

/**
 * Random values on the 7-point pattern of a cube of side m.
 * @param diagonal Gives each diagonal entry from a random number and its row.
 */
export function cube(m, { field, symmetry, diagonal, seed = 1 }) {
  const random = seeded(seed);
  const [rows, columns, values] = [[], [], []];
  const put = (i, j, re, im) => {
    rows.push(i);
    columns.push(j);
    values.push(...(field === 'real' ? [re] : [re, im]));
  };
  for (let i = 0; i < m ** 3; i++) {
    const centre = diagonal(random(), i);
    if (centre !== 0) put(i, i, centre, symmetry === 'hermitian' ? 0 : centre * random());
    for (const step of [1, m, m * m].filter((s) => Math.floor(i / s) % m > 0)) {
      const [re, im] = [random(), random()];
      put(i, i - step, re, im);
      if (symmetry === 'symmetric') put(i - step, i, re, im);
      if (symmetry === 'none') put(i - step, i, random(), random());
    }
  }
  const hermitian = symmetry === 'hermitian';
  return SparseMatrix.fromTriplets({ n: m ** 3, rows, columns, values, field, hermitian });
}

/** The matrix with entry (i, j) multiplied by factor(i, j). */
export function rescaled(A, factor) {
  const w = A.field === 'real' ? 1 : 2;
  const values = A.values.slice();
  for (let i = 0; i < A.n; i++) {
    for (let k = w * A.rowStart[i]; k < w * A.rowStart[i + 1]; k++)
      values[k] *= factor(i, A.columns[Math.floor(k / w)]);
  }
  const { n, rowStart, columns, field, hermitian } = A;
  return SparseMatrix.fromCompressedRows({ n, rowStart, columns, values, field, hermitian });
}
