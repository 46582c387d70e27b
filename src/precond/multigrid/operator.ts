// A matrix as the cycle applies it.
import { tasksOf, widthOf } from './algebra';
import { Action } from './kernels/pass';
import type { Rows } from './kernels/rows';
import { WINDOW_ROOM } from './kernels/slices';
import type { Slices } from './kernels/slices';
import { identityOrder } from '../../kernels/storage';
import { toStarts } from './workshop';
import type { Workshop } from './workshop';

export class Operator {
  readonly slices: Slices;
  /** With the padding. */
  readonly entries: number;
  private readonly blocks: Int32Array;

  /** @param coloured Gauss–Seidel is to run on it. */
  constructor(
    private readonly shop: Workshop,
    A: Rows,
    coloured = false,
  ) {
    const tasks = tasksOf(A);
    const count = Math.ceil(A.n / 4);
    const frame = {
      ...{ count, chunk: A.chunk / 4, complex: A.complex },
      ...{ rows: shop.integers(4 * count), start: shop.integers(count + 1) },
      coupled: shop.integers(coloured ? count : 0),
    };
    const [offsets, room] = [shop.integers(tasks), shop.integers(WINDOW_ROOM * shop.threads)];
    shop.spend(2 * A.entries);
    shop.run('arrangeSlices', tasks, { A, slices: frame as Slices, coloured, offsets, room });
    const entries = (this.entries = frame.start[count] = toStarts(offsets));
    this.slices = {
      ...frame,
      columns: shop.integers(entries),
      values: shop.singles(widthOf(A) * entries),
    };
    shop.run('fillSlices', tasks, { A, slices: this.slices, coloured, offsets, room });
    shop.free(offsets, room);
    this.blocks = shop.copyOf(identityOrder(tasks));
  }

  /** y ← Ax */
  multiply(x: Float64Array, y: Float64Array): void {
    this.pass(Action.Multiply, y, x, y);
  }

  /** y ← y + Ax */
  addProduct(x: Float64Array, y: Float64Array): void {
    this.pass(Action.Add, y, x, y);
  }

  /** r ← b − Ax */
  residual(b: Float64Array, x: Float64Array, r: Float64Array): void {
    this.pass(Action.Residual, b, x, r);
  }

  /** y ← y + sign·Aᴴx */
  addAdjointProduct(x: Float64Array, y: Float64Array, sign: 1 | -1 = 1): void {
    this.reverse(sign > 0 ? Action.Add : Action.Residual, this.blocks, this.slices.values, x, y);
  }

  /** See kernels/reverse.ts. */
  reverse(
    action: Action,
    blocks: Int32Array,
    steps: Float32Array,
    x: Float64Array,
    y: Float64Array,
  ): void {
    const { shop, slices: A } = this;
    const b = shop.doubles(8);
    shop.run('reverseSweep', blocks.length, { A, blocks, action, steps, b, x, y }, true);
    shop.free(b);
  }

  free(): void {
    const { rows, start, columns, values, coupled } = this.slices;
    this.shop.free(rows, start, columns, values, coupled, this.blocks);
  }

  private pass(action: Action, b: Float64Array, x: Float64Array, y: Float64Array): void {
    const { slices: A, blocks } = this;
    this.shop.run('sweep', blocks.length, { A, blocks, action, steps: A.values, b, x, y });
  }
}
