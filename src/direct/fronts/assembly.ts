// Adds up a front from the entries of A and from what its children have left.
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Doubles, int, Integers, lesser, Table, tail } from '../../kernels/dual/host';
import { clear, copyTo } from '../../kernels/dual/loops';
import { Factor, Form } from './factor';
import { Front } from './front';
import { AssemblyTree, pivotCount } from './tree';

/** The columns that the children of s could not eliminate. They come first in s. */
export function delayedInto(factor: Factor, s: int): int {
  const firstDescendant = factor.tree.firstDescendant;
  let delayed = 0;
  for (let k = s - 1; k >= firstDescendant[s]; k = firstDescendant[k] - 1) {
    delayed += factor.summed[k] - factor.eliminated[k];
  }
  return delayed;
}

export class Assembler {
  private readonly tree: AssemblyTree;
  private readonly arithmetic: Arithmetic;
  private readonly child: Front;

  constructor(
    private readonly factor: Factor,
    private readonly values: Doubles,
    private readonly updates: Table<Doubles>,
  ) {
    this.tree = factor.tree;
    this.arithmetic = new Arithmetic(factor.complex);
    this.child = new Front(factor, values);
  }

  /** Sets some columns of the panel and the right part to the sum of the children's updates. */
  sumColumns(front: Front, from: int, to: int): void {
    const width = front.width;
    for (let j = from; j < to; j++) {
      if (!front.general) clear(width * (front.size - j), front.from(j, j));
      else clear(width * (j < front.summed ? front.size : front.summed), front.column(j));
    }
    const firstDescendant = this.tree.firstDescendant;
    const own = pivotCount(this.tree, front.index);
    const delayed = front.summed - own;
    for (let k = front.index - 1; k >= firstDescendant[front.index]; k = firstDescendant[k] - 1) {
      const child = this.open(k);
      const rows = this.rowsOf(k);
      const split = countBelow(rows, child.border, own);
      let j = countBelow(rows, child.border, from - delayed);
      for (; j < child.border && rows[j] + delayed < to; j++) {
        const top = front.general ? 0 : j;
        const end = j < split ? child.border : split;
        const column = front.column(rows[j] + delayed);
        this.extendAdd(child.updateColumn(j), rows, top, end, column, delayed);
      }
    }
  }

  /** Adds the children's updates to some columns of the front's own. */
  addToUpdate(front: Front, from: int, to: int): void {
    const firstDescendant = this.tree.firstDescendant;
    const own = pivotCount(this.tree, front.index);
    for (let k = front.index - 1; k >= firstDescendant[front.index]; k = firstDescendant[k] - 1) {
      const child = this.open(k);
      const rows = this.rowsOf(k);
      const first = countBelow(rows, child.border, own + from);
      const split = front.general ? countBelow(rows, child.border, own) : 0;
      for (let j = first; j < child.border && rows[j] < own + to; j++) {
        const column = front.updateColumn(rows[j] - own);
        const top = front.general ? split : j;
        this.extendAdd(child.updateColumn(j), rows, top, child.border, column, -own);
      }
    }
  }

  /** Adds the entries of A, and labels the front's own pivots. */
  addEntries(front: Front): void {
    const tree = this.tree;
    const arithmetic = this.arithmetic;
    const values = this.values;
    const mirrorsConjugate = this.factor.complex && this.factor.form !== Form.Symmetric;
    const delayed = front.summed - pivotCount(tree, front.index);
    for (let j = delayed, stage = tree.first[front.index]; j < front.summed; j++, stage++) {
      front.rowLabels[j] = front.columnLabels[j] = stage;
      const column = front.from(0, j);
      for (let p = tree.entryStart[stage], end = tree.entryStart[stage + 1]; p < end; p++) {
        const place = tree.place[p];
        const source = tree.source[p];
        if (place >= 0) arithmetic.add(values, source, column, delayed + place);
        else if (front.general) arithmetic.add(values, source, front.column(delayed + ~place), j);
        else if (!mirrorsConjugate) arithmetic.add(values, source, column, delayed + ~place);
        else {
          column[2 * (delayed + ~place)] += values[2 * source];
          column[2 * (delayed + ~place) + 1] -= values[2 * source + 1];
        }
      }
    }
  }

  /** Takes over the rows and columns that the children have delayed. */
  addDelayed(front: Front): void {
    const firstDescendant = this.tree.firstDescendant;
    const width = front.width;
    const delayed = front.summed - pivotCount(this.tree, front.index);
    for (let k = front.index - 1, next = 0; next < delayed; k = firstDescendant[k] - 1) {
      const child = this.open(k);
      const rows = this.rowsOf(k);
      const done = this.factor.eliminated[k];
      const count = child.summed - done;
      for (let j = 0; j < count; j++) {
        front.rowLabels[next + j] = child.rowLabels[done + j];
        front.columnLabels[next + j] = child.columnLabels[done + j];
        const top = front.general ? 0 : j;
        const square = child.from(done + top, done + j);
        copyTo(width * (count - top), square, front.from(next + top, next + j));
        const below = child.from(child.summed, done + j);
        this.extendAdd(below, rows, 0, child.border, front.column(next + j), delayed);
      }
      for (let j = 0; front.general && j < child.border; j++) {
        const across = tail(child.column(child.summed + j), width * done);
        copyTo(width * count, across, tail(front.column(rows[j] + delayed), width * next));
      }
      next += count;
    }
  }

  private open(k: int): Front {
    this.child.open(k);
    this.child.update = this.updates[k];
    return this.child;
  }

  private rowsOf(k: int): Integers {
    return tail(this.tree.relative, this.tree.borderStart[k]);
  }

  /** y[rows[i] + shift] += x[i] */
  private extendAdd(x: Doubles, rows: Integers, from: int, to: int, y: Doubles, shift: int): void {
    if (!this.factor.complex) {
      for (let i = from; i < to; i++) y[rows[i] + shift] += x[i];
      return;
    }
    for (let i = from; i < to; i++) {
      const at = 2 * (rows[i] + shift);
      y[at] += x[2 * i];
      y[at + 1] += x[2 * i + 1];
    }
  }
}

/** How many of some ascending and distinct rows, none negative, are below `limit`. */
function countBelow(rows: Integers, length: int, limit: int): int {
  let low = 0;
  for (let high = lesser(length, limit); low < high;) {
    const middle = (low + high) >> 1;
    if (rows[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
