// sort-few.ts, as WebAssembly has it.
import { Integers } from '../../kernels/wasm/memory/arrays.as';

export const FEW: i32 = 256;

/** The place of a key is the number of smaller ones. Counting them for 16 keys at once needs no guess at a branch. */
export function sortFew(keys: Integers, count: i32, scratch: Integers): void {
  for (let m = 0; m < count; m++) scratch[m] = keys[m];
  const first = changetype<usize>(scratch);
  const end = first + 4 * count;
  for (let at = first; at < end; at += 64) {
    const a = v128.load(at),
      b = v128.load(at, 16),
      c = v128.load(at, 32),
      d = v128.load(at, 48);
    let belowA = i32x4.splat(0),
      belowB = belowA,
      belowC = belowA,
      belowD = belowA;
    for (let other = first; other < end; other += 4) {
      const key = v128.load32_splat(other);
      belowA = i32x4.sub(belowA, i32x4.gt_s(a, key));
      belowB = i32x4.sub(belowB, i32x4.gt_s(b, key));
      belowC = i32x4.sub(belowC, i32x4.gt_s(c, key));
      belowD = i32x4.sub(belowD, i32x4.gt_s(d, key));
    }
    const places = at + 4 * FEW;
    v128.store(places, belowA);
    v128.store(places, belowB, 16);
    v128.store(places, belowC, 32);
    v128.store(places, belowD, 48);
  }
  for (let m = 0; m < count; m++) keys[scratch[FEW + m]] = scratch[m];
}
