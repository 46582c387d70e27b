import type { Cause } from './description';

/** Why a call failed, in terms that belong to neither interface. The logic throws it. */
export class Failure extends Error {
  constructor(
    override readonly cause: Cause,
    message: string,
    /** `argument` is the one at fault, which some routines report by its position. */
    readonly detail: { argument?: string; errnum?: number } = {},
  ) {
    super(message);
  }
}

/** Shows a value of any type in a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return `[${Object.prototype.toString.call(value).slice('[object '.length, -1)}]`;
}

/** The failure of an argument, or of its element `label`, to meet a constraint. */
export function violation(
  cause: Cause,
  argument: string,
  value: unknown,
  constraint: string,
  label = argument,
): Failure {
  return new Failure(cause, `${label} = ${show(value)}, but it must ${constraint}.`, { argument });
}
