// Interchanges among the summed rows and columns of a front.
import { Doubles, int } from '../../kernels/dual/host';
import { Form } from './factor';
import { Front } from './front';

export function swapRows(front: Front, a: int, b: int): void {
  swap(front.rowLabels, 1, a, b, 1, 1, 1);
  swap(front.panel, front.width, a, b, front.summed, front.size, front.size);
  swap(front.right, front.width, a, b, front.border, front.summed, front.summed);
}

/** For a < b. A symmetric front has its rows interchanged too. */
export function swapColumns(front: Front, a: int, b: int): void {
  const panel = front.panel;
  const width = front.width;
  const size = front.size;
  swap(front.columnLabels, 1, a, b, 1, 1, 1);
  if (front.general) {
    swap(panel, width, front.at(0, a), front.at(0, b), size, 1, 1);
    return;
  }
  swap(panel, width, a, b, a, size, size);
  swap(panel, width, front.at(a, a), front.at(b, b), 1, 1, 1);
  swap(panel, width, front.at(b + 1, a), front.at(b + 1, b), size - b - 1, 1, 1);
  // Between the two, column a changes places with row b, across the diagonal.
  swap(panel, width, front.at(a + 1, a), front.at(b, a + 1), b - a - 1, 1, size);
  if (width === 1 || front.factor.form === Form.Symmetric) return;
  for (let i = a + 1; i <= b; i++) {
    panel[2 * front.at(i, a) + 1] *= -1;
    if (i < b) panel[2 * front.at(b, i) + 1] *= -1;
  }
}

/** Of `count` elements from offset i, with as many from offset j, each at its own step. */
function swap(x: Doubles, width: int, i: int, j: int, count: int, stepI: int, stepJ: int): void {
  for (let part = 0; part < width; part++) {
    for (let k = 0; k < count; k++) {
      const left = width * (i + k * stepI) + part;
      const right = width * (j + k * stepJ) + part;
      const kept = x[left];
      x[left] = x[right];
      x[right] = kept;
    }
  }
}
