// The memory, the threads and the accounts of one hierarchy.
import { InputError } from '../../input-error';
import type { Owner } from '../../kernels/backend';
import { copy } from '../../kernels/bytes';
import { openCrew } from '../../kernels/dual/crew';
import type { Crew } from '../../kernels/dual/crew';
import type { Engine } from '../../kernels/wasm/engine';
import * as kernels from './kernels';
import { program } from './kernels/program.generated';
import { TALLY } from './kernels/rows';

export interface Limits {
  /** At the peak of the set-up. */
  readonly maxBytes: number;
  /** Entries that the set-up may touch. */
  readonly maxWork: number;
}

export type Obstacle = 'diagonal' | 'sign' | 'range' | 'coarsening' | 'work' | 'memory';

export class UnfitForMultigrid extends InputError {
  constructor(
    readonly obstacle: Obstacle,
    private readonly reason: string,
    /** What was spent in finding out. */
    readonly work: number,
    private readonly row?: number,
  ) {
    super();
    this.message = this.wording(0);
  }

  /** The same for a matrix whose rows are numbered otherwise. */
  at(renumber: (row: number) => number): UnfitForMultigrid {
    const { obstacle, reason, work, row } = this;
    return row === undefined ? this : new UnfitForMultigrid(obstacle, reason, work, renumber(row));
  }

  /** The message, with rows counted from `base`. */
  wording(base: number): string {
    const place = this.row === undefined ? '' : ` in row ${this.row + base}`;
    return `A does not suit multigrid: ${this.reason}${place}`;
  }
}

type Numbers = Int32Array | Float32Array | Float64Array;

const CLEARED_AT_ONCE = 32_768;

export class Workshop implements Owner {
  readonly threads: number;
  readonly run: Crew<typeof kernels>['run'];
  /** Held now, and at the most. */
  bytes = 0;
  peakBytes = 0;
  work = 0;
  private readonly crew: Crew<typeof kernels>;

  constructor(
    engine: Engine | undefined,
    threads: number,
    private readonly limits: Limits,
  ) {
    const crew = (this.crew = openCrew(kernels, program, engine, threads));
    this.threads = crew.threads;
    this.run = crew.run.bind(crew);
  }

  /** New arrays have unspecified contents. */
  integers(length: number): Int32Array {
    return this.crew.array(this.reserve(Int32Array, length), length);
  }

  singles(length: number): Float32Array {
    return this.crew.array(this.reserve(Float32Array, length), length);
  }

  doubles(length: number): Float64Array {
    return this.crew.array(this.reserve(Float64Array, length), length);
  }

  copyOf<T extends Int32Array | Float64Array>(array: T): T {
    const room = array.BYTES_PER_ELEMENT === 4 ? 'integers' : 'doubles';
    return copy(array, this[room](array.length) as T);
  }

  /** On the threads, which is also quicker than V8 filling shared memory by atomic words. */
  cleared(x: Float64Array): Float64Array {
    const { length } = x;
    if (length <= CLEARED_AT_ONCE) return x.fill(0);
    const chunk = CLEARED_AT_ONCE;
    this.run('clear', Math.ceil(length / chunk), { x, length, chunk });
    return x;
  }

  free(...arrays: Numbers[]): void {
    for (const array of arrays) {
      this.bytes -= array.byteLength;
      this.crew.free(array);
    }
  }

  reaches(array: Numbers): boolean {
    return this.crew.reaches(array);
  }

  /** Lets `use` fill in some figures for each task, and returns them by figure. */
  tally(tasks: number, use: (figures: Float64Array) => void): (figure?: number) => number[] {
    const figures = this.doubles(TALLY * tasks).fill(0);
    use(figures);
    const kept = figures.slice();
    this.free(figures);
    return (figure = 0) => Array.from({ length: tasks }, (_, task) => kept[TALLY * task + figure]);
  }

  /** Refuses work that would pass the limit, before it is done. */
  foresee(work: number): void {
    const { maxWork } = this.limits;
    if (this.work + work <= maxWork) return;
    this.refuse('work', `its coarse levels fill in, and would take over ${maxWork} operations`);
  }

  spend(work: number): void {
    this.foresee(work);
    this.work += work;
  }

  refuse(obstacle: Obstacle, reason: string, row?: number): never {
    throw new UnfitForMultigrid(obstacle, reason, this.work, row);
  }

  dispose(): void {
    this.crew.dispose();
  }

  private reserve<T extends { BYTES_PER_ELEMENT: number }>(Type: T, length: number): T {
    const { maxBytes } = this.limits;
    this.bytes += Type.BYTES_PER_ELEMENT * length;
    if (this.bytes > maxBytes || length >= 2 ** 31)
      this.refuse('memory', `its levels need more than ${maxBytes} bytes`);
    this.peakBytes = Math.max(this.peakBytes, this.bytes);
    return Type;
  }
}

export const sumOf = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Turns counts into the starts of their lists, in place, and returns the total. */
export function toStarts(counts: Int32Array): number {
  let total = 0;
  counts.forEach((count, k) => (counts[k] = (total += count) - count));
  return total;
}
