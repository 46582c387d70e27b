import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Doubles, int, Integers, lesser, newIntegers } from '../../kernels/dual/host';
import { newTable, share, Table } from '../../kernels/dual/host';
import { FRESH, Multiplier } from '../../kernels/dual/product';
import { MAX_PANEL, Panel } from './panel';
import { Task } from './task';

/** The rows of a product that are formed at once, so that they are scattered from the cache. */
const STRIP: int = 64;

/** The multiplications so far that repay starting a thread, and those of a product that repay calling it. */
const SHARED_AFTER: number = 1e8;
const SHARED_FROM: number = 60_000;

export function perform(strip: int, thread: int, job: Strips): void {
  job.perform(strip, thread);
}

/**
 * Subtracts a dense product L·U from scattered rows and columns of the panel. Threads share it by rows,
 * because reading L from memory takes much of the time.
 */
export class Strips {
  /** The panel's columns that those of U stand for. */
  readonly columns: Integers = newIntegers(MAX_PANEL);
  count: int = 0;
  /** One for each thread. */
  private readonly multipliers: Table<Multiplier>;
  private readonly products: Table<Doubles>;
  private multiplications: number = 0;
  // The arguments of the current product.
  private top: int = 0;
  private bottom: int = 0;
  private depth: int = 0;
  private L: Doubles;
  private ldl: int = 0;
  private U: Doubles;
  private ldu: int = 0;

  /** @param places Where each row of L is in the panel. */
  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly panel: Panel,
    private readonly places: Integers,
    task: Task,
  ) {
    this.L = this.U = task.values;
    this.multipliers = newTable<Multiplier>(task.threads);
    this.products = newTable<Doubles>(task.threads);
    for (let thread = 0; thread < task.threads; thread++) {
      this.multipliers[thread] = new Multiplier(arithmetic.complex, task.n);
      this.products[thread] = arithmetic.elements(MAX_PANEL * lesser(STRIP, task.n));
    }
  }

  /** With the rows of L from `top` to `bottom`. The other arguments are those of BLAS. */
  subtract(top: int, bottom: int, depth: int, L: Doubles, ldl: int, U: Doubles, ldu: int): void {
    this.top = top;
    this.bottom = bottom;
    this.depth = depth;
    this.L = L;
    this.ldl = ldl;
    this.U = U;
    this.ldu = ldu;
    const width = this.arithmetic.width;
    const strips: int = ((bottom - top + STRIP - 1) / STRIP) | 0;
    const work = ((bottom - top) as number) * (this.count * depth * width * width);
    this.multiplications += work;
    if (strips > 1 && work > SHARED_FROM && this.multiplications > SHARED_AFTER)
      share(strips, this);
    else for (let strip = 0; strip < strips; strip++) this.perform(strip, 0);
  }

  perform(strip: int, thread: int): void {
    const top = this.top + strip * STRIP;
    const rows = lesser(STRIP, this.bottom - top);
    const product = this.products[thread];
    // prettier-ignore
    this.multipliers[thread].subtract(
      rows, this.count, this.depth, this.arithmetic.from(this.L, top), this.ldl,
      this.U, this.ldu, product, rows, FRESH,
    );
    for (let q = 0; q < this.count; q++) this.stageScatter(product, q, top, rows);
  }

  private stageScatter(product: Doubles, q: int, top: int, rows: int): void {
    const x = this.panel.values;
    const places = this.places;
    const origin = this.columns[q] * this.panel.height;
    const shift = q * rows - top;
    const end = top + rows;
    if (!this.arithmetic.complex) {
      for (let i = top; i < end; i++) x[origin + places[i]] += product[shift + i];
    } else {
      for (let i = top; i < end; i++)
        this.arithmetic.add(product, shift + i, x, origin + places[i]);
    }
  }
}
