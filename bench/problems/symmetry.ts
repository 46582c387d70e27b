import type { Matrix } from './system';

/** Whether A = Aᵀ, or with `conjugate` whether A = Aᴴ. */
export function isSymmetric(A: Matrix, conjugate = false): boolean {
  const { n, width, rowStart, columns, values } = A;
  // Columns ascend, so the mirror images in each row are met in order.
  const next = rowStart.slice();
  for (let i = 0; i < n; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const mirror = next[columns[k]]++;
      if (mirror >= rowStart[columns[k] + 1] || columns[mirror] !== i) return false;
      if (values[width * mirror] !== values[width * k]) return false;
      if (width === 2 && values[2 * mirror + 1] !== (conjugate ? -1 : 1) * values[2 * k + 1]) {
        return false;
      }
    }
  }
  return true;
}

/** The entries on and below the diagonal. */
export function lowerTriangle(A: Matrix): Matrix {
  const { n, width } = A;
  const rowStart = new Int32Array(n + 1);
  const columns = new Int32Array(A.columns.length);
  const values = new Float64Array(A.values.length);
  let count = 0;
  for (let i = 0; i < n; i++) {
    for (let k = A.rowStart[i]; k < A.rowStart[i + 1] && A.columns[k] <= i; k++) {
      for (let part = 0; part < width; part++) {
        values[width * count + part] = A.values[width * k + part];
      }
      columns[count++] = A.columns[k];
    }
    rowStart[i + 1] = count;
  }
  return {
    ...A,
    rowStart,
    columns: columns.subarray(0, count),
    values: values.subarray(0, width * count),
  };
}
