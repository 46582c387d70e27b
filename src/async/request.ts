// The arguments of `solveAsync`, in a form that can cross to another thread.
import { refuse } from '../arguments';
import { InputError } from '../input-error';
import { resolveExecution } from '../kernels/execution';
import { checkMatrix, revived, vectorFor } from '../matrix/sparse-matrix';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import type { SolveOptions } from '../solve/options';
import { BuiltPreconditioner } from '../solve/preconditioner';
import type { Request } from './messages';

/**
 * Copies what the caller is free to change meanwhile. Most of the options are left for `solve` to check.
 * @throws InputError
 */
export function requestFor(A: SparseMatrix, b: unknown, options: Request['options']): Request {
  if (isOperator(A)) throw unsendable('A', 'a SparseMatrix');
  checkMatrix((A = revived(A)));
  const built = fieldsOfBuilt(options.preconditioner);
  const plain = Object.entries(built ? { ...options, preconditioner: undefined } : options);
  return {
    A,
    b: vectorFor(A, 'b', b).slice(),
    options: {
      ...Object.fromEntries(plain.map(([key, value]) => [key, snapshot(key, value)])),
      // The environment counts as it is now, and not as it was when the worker started.
      ...resolveExecution(options),
    },
    built,
  };
}

/** Handing over a copy is quicker than posting the original, which is copied in and out again. */
export function parcel(request: Request): [Request, ArrayBuffer[]] {
  const { rowStart, columns, values } = request.A;
  const arrays = { rowStart: rowStart.slice(), columns: columns.slice(), values: values.slice() };
  const buffers = Object.values(arrays).map(({ buffer }) => buffer);
  return [{ ...request, A: { ...request.A, ...arrays } }, buffers];
}

function isOperator(value: unknown): boolean {
  return typeof (value as { apply?: unknown } | undefined)?.apply === 'function';
}

function unsendable(name: string, instead: string): InputError {
  return new InputError(
    `${name} works only on this thread, so solveAsync cannot send it to a worker. Give ${instead}`,
  );
}

/** A preconditioner that consists of arrays can be copied. One that owns kernel memory cannot. */
function fieldsOfBuilt(M: SolveOptions['preconditioner']): object | undefined {
  if (!isOperator(M)) return undefined;
  if (!(M instanceof BuiltPreconditioner)) throw unsendable('preconditioner', 'a recipe');
  if (M.form.kind === 'owned')
    throw unsendable('preconditioner', `the recipe { kind: '${M.recipe.kind}' }`);
  return Object.fromEntries(Object.entries(M).filter(([, field]) => typeof field !== 'function'));
}

function snapshot(name: string, value: unknown): unknown {
  if (typeof value === 'function' || typeof value === 'symbol')
    refuse(name, `a ${typeof value}`, 'data that can be sent to a worker');
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return (value as Partial<Float64Array>).slice?.() ?? value;
  if (Array.isArray(value))
    return value.map((v, k) => (typeof v === 'number' ? v : snapshot(`${name}[${k}]`, v)));
  const entries = Object.entries(value).map(([key, v]) => [key, snapshot(`${name}.${key}`, v)]);
  return Object.fromEntries(entries);
}
