// Forward substitution with one supernode. Its `height` rows are named from rows[start] on, and the
// column at hand, which is its k-th, begins at element a of L.
import type { Vector } from '../../kernels/dense';

// prettier-ignore
export type Forward = (
  L: Vector, a: number, rows: Int32Array, start: number, width: number, height: number, x: Vector,
) => void;

export const realForward: Forward = (L, a, rows, start, width, height, x) => {
  let k = 0;
  for (; k + 3 < width; k += 4) fourColumns(L, a + k * height, rows, start, k, height, x);
  for (; k < width; k++) oneColumn(L, a + k * height, rows, start, k, height, x);
};

const oneColumn: Forward = (L, a, rows, start, k, height, x) => {
  const xa = x[rows[start + k]];
  for (let i = k + 1; i < height; i++) x[rows[start + i]] -= L[a + i] * xa;
};

const fourColumns: Forward = (L, a, rows, start, k, height, x) => {
  const b = a + height;
  const c = b + height;
  const d = c + height;
  const j = rows[start + k];
  const xa = x[j];
  const xb = (x[j + 1] -= L[a + k + 1] * xa);
  const xc = (x[j + 2] = x[j + 2] - L[a + k + 2] * xa - L[b + k + 2] * xb);
  const xd = (x[j + 3] = x[j + 3] - L[a + k + 3] * xa - L[b + k + 3] * xb - L[c + k + 3] * xc);
  for (let i = k + 4; i < height; i++) {
    const at = rows[start + i];
    x[at] = x[at] - L[a + i] * xa - L[b + i] * xb - L[c + i] * xc - L[d + i] * xd;
  }
};

export const complexForward: Forward = (L, a, rows, start, width, height, x) => {
  for (let k = 0; k < width; k++, a += height) {
    const re = x[2 * rows[start + k]];
    const im = x[2 * rows[start + k] + 1];
    for (let i = k + 1; i < height; i++) {
      const at = 2 * rows[start + i];
      const lr = L[2 * (a + i)];
      const li = L[2 * (a + i) + 1];
      x[at] -= lr * re - li * im;
      x[at + 1] -= lr * im + li * re;
    }
  }
};
