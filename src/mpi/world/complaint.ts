// An error on its way to the other ranks.
import { InputError } from '../../input-error';
import { ZeroDiagonal } from '../../matrix/diagonal';
import { UnfitForMultigrid } from '../../precond/multigrid/workshop';

/** These keep their class and their fields, which are plain data. Any other arrives as an Error. */
const CLASSES = [ZeroDiagonal, UnfitForMultigrid, InputError];

export interface Complaint {
  readonly message: string;
  readonly kind: number;
  readonly fields: object;
}

export function complaintOf(error: unknown): Complaint {
  const message = String((error as Error | undefined)?.message ?? error);
  const kind = CLASSES.findIndex((Class) => error instanceof Class);
  return { message, kind, fields: kind < 0 ? {} : { ...(error as object), message: undefined } };
}

/** @param cause This rank's own error, if it had one. */
export function errorOf(
  { message, kind, fields }: Complaint,
  place: string,
  cause: unknown,
): Error {
  const error = new Error(message + place, cause === undefined ? {} : { cause });
  return Object.assign(Object.setPrototypeOf(error, (CLASSES[kind] ?? Error).prototype), fields);
}
