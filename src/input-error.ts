/** An argument, option or file that cannot be used. The message names it and the rule it breaks. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
