// The caller's code runs on one rank in the midst of an iteration that all share. So an error that it
// throws is held back, the iteration is brought to an end on every rank, and then all throw it.
import type { Apply } from '../../kernels/dense';
import type { Progress, SolveOptions } from '../../solve/options';
import type { LinearOperator } from '../../solve/system';
import type { Communicator } from '../world/communicator';

export class Callbacks {
  private readonly monitored: boolean;
  private failure?: { readonly error: unknown };

  constructor(
    private readonly communicator: Communicator,
    private readonly monitor: SolveOptions['monitor'],
  ) {
    this.monitored = !communicator.every(monitor === undefined);
  }

  /** Whether the monitor of any rank says to stop. If there is one, that takes a reduction. */
  shouldStop(progress: Progress): boolean {
    if (!this.monitored) return false;
    const stops = this.attempt(() => this.monitor?.(progress)) === 'stop';
    return !this.communicator.every(!stops && !this.failure);
  }

  /** After an error it gives NaN, which the next inner product spreads. */
  guarded(M: LinearOperator): Apply {
    return (r, z) => {
      this.attempt(() => M.apply(r, z));
      if (this.failure) z.fill(NaN);
    };
  }

  rethrow(): void {
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure.error;
  }

  private attempt(callback: () => unknown): unknown {
    try {
      return this.failure ? undefined : callback();
    } catch (error) {
      return void (this.failure = { error });
    }
  }
}
