// Dual code (see host.ts) as kernels under a driver in ordinary TypeScript. The driver holds the arrays,
// which lie where the kernels are, and so nothing is copied from call to call.
import type { Owner } from '../backend';
import { compile, stayAwake } from '../wasm/engine';
import type { Engine } from '../wasm/engine';
import { writeRecord } from '../wasm/memory/records';
import type { Layout, Program } from '../wasm/memory/records';
import { Session } from '../wasm/session';
import { independentTasks } from '../wasm/threads/schedule';
import type { Job } from '../wasm/threads/team';

/** It allocates nothing, and its record holds only numbers, flags, records and the crew's arrays. */
type Kernel = (task: number, thread: number, record: never) => void;
type Kernels<K> = Record<keyof K, Kernel>;

type CrewArray = Int32Array | Float32Array | Float64Array;
interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
}

/** Its methods throw HeapExhausted or WorkerLost if they cannot finish in WebAssembly. */
export interface Crew<K extends Kernels<K>> extends Owner {
  readonly threads: number;
  /** With unspecified contents. */
  array<T extends CrewArray>(Type: ArrayType<T>, length: number): T;
  free(array: CrewArray): void;
  /** Whether the kernels can work on an array that is not the crew's. */
  reaches(array: CrewArray): boolean;
  /** Performs independent tasks on the threads, or else `inTurn` on this one. */
  run<Name extends keyof K>(
    name: Name,
    tasks: number,
    record: Parameters<K[Name]>[2],
    inTurn?: boolean,
  ): void;
}

export function openCrew<K extends Kernels<K>>(
  kernels: K,
  program: Program,
  engine: Engine | undefined,
  threads: number,
): Crew<K> {
  if (engine) return new CompiledCrew(program, engine, threads);
  return {
    threads: 1,
    array: (Type, length) => new Type(length),
    free() {},
    reaches: () => true,
    run(name, tasks, record) {
      for (let task = 0; task < tasks; task++) kernels[name](task, 0, record);
    },
    dispose() {},
  };
}

/** Room for the records of one call. */
const RECORD_BYTES = 1024;

class CompiledCrew<K extends Kernels<K>> implements Crew<K> {
  private readonly module: WebAssembly.Module;
  private readonly exports: Record<string, (...args: number[]) => number>;
  private readonly session: Session;
  private readonly records: DataView;
  private recordsEnd = 0;
  /** By their number of tasks. */
  private readonly jobs = new Map<number, Job>();

  constructor(
    private readonly program: Program,
    engine: Engine,
    readonly threads: number,
  ) {
    const { memory } = engine.heap;
    engine.team.recruit(threads - 1);
    this.session = new Session(engine, threads);
    this.module = compile(program);
    this.exports = new WebAssembly.Instance(this.module, { env: { memory } }).exports as never;
    const address = this.session.arena.take(RECORD_BYTES);
    this.records = new DataView(memory.buffer, address, RECORD_BYTES);
  }

  array<T extends CrewArray>(Type: ArrayType<T>, length: number): T {
    const { arena } = this.session;
    const address = arena.take(Type.BYTES_PER_ELEMENT * length);
    return new Type(arena.heap.memory.buffer, address, length);
  }

  free(array: CrewArray): void {
    this.session.arena.free(array.byteOffset);
  }

  reaches(array: CrewArray): boolean {
    return this.session.arena.heap.holds(array);
  }

  run(name: keyof K, tasks: number, record: object, inTurn = false): void {
    const entry = name as string;
    const kernel = this.exports[entry];
    stayAwake();
    this.recordsEnd = 0;
    const address = this.write(this.program.signatures[entry].takes, record);
    if (inTurn || tasks === 1) for (let task = 0; task < tasks; task++) kernel(task, 0, address);
    else
      this.session.team.runGuest(
        { module: this.module, entry },
        kernel,
        this.jobOf(tasks),
        address,
      );
  }

  dispose(): void {
    this.jobs.clear();
    this.session.arena.dispose();
  }

  private write(layout: Layout, record: object): number {
    const at = this.recordsEnd;
    this.recordsEnd += 8 * Math.ceil(layout.bytes / 8);
    const fields: Record<string, unknown> = {};
    for (const [name, , type] of layout.fields) {
      const value = record[name as keyof object];
      fields[name] = typeof type === 'object' ? this.write(type, value) : value;
    }
    writeRecord(this.records, at, layout, fields);
    return this.records.byteOffset + at;
  }

  private jobOf(count: number): Job {
    // Neighbouring tasks read the same data, so each thread is at home in one run of them.
    if (!this.jobs.has(count))
      this.jobs.set(count, this.session.job(independentTasks(count, 1, count / this.threads)));
    return this.jobs.get(count)!;
  }
}
