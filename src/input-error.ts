/** An argument, option or file that cannot be used. The message names it and the rule it breaks. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/**
 * Also for an error of another realm, such as Node's own errors are under Jest.
 * @internal
 */
export function isError(value: unknown): value is Error {
  return value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';
}

/**
 * A refused typed array is a RangeError, but so is a stack overflow.
 * @internal
 */
export function isOutOfMemory(value: unknown): value is Error {
  return isError(value) && value.name === 'RangeError' && !/call stack/i.test(value.message);
}
