/** All in milliseconds. */
const WINDOW = 20;
const SHORTEST_REST = 60;
const LONGEST_REST = 2000;

/**
 * Decides whether the workers help. When other programs hold the cores, a worker is paused in the
 * middle of a task and everyone waits for it; the leader then does better alone for a while.
 */
export class Governor {
  private busy = 0;
  private stalled = 0;
  private rest = SHORTEST_REST;
  private restUntil = -Infinity;
  private jobStart = 0;

  constructor(private readonly now: () => number = () => performance.now()) {}

  /** Asked before each job. */
  allowsThreads(): boolean {
    this.jobStart = this.now();
    return this.jobStart >= this.restUntil;
  }

  /** Told after each job that used them how long the leader was kept waiting. */
  account(stalled: number): void {
    const now = this.now();
    this.busy += now - this.jobStart;
    this.stalled += stalled;
    if (this.busy < WINDOW) return;
    if (this.stalled > this.busy / 3) {
      this.restUntil = now + this.rest;
      this.rest = Math.min(2 * this.rest, LONGEST_REST);
    } else this.rest = Math.max(this.rest / 2, SHORTEST_REST);
    this.busy = this.stalled = 0;
  }
}
