import { setTimeout as sleep } from 'node:timers/promises';
import { TOLERANCE } from '../problems/system';
import { Child, type Launch, type Reply, type Usage } from './child';

export interface Entrant {
  name: string;
  /** The preconditioner, and whatever else was chosen for it. */
  setting?: string;
  /** How to start it, or why it cannot take part. */
  launch: Launch | Error;
  /** The backward error of the solution that it last wrote. */
  check?: () => number;
}

export interface Run extends Reply, Usage {
  backwardError: number;
}

/** Times are medians over the later runs. All figures are NaN after a failure. */
export interface Result extends Run {
  name: string;
  setting?: string;
  version?: string;
  failure?: string;
  /** The first call in a new process. */
  first: Run;
  later: Run[];
}

const NO_RUN: Run = {
  seconds: NaN,
  factorSeconds: NaN,
  iterations: NaN,
  backwardError: NaN,
  peakBytes: NaN,
  residentBytes: NaN,
  threads: NaN,
};

/** Long enough for the last runner's spinning threads to fall asleep. */
const SETTLE_MILLISECONDS = 40;

export function median(values: number[]): number {
  const sorted = values.toSorted((p, q) => p - q);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

class Lane {
  private readonly runs: Run[] = [];
  private child?: Child;
  private failure?: string;

  constructor(private readonly entrant: Entrant) {}

  async takeTurn(limitSeconds: number): Promise<void> {
    if (this.failure) return;
    const { launch, check } = this.entrant;
    try {
      if (launch instanceof Error) throw launch;
      if (!this.child) await (this.child = new Child(launch)).ready();
      await sleep(SETTLE_MILLISECONDS);
      const reply = await this.child.run(limitSeconds);
      const backwardError = check?.() ?? NaN;
      if (check && !(backwardError <= TOLERANCE)) {
        const reached = `backward error ${backwardError.toExponential(1)}`;
        throw new Error(`${reached} after ${reply.iterations} iterations`);
      }
      this.runs.push({ ...reply, backwardError });
    } catch (error) {
      this.failure = (error as Error).message;
      await this.child?.stop();
    }
  }

  async finish(): Promise<Result> {
    await this.child?.stop();
    const { failure } = this;
    const { name, setting } = this.entrant;
    const [first, ...later] = failure ? [NO_RUN] : this.runs;
    const timed = later.length > 0 ? later : [first];
    return {
      ...timed.at(-1)!,
      seconds: median(timed.map((run) => run.seconds)),
      factorSeconds: median(timed.map((run) => run.factorSeconds)),
      name,
      setting,
      version: this.child?.greeting.version,
      failure,
      first,
      later,
    };
  }
}

/**
 * Gives each entrant a first call and then `rounds` more, in turn, so that a slow spell of the
 * machine falls on all alike. One that fails, or passes the limit, drops out with the reason.
 */
export async function race(
  entrants: Entrant[],
  rounds: number,
  limitSeconds: number,
): Promise<Result[]> {
  const lanes = entrants.map((entrant) => new Lane(entrant));
  for (let round = 0; round <= rounds; round++) {
    for (const lane of lanes) await lane.takeTurn(limitSeconds);
  }
  return Promise.all(lanes.map((lane) => lane.finish()));
}
