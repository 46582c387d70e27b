import { writeSync } from 'node:fs';

const QUIET_MS = 500;
const REFRESH_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** One line on standard error that says how a long run is going. Silent off a terminal. */
export class Progress {
  readonly enabled = process.stderr.isTTY === true && process.env.TERM !== 'dumb';
  private due = QUIET_MS;
  private visible = false;

  /** Shows the text, unless the run is still short or the line has only just changed. */
  update(text: string): void {
    if (performance.now() >= this.due) this.show(text);
  }

  show(text: string): void {
    if (!this.enabled) return;
    const now = performance.now();
    this.due = now + REFRESH_MS;
    this.visible = true;
    // A line that wrapped could not be erased.
    const width = (process.stderr.columns || 80) - 1;
    write(ERASE_LINE + `${(now / 1000).toFixed(1)} s  ${text}`.slice(0, width));
  }

  /** Keeps the text up to date while asynchronous work goes on. */
  async during<T>(text: string, work: Promise<T>): Promise<T> {
    const timer = setInterval(() => this.update(text), REFRESH_MS);
    return work.finally(() => clearInterval(timer));
  }

  clear(): void {
    if (this.visible) write(ERASE_LINE);
    this.visible = false;
  }
}

/** A solve holds the event loop, so the write must not wait for it. */
function write(text: string): void {
  try {
    writeSync(process.stderr.fd, text);
  } catch {
    // A busy or closed terminal is no reason to lose the solve.
  }
}
