/** What NAG's callers declare: variables passed by address, NagError and Nag_Sparse_Comm. */
import { ERROR_CODES } from './description';

/** A variable that a routine can write to. */
export interface Ref<T> {
  value: T;
}

/** Makes a variable to pass by address: `const itn = ref(0)`, and later `itn.value`. */
export function ref<T>(value: T): Ref<T> {
  return { value };
}

/** The `fail` argument of a CL function. A new one is as `INIT_FAIL` leaves it. */
export class NagError {
  /** `NE_NOERROR`, or the `NE_` code of the failure. */
  code: number = ERROR_CODES.NE_NOERROR;
  /** Whether a failure prints its message. */
  print: boolean | number = false;
  message = '';
  /** Called on a failure, before the function returns. It may throw. */
  handler: ((message: string, code: number, name: string) => void) | null = null;
  /** With `NE_ACCURACY`: 1 after a requested stop, otherwise 2. */
  errnum = 0;
}

/** Resets `fail`, with printing off and no handler. */
export function INIT_FAIL(fail: NagError): void {
  Object.assign(fail, new NagError());
}

/** Resets `fail`, with printing on and no handler. */
export function SET_FAIL(fail: NagError): void {
  INIT_FAIL(fail);
  fail.print = true;
}

/** Pass this as `fail` to have a failure print its message and throw a `HardFailure`. */
export const NAGERR_DEFAULT = null;

/** The `comm` argument of five real CL functions. They keep nothing in it. */
export class Nag_Sparse_Comm {}

/** Thrown where NAG would end the program: `ifail` was 0, or `fail` was `NAGERR_DEFAULT`. */
export class HardFailure extends Error {
  override readonly name = 'HardFailure';

  constructor(
    /** The routine's short name, such as `f11dqf`. */
    readonly routine: string,
    /** The IFAIL value, or the `NE_` code. */
    readonly code: number,
    message: string,
  ) {
    super(`${routine}: ${message}`);
  }
}
