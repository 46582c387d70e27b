/**
 * Every contender is a process that speaks one protocol. It loads its problem and prints a
 * `Greeting`. For each line on its input it makes one timed run, writes x to a file, and prints a
 * `Reply`. In between it is blocked, so the runs of several contenders can alternate.
 */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

export interface Launch {
  command: string[];
  env?: Record<string, string>;
}

export interface Greeting {
  version?: string;
  /** The processes that do the work, if a launcher stands between. */
  pids?: number[];
}

export interface Reply {
  /** Factorization plus solve. */
  seconds: number;
  factorSeconds: number;
  iterations: number;
  factorEntries?: number;
  factorBytes?: number;
}

/** Growth since the greeting, summed over the processes. NaN where there is no /proc to ask. */
export interface Usage {
  peakBytes: number;
  residentBytes: number;
  threads: number;
}

/** Settings that would handicap a contender, or override its own, if it inherited them. */
const NOT_INHERITED = /^(SPARSE_F11_|OPENBLAS_|OMP_|PETSC_OPTIONS)/;
const START_LIMIT_SECONDS = 120;
const hasProc = existsSync('/proc/self/clear_refs');

const running = new Set<ChildProcessWithoutNullStreams>();
process.on('exit', () => running.forEach((child) => child.kill()));

export class Child {
  greeting: Greeting = {};
  private readonly process: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  private readonly closed: Promise<unknown>;
  private complaints = '';
  private baseline = { resident: NaN, threads: NaN };

  constructor({ command: [program, ...args], env }: Launch) {
    const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
    this.process = spawn(program, args, { env: { ...Object.fromEntries(inherited), ...env } });
    running.add(this.process);
    this.lines = createInterface(this.process.stdout)[Symbol.asyncIterator]();
    this.closed = new Promise((resolve) => this.process.on('close', resolve));
    this.process.stderr.on('data', (text) => (this.complaints += text));
    this.process.on('error', ({ message }) => (this.complaints += message));
    this.process.stdin.on('error', () => {}); // A dead child is reported by `receive`.
  }

  /** Waits until the problem is loaded, and counts memory from there. */
  async ready(): Promise<void> {
    this.greeting = await this.receive(START_LIMIT_SECONDS);
    if (hasProc) this.pids.forEach((pid) => writeFileSync(`/proc/${pid}/clear_refs`, '5'));
    this.baseline = { resident: this.status('VmRSS'), threads: this.status('Threads') };
  }

  async run(limitSeconds: number): Promise<Reply & Usage> {
    this.process.stdin.write('\n');
    return {
      ...(await this.receive<Reply>(limitSeconds)),
      peakBytes: 1024 * Math.max(0, this.status('VmHWM') - this.baseline.resident),
      residentBytes: 1024 * (this.status('VmRSS') - this.baseline.resident),
      threads: this.status('Threads') - this.baseline.threads,
    };
  }

  /** A child that is waiting ends with its input; one that is still busy is ended for it. */
  async stop(): Promise<void> {
    this.process.stdin.end();
    const timer = setTimeout(() => this.process.kill(), 500);
    await this.closed;
    clearTimeout(timer);
    running.delete(this.process);
  }

  private get pids(): number[] {
    return this.greeting.pids ?? [this.process.pid!];
  }

  private status(field: string): number {
    if (!hasProc) return NaN;
    const of = (pid: number): number =>
      parseInt(readFileSync(`/proc/${pid}/status`, 'utf8').split(`\n${field}:`)[1]);
    return this.pids.reduce((sum, pid) => sum + of(pid), 0);
  }

  private async receive<T>(limitSeconds: number): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    const expiry = new Promise<never>((_, reject) => {
      const expire = (): void => reject(new Error(`no answer in ${limitSeconds.toFixed(0)} s`));
      timer = setTimeout(expire, 1000 * limitSeconds);
    });
    try {
      for (;;) {
        const line = await Promise.race([this.lines.next(), expiry]);
        if (line.done) break;
        if (line.value.startsWith('{')) return JSON.parse(line.value);
        this.complaints += `${line.value}\n`;
      }
      await Promise.race([this.closed, expiry]);
      throw new Error(this.lastWords());
    } finally {
      clearTimeout(timer);
    }
  }

  /** The line most likely to name the cause, among banners and stack traces. */
  private lastWords(): string {
    const lines = this.complaints
      .split('\n')
      .filter((line) => /\w/.test(line) && !/---/.test(line));
    const cause = lines.find((line) => /(error|failure):/i.test(line)) ?? lines[0];
    return cause?.trim() ?? `ended by ${this.process.signalCode ?? 'itself'}`;
  }
}
