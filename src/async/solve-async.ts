import { refuse } from '../arguments';
import { InputError } from '../input-error';
import type { SparseMatrix } from '../matrix/sparse-matrix';
import type { Progress, SolveOptions } from '../solve/options';
import type { SolveResult } from '../solve/result';
import { ANSWER } from './messages';
import type { Reply, Request, Watch } from './messages';
import { enter, leave } from './pool';
import type { Client } from './pool';
import { parcel, requestFor } from './request';

/** What is used of an `AbortSignal`, which a caller's type library may lack. */
interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface SolveAsyncOptions extends SolveOptions {
  /** An `AbortSignal`. It ends the solve wherever that is, and the promise is rejected with its reason. */
  readonly signal?: Signal;
}

/**
 * `solve` in a worker, with the same result. `monitor` is called on this thread. Operators, and
 * preconditioners from `factorize` and `multigrid`, cannot be sent there: give a recipe instead.
 *
 * The promise is rejected with whatever `solve` would throw, and if the worker dies.
 */
export async function solveAsync(
  A: SparseMatrix,
  b: ArrayLike<number>,
  options: SolveAsyncOptions = {},
): Promise<SolveResult> {
  if (typeof options !== 'object' || options === null) refuse('options', options, 'an object');
  const { signal, monitor, ...others } = options;
  if (signal !== undefined && typeof signal?.addEventListener !== 'function')
    refuse('signal', signal, 'an AbortSignal');
  if (monitor !== undefined && typeof monitor !== 'function')
    refuse('monitor', monitor, 'a function');
  const request = requestFor(A, b, others);
  if (!monitor) return run(request, signal);
  return canShareMemory()
    ? runAnswered(request, signal, monitor)
    : runUnanswered(request, signal, monitor);
}

type Monitor = NonNullable<SolveOptions['monitor']>;

/** A browser lets only a page that is isolated from other origins do so. */
function canShareMemory(): boolean {
  return typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
}

function runAnswered(
  request: Request,
  signal: Signal | undefined,
  monitor: Monitor,
): Promise<SolveResult> {
  const word = new Int32Array(new SharedArrayBuffer(4));
  return run({ ...request, watch: { kind: 'answered', word } }, signal, (progress) => {
    Atomics.store(word, 0, monitor(progress) === 'stop' ? ANSWER.stop : ANSWER.proceed);
    Atomics.notify(word, 0);
  });
}

class Stopped extends Error {}

/** The worker runs ahead of the monitor. A solve is deterministic, so another can find where it was stopped. */
async function runUnanswered(
  request: Request,
  signal: Signal | undefined,
  monitor: Monitor,
): Promise<SolveResult> {
  const watched = (watch: Watch): Request => ({ ...request, watch });
  let calls = 0;
  try {
    return await run(watched({ kind: 'unanswered' }), signal, (progress) => {
      calls++;
      if (monitor(progress) === 'stop') throw new Stopped();
    });
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return run(watched({ kind: 'repeated', calls }), signal);
  }
}

/** One solve in one worker. It is abandoned if `observe` throws. */
function run(
  request: Request,
  signal: Signal | undefined,
  observe?: (progress: Progress) => void,
): Promise<SolveResult> {
  return new Promise((resolve, reject) => {
    function end(finished: boolean): void {
      signal?.removeEventListener('abort', abort);
      leave(client, finished);
    }

    function abandon(reason: unknown): void {
      end(false);
      reject(reason);
    }

    function onReply(reply: Reply): void {
      try {
        if (reply.kind === 'progress') return observe?.(reply.progress);
      } catch (error) {
        return abandon(error);
      }
      end(true);
      if (reply.kind === 'result') resolve(inThisRealm(reply.result));
      if (reply.kind === 'error') reject(rebuilt(reply.error));
    }

    const abort = (): void => abandon(signal!.reason);
    const client: Client = {
      onStart: (thread) => thread.post(...parcel(request)),
      onReply,
      onDeath: abandon,
    };
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    enter(client);
  });
}

/** Under Jest, a message arrives in the classes of another. */
function inThisRealm(result: SolveResult): SolveResult {
  const { buffer, byteOffset, length } = result.x;
  return { ...result, x: new Float64Array(buffer, byteOffset, length) };
}

const ERROR_CLASSES: Record<string, new (message: string) => Error> = {
  InputError,
  RangeError,
  TypeError,
};

function rebuilt({ name, message, stack }: Pick<Error, 'name' | 'message' | 'stack'>): Error {
  const error = new (ERROR_CLASSES[name] ?? Error)(message);
  // A caller's mistake is not to be looked for in the worker.
  return error instanceof InputError ? error : Object.assign(error, { stack });
}
