// Dual code: see kernels/dual/host.ts.
import {
  Doubles,
  filledIntegers,
  int,
  Integers,
  newDoubles,
  newIntegers,
} from '../kernels/dual/host';
import { NONE } from './graph';

/** A binary heap of columns, least key first. */
export class ColumnHeap {
  size: int = 0;
  private readonly columns: Integers;
  private readonly keys: Doubles;
  private readonly placeOf: Integers;

  constructor(n: int) {
    this.columns = newIntegers(n);
    this.keys = newDoubles(n);
    this.placeOf = filledIntegers(n, NONE);
  }

  least(): number {
    return this.keys[0];
  }

  /** Adds a column, or gives it a lesser key. */
  lower(column: int, key: number): void {
    let place = this.placeOf[column];
    if (place === NONE) place = this.size++;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (this.keys[parent] <= key) break;
      this.put(place, this.columns[parent], this.keys[parent]);
      place = parent;
    }
    this.put(place, column, key);
  }

  pop(): int {
    const top = this.columns[0];
    const keys = this.keys;
    const last = --this.size;
    let place = 0;
    for (let child = 1; child < last; child = 2 * place + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[last] <= keys[child]) break;
      this.put(place, this.columns[child], keys[child]);
      place = child;
    }
    this.put(place, this.columns[last], keys[last]);
    this.placeOf[top] = NONE;
    return top;
  }

  /** Of a column that may be absent. */
  remove(column: int): void {
    if (this.placeOf[column] === NONE) return;
    this.lower(column, -Infinity);
    this.pop();
  }

  clear(): void {
    while (this.size > 0) this.placeOf[this.columns[--this.size]] = NONE;
  }

  private put(place: int, column: int, key: number): void {
    this.columns[place] = column;
    this.keys[place] = key;
    this.placeOf[column] = place;
  }
}
