// Runs functions of dual code (see host.ts), in WebAssembly or as they stand.
import type { Owner } from '../backend';
import type { Cblas } from '../blas/library';
import { compile } from '../wasm/engine';
import type { Engine } from '../wasm/engine';
import { withArena } from '../wasm/memory/arena';
import type { Arena } from '../wasm/memory/arena';
import { HeapExhausted } from '../wasm/memory/heap';
import type { Program } from '../wasm/memory/records';
import { Session } from '../wasm/session';
import type { Job } from '../wasm/threads/team';
import { withProducts } from './blas';
import { abandon, newDoubles } from './host';
import { inputDoubles, lift, lower } from './records';

/** A function, and the name under which its program exports it. */
export interface Entry<Input, Output> {
  readonly name: string;
  readonly task: (input: Input) => Output;
}

export interface Means {
  /** For `share`. Default 1. */
  readonly threads?: number;
  /** For large dense products. */
  readonly blas?: Cblas;
}

/** Its methods throw HeapExhausted or WorkerLost if they cannot finish in WebAssembly. */
export interface Runner extends Owner {
  /** An array to fill for one call of `keep`, which then need not copy it. */
  doubles(length: number): Float64Array;
  /** The result lasts until `dispose`, and may be part of later inputs. */
  keep<Input extends object, Output>(entry: Entry<Input, Output>, input: Input): Output;
  /** @param use Must copy what it keeps of the result. */
  run<Input extends object, Output, Result>(
    entry: Entry<Input, Output>,
    input: Input,
    use: (output: Output) => Result,
  ): Result;
}

/**
 * One call: in WebAssembly if there is an engine with room for it, and otherwise as JavaScript.
 * @param use Must copy what it keeps of the result.
 */
export function runDual<Input extends object, Output, Result>(
  entry: Entry<Input, Output> & { readonly program: Program },
  engine: Engine | undefined,
  input: Input,
  use: (output: Output) => Result,
  { blas }: Pick<Means, 'blas'> = {},
): Result {
  try {
    return openRunner(entry.program, engine, { blas }).run(entry, input, use);
  } catch (error) {
    if (!engine || !(error instanceof HeapExhausted)) throw error;
  }
  return runDual(entry, undefined, input, use, { blas });
}

export function openRunner(program: Program, engine: Engine | undefined, means: Means): Runner {
  if (engine) return new CompiledRunner(program, engine, means);
  const keep: Runner['keep'] = ({ task }, input) =>
    serially(means, () => withProducts(means.blas?.products, () => task(input)));
  return {
    doubles: newDoubles,
    keep,
    run: (entry, input, use) => use(keep(entry, input)),
    dispose() {},
  };
}

/** BLAS threads would compete with ours, and make results depend on their number. */
function serially<Result>({ blas }: Means, task: () => Result): Result {
  return blas ? blas.serially(task) : task();
}

class CompiledRunner implements Runner {
  private readonly exports: Record<string, (...args: number[]) => number>;
  private readonly session: Session;
  /** That of the current call. */
  private arena: Arena;
  /** By their number of tasks. */
  private readonly jobs = new Map<number, Job>();

  constructor(
    private readonly program: Program,
    engine: Engine,
    private readonly means: Means,
  ) {
    this.session = new Session(engine, means.threads ?? 1);
    this.session.takesTurns = true;
    this.arena = this.session.arena;
    const { memory } = engine.heap;
    const products = means.blas?.products;
    const guest = { module: compile(program), blas: products?.binding };
    const host = {
      take: (bytes: number) => this.arena.take(bytes),
      free: (address: number) => this.arena.free(address >>> 0),
      runTasks: (count: number, job: number) =>
        engine.team.runGuest(guest, this.exports.perform, this.jobOf(count), job >>> 0),
      abandon,
    };
    const blas = {
      ...(products?.routines ?? { dgemm: abandon, zgemm: abandon }),
      memoryAddress: () => products?.addressOf(new Uint8Array(memory.buffer, 0, 1)) ?? 0n,
    };
    this.exports = new WebAssembly.Instance(guest.module, { env: { memory }, host, blas })
      .exports as never;
  }

  doubles(length: number): Float64Array {
    return inputDoubles(this.session.arena, length);
  }

  keep<Input extends object, Output>({ name }: Entry<Input, Output>, input: Input): Output {
    return this.call(name, input, this.session.arena) as Output;
  }

  run<Input extends object, Output, Result>(
    { name }: Entry<Input, Output>,
    input: Input,
    use: (output: Output) => Result,
  ): Result {
    const { heap } = this.session.arena;
    return withArena(heap, (arena) => use(this.call(name, input, arena) as Output));
  }

  dispose(): void {
    this.jobs.clear();
    this.session.arena.dispose();
  }

  private call(name: string, input: object, arena: Arena): object {
    const { takes, returns } = this.program.signatures[name];
    const record = lower((this.arena = arena), takes, input);
    return lift(arena, returns!, serially(this.means, () => this.exports[name](record)) >>> 0);
  }

  private jobOf(count: number): Job {
    if (!this.jobs.has(count)) {
      const tasks = Array.from({ length: count }, (_, t) => ({
        from: t,
        to: t + 1,
        slab: t,
        needs: [],
      }));
      this.jobs.set(count, this.session.job(tasks));
    }
    return this.jobs.get(count)!;
  }
}
