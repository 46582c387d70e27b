/** A dense two-dimensional argument: a flat array with a leading dimension, in either order. */
import type { Call } from '../../call';
import { violation } from '../../failure';

export class Dense {
  private readonly values: Float64Array;
  /** From one row to the next, and from one column to the next. */
  private readonly down: number;
  private readonly across: number;

  /** Checks the leading dimension of the argument `name`, and then its length. */
  constructor(
    call: Call,
    name: string,
    readonly rows: number,
    readonly columns: number,
  ) {
    const byRows = call.has('order') && call.option('order') === 'rows';
    const stride = readStride(call, name, byRows ? columns : rows, byRows ? 'columns' : 'rows');
    [this.down, this.across] = byRows ? [stride, 1] : [1, stride];
    const last = (rows - 1) * this.down + (columns - 1) * this.across;
    this.values = call.floats(name, rows * columns > 0 ? last + 1 : 0);
  }

  /** Counted from 0. */
  at(i: number, j: number): number {
    return this.values[i * this.down + j * this.across];
  }

  /** A copy of column j. */
  column(j: number, into: Float64Array = new Float64Array(this.rows)): Float64Array {
    const { values, rows, down } = this;
    for (let i = 0, p = j * this.across; i < rows; i++, p += down) into[i] = values[p];
    return into;
  }

  setColumn(j: number, from: Float64Array): void {
    const { values, rows, down } = this;
    for (let i = 0, p = j * this.across; i < rows; i++, p += down) values[p] = from[i];
  }
}

function readStride(call: Call, array: string, least: number, what: string): number {
  const name = (call.api === 'FL' ? 'ld' : 'pd') + array;
  const stride = call.integer(name, 1);
  if (stride >= least) return stride;
  throw violation('integers', name, stride, `be at least ${least}, the ${what} of ${array}`);
}
