// WebAssembly takes sort-few.as.ts instead.
import { int, Integers } from '../../kernels/dual/host';

/** The most keys that it is worth sorting in quadratic time. */
export const FEW: int = 32;

/** Sorts a few distinct keys, by insertion. The scratch has room for twice `FEW`. */
export const sortFew: (keys: Integers, count: int, scratch: Integers) => void = (keys, count) => {
  for (let m = 1; m < count; m++) {
    const key = keys[m];
    let place = m;
    for (; place > 0 && keys[place - 1] > key; place--) keys[place] = keys[place - 1];
    keys[place] = key;
  }
};
