// Gauss–Seidel in an order that lets blocks of rows, and the four rows of a slice, move at once.
import { tasksOf, widthOf } from './algebra';
import { Action } from './kernels/pass';
import type { Rows } from './kernels/rows';
import { Operator } from './operator';
import type { Workshop } from './workshop';

export interface Relaxation {
  /** Raises a diagonal entry to this share of the rest of its row, in the units of `smooth`. */
  readonly dominance: number;
  readonly smooth: Float64Array;
}

/** A sweep improves x towards A⁻¹b. For a Hermitian A, the backward one is the adjoint of the forward. */
export class GaussSeidel {
  readonly A: Operator;
  private readonly steps: Float32Array;
  /** Sets of blocks, none of which reads another of its set. */
  private readonly colours: Int32Array[];

  constructor(
    private readonly shop: Workshop,
    A: Rows,
    settings: Relaxation,
  ) {
    const { slices } = (this.A = new Operator(shop, A, true));
    const steps = (this.steps = shop.singles(widthOf(A) * slices.rows.length));
    const neighbours = shop.integers(tasksOf(A));
    shop.spend(A.entries);
    shop.run('findSteps', neighbours.length, { ...settings, A, slices, steps, neighbours });
    this.colours = colourBlocks(neighbours).map((blocks) => shop.copyOf(Int32Array.from(blocks)));
    shop.free(neighbours);
  }

  forward(b: Float64Array, x: Float64Array): void {
    this.sweep(Action.Forward, this.colours, b, x);
  }

  backward(b: Float64Array, x: Float64Array): void {
    this.sweep(Action.Backward, this.colours.toReversed(), b, x);
  }

  /** The adjoint of a sweep, as a map from (b, x) to x: it adds to b, and changes x. */
  adjoint(direction: 'forward' | 'backward', b: Float64Array, x: Float64Array): void {
    const action = direction === 'forward' ? Action.Forward : Action.Backward;
    for (const blocks of direction === 'forward' ? this.colours.toReversed() : this.colours)
      this.A.reverse(action, blocks, this.steps, x, b);
  }

  free(): void {
    this.A.free();
    this.shop.free(this.steps, ...this.colours);
  }

  private sweep(action: Action, colours: Int32Array[], b: Float64Array, x: Float64Array): void {
    const { A, steps } = this;
    for (const blocks of colours)
      this.shop.run('sweep', blocks.length, { A: A.slices, blocks, action, steps, b, x, y: x });
  }
}

function colourBlocks(neighbours: Int32Array): number[][] {
  const reads = (a: number, b: number): boolean => (neighbours[a] & (1 << b)) !== 0;
  const colours: number[][] = [];
  for (let block = 0; block < neighbours.length; block++) {
    const free = colours.find(
      (set) => !set.some((other) => reads(block, other) || reads(other, block)),
    );
    if (free) free.push(block);
    else colours.push([block]);
  }
  return colours;
}
