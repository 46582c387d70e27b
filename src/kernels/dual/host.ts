// Dual code is written in what TypeScript and AssemblyScript have in common, and runs as either: in
// WebAssembly for speed, and as JavaScript where that cannot be had. Both give the same bits. This is
// all that it may ask of its host; the WebAssembly build takes host.as.ts instead.
//
// The common part has classes and functions, but no closures, destructuring, unions or exceptions. A
// `number` is a double, so whatever counts or indexes is an `int`.

export type int = number;
export type Integers = Int32Array;
export type Doubles = Float64Array;
/** They are read as doubles, and rounded when they are written. */
export type Singles = Float32Array;

/** Whether the arrays that the code is given are copies, which it may overwrite. */
export const OWNS_INPUT: boolean = false;

/** New arrays have unspecified contents. */
export const newIntegers = (length: int): Integers => new Int32Array(length);
export const newDoubles = (length: int): Doubles => new Float64Array(length);

export const filledIntegers = (length: int, value: int): Integers =>
  newIntegers(length).fill(value);

/** A new array that begins with the first `kept` elements of one that is no longer needed. */
export function resized<T extends Integers | Doubles>(array: T, kept: int, length: int): T {
  const longer = new (array.constructor as new (length: int) => T)(length);
  longer.set(array.subarray(0, kept));
  return longer;
}

/** The array from that index on, without a copy. */
export const tail = <T extends Integers | Doubles | Singles>(array: T, from: int): T =>
  array.subarray(from) as T;

/** A list of arrays or objects. */
export type Table<T> = T[];
export const newTable = <T>(length: int): Table<T> => new Array<T>(length);

/** Lets the memory of an array be used again before the program ends. */
export const discard: (array: object) => void = () => {};

/** The position of the lowest bit that is set. */
export const lowestBit = (word: int): int => 31 - Math.clz32(word & -word);

export const lesser: (a: int, b: int) => int = Math.min;
export const greater: (a: int, b: int) => int = Math.max;

export class Abandoned extends Error {}

/** Ends the program. Its caller catches `Abandoned`. */
export function abandon(): void {
  throw new Abandoned();
}

/** Work in tasks that are independent, and that allocate nothing. */
export interface Job {
  perform(task: int, thread: int): void;
}

/**
 * Performs the tasks on the threads that the run has. A program that calls this exports
 * `perform(task, thread, job)`, through which they enter.
 */
export function share(tasks: int, job: Job): void {
  for (let task = 0; task < tasks; task++) job.perform(task, 0);
}
