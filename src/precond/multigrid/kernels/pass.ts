import { Doubles, Integers, Singles } from '../../../kernels/dual/host';
import { Slices } from './slices';

export enum Action {
  /** y ← Ax */
  Multiply,
  /** y ← y + Ax */
  Add,
  /** y ← b − Ax */
  Residual,
  /** yᵢ ← yᵢ + stepᵢ·(b − Ax)ᵢ, slice after slice, where y is x: Gauss–Seidel. */
  Forward,
  /** The same from the last entry to the first, so that the matrix is still read as one stream. */
  Backward,
}

/** One pass over some blocks of a matrix. */
export class Pass {
  constructor(
    public A: Slices,
    /** The block of each task. */
    public blocks: Integers,
    public action: Action,
    public steps: Singles,
    public b: Doubles,
    public x: Doubles,
    public y: Doubles,
  ) {}
}
