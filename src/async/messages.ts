// What passes between `solveAsync` and its worker.
import type { CompressedRows } from '../kernels/storage';
import type { Progress, SolveOptions } from '../solve/options';
import type { SolveResult } from '../solve/result';

export interface Request {
  readonly A: CompressedRows;
  readonly b: Float64Array;
  readonly options: Omit<SolveOptions, 'monitor'>;
  /** The fields of a preconditioner that has been built. */
  readonly built?: object;
  readonly watch?: Watch;
}

/** How the worker learns what the monitor has returned. A solve never lets it read a message. */
export type Watch =
  /** It waits for each answer in this shared word. */
  | { readonly kind: 'answered'; readonly word: Int32Array }
  /** It cannot learn that, for lack of shared memory. */
  | { readonly kind: 'unanswered' }
  /** It repeats an unanswered solve in silence, and stops where the monitor did. */
  | { readonly kind: 'repeated'; readonly calls: number };

export const ANSWER = { pending: 0, proceed: 1, stop: 2 } as const;

export type Reply =
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'result'; readonly result: SolveResult }
  | { readonly kind: 'error'; readonly error: Pick<Error, 'name' | 'message' | 'stack'> };
