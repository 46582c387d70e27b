// The checks at the boundary of the public API. Each names the argument, its value and the rule.
import { InputError } from './input-error';

export function refuse(name: string, value: unknown, rule: string): never {
  const isObject = typeof value === 'object' && value !== null;
  const shown = isObject ? `of type ${value.constructor?.name ?? 'Object'}` : String(value);
  throw new InputError(
    `${name} is ${typeof value === 'string' ? `'${value}'` : shown}, but must be ${rule}`,
  );
}

/** Refuses a misspelt key, which would otherwise be ignored in silence. */
export function checkKeys(name: string, object: unknown, known: readonly string[]): void {
  if (typeof object !== 'object' || object === null) refuse(name, object, 'an object');
  for (const [key, value] of Object.entries(object)) {
    if (value === undefined || known.includes(key)) continue;
    throw new InputError(`${name} has the unknown key '${key}'; it takes ${known.join(', ')}`);
  }
}

export function oneOf<const T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const shown = choices.map((choice) =>
    typeof choice === 'string' ? `'${choice}'` : String(choice),
  );
  return refuse(name, value, `one of ${shown.join(', ')}`);
}

export function flag(name: string, value: unknown): boolean {
  return oneOf(name, value ?? false, [true, false]);
}

export function integer(name: string, value: unknown, least: number, most = 2 ** 31 - 1): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most)
    return value;
  return refuse(name, value, `an integer from ${least} to ${most}`);
}

export function real(
  name: string,
  value: unknown,
  rule: string,
  valid: (value: number) => boolean,
): number {
  if (typeof value === 'number' && Number.isFinite(value) && valid(value)) return value;
  return refuse(name, value, rule);
}

export function list(name: string, value: unknown, length?: number, why = ''): ArrayLike<number> {
  const isTyped = ArrayBuffer.isView(value) && !(value instanceof DataView);
  if (!isTyped && !Array.isArray(value)) refuse(name, value, 'an array of numbers');
  const array = value as ArrayLike<number>;
  if (length !== undefined && array.length !== length)
    refuse(`${name}.length`, array.length, `${length}${why}`);
  return array;
}

/** Finite numbers. The array itself if it is a Float64Array already. */
export function doubles(name: string, value: unknown, length: number, why?: string): Float64Array {
  const array = list(name, value, length, why);
  for (let k = 0; k < length; k++) {
    if (!Number.isFinite(array[k])) refuse(`${name}[${k}]`, array[k], 'a finite number');
  }
  return array instanceof Float64Array ? array : Float64Array.from(array);
}

/** Integers from 0 to `most`. The array itself if it is an Int32Array already. */
export function indices(name: string, value: unknown, most: number, length?: number): Int32Array {
  const array = list(name, value, length);
  for (let k = 0; k < array.length; k++) {
    const index = array[k];
    if (!Number.isInteger(index) || index < 0 || index > most)
      integer(`${name}[${k}]`, index, 0, most);
  }
  return array instanceof Int32Array ? array : Int32Array.from(array);
}

export function permutation(name: string, value: unknown, n: number): Int32Array {
  const order = indices(name, value, n - 1, n);
  const seen = new Uint8Array(n);
  order.forEach((index, k) => {
    if (seen[index]++) refuse(`${name}[${k}]`, index, 'different from the entries before it');
  });
  return order;
}
