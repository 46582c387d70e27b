// host.ts, as WebAssembly has it. Objects and arrays alike come from the arena of the call.
import { Doubles, int, Integers, Singles } from '../wasm/memory/arrays.as';

export { Doubles, int, Integers, Singles };

declare function take(bytes: f64): usize;
declare function free(address: usize): void;
declare function runTasks(tasks: int, job: usize): void;
export declare function abandon(): void;

export const OWNS_INPUT = true;

export function newIntegers(length: int): Integers {
  return changetype<Integers>(take(4.0 * length));
}

export function newDoubles(length: int): Doubles {
  return changetype<Doubles>(take(8.0 * length));
}

export function filledIntegers(length: int, value: int): Integers {
  const array = newIntegers(length);
  for (let i = 0; i < length; i++) array[i] = value;
  return array;
}

export function resized<T>(array: T, kept: int, length: int): T {
  const size = array instanceof Integers ? 4 : 8;
  const longer = take(<f64>size * length);
  memory.copy(longer, changetype<usize>(array), size * kept);
  discard(array);
  return changetype<T>(longer);
}

export function tail<T>(array: T, from: int): T {
  return changetype<T>(changetype<usize>(array) + (array instanceof Doubles ? 8 : 4) * from);
}

@unmanaged
@final
export class Table<T> {
  @inline @operator('[]') get(i: int): T {
    return load<T>(changetype<usize>(this) + 4 * i);
  }

  @inline @operator('[]=') set(i: int, item: T): void {
    store<T>(changetype<usize>(this) + 4 * i, item);
  }
}

export function newTable<T>(length: int): Table<T> {
  return changetype<Table<T>>(take(4.0 * length));
}

export function discard<T>(array: T): void {
  free(changetype<usize>(array));
}

export function lowestBit(word: int): int {
  return ctz(word);
}

export function lesser(a: int, b: int): int {
  return min(a, b);
}

export function greater(a: int, b: int): int {
  return max(a, b);
}

export function share<T>(tasks: int, job: T): void {
  runTasks(tasks, changetype<usize>(job));
}
