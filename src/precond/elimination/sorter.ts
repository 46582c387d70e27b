import { int, Integers, newIntegers } from '../../kernels/dual/host';
import { IndexSet } from '../../kernels/dual/index-set';
import { FEW, sortFew } from './sort-few';

/** Sorts distinct integers below n. */
export class Sorter {
  private readonly set: IndexSet;
  private readonly scratch: Integers = newIntegers(2 * FEW);

  constructor(n: int) {
    this.set = new IndexSet(n);
  }

  sort(keys: Integers, count: int): void {
    if (count <= FEW) return sortFew(keys, count, this.scratch);
    for (let m = 0; m < count; m++) this.set.add(keys[m]);
    for (let m = 0; m < count; m++) keys[m] = this.set.takeSmallest();
  }
}
