/** Runs a routine without printing or throwing. Both the TypeScript faces and native code use it. */
import { isOutOfMemory } from '../src/input-error';
import { Call } from './call';
import { type Caller, TYPESCRIPT } from './caller';
import { ERROR_CODES, type Signature } from './description';
import { Failure } from './failure';
import * as logic from './logic';

export type Outcome =
  | { status: 'success' }
  /** An intermediate exit of reverse communication, which leaves `ifail` and `fail` alone. */
  | { status: 'pending' }
  | {
      status: 'failure';
      /** The IFAIL value in FL, and the NE_ code in CL. */
      code: number;
      errnum: number;
      /** FL: the explanation. CL: the text of `fail.message`. */
      message: string;
    };

const LOGIC: Record<string, (call: Call) => void | 'pending'> = logic;

function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  return isOutOfMemory(error)
    ? new Failure('allocation', `Memory could not be allocated (${error.message}).`)
    : new Failure('internal', `An unexpected error occurred (${String(error)}).`);
}

function translate(signature: Signature, { cause, message, detail }: Failure): Outcome {
  const { ifail, code } = signature.exits[cause] ?? signature.exits.internal!;
  const failure = { status: 'failure', errnum: detail.errnum ?? 0 } as const;
  if (signature.api === 'CL') {
    return { ...failure, code: ERROR_CODES[code], message: `${code}:\n  ${message}` };
  }
  const position = 1 + signature.arguments.findIndex(({ name }) => name === detail.argument);
  return { ...failure, code: ifail === '-i' ? -position : ifail, message };
}

/** `values` holds every argument but `ifail` or `fail`, by name. */
export function attempt(
  signature: Signature,
  values: Record<string, unknown>,
  caller: Caller = TYPESCRIPT,
): Outcome {
  try {
    return {
      status: LOGIC[signature.logic](new Call(signature, values, caller)) ?? 'success',
    };
  } catch (error) {
    return translate(signature, asFailure(error));
  }
}
