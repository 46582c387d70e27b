import { Doubles, int, Integers } from '../../kernels/dual/host';

/**
 * Forward substitution with the columns `from` to `to` of one supernode, on a dense vector.
 */
export class Substitution {
  /** Where the supernode's values and its indices begin, and its number of rows. */
  valueStart: int = 0;
  rowStart: int = 0;
  height: int = 0;

  constructor(
    private readonly complex: boolean,
    public values: Doubles,
    /** The element of the vector that each row stands for. */
    public rows: Integers,
  ) {}

  /** The vector begins at element `origin` of x. Only rows before `end` are updated. */
  stageForward(from: int, to: int, end: int, x: Doubles, origin: int): void {
    let k = from;
    if (this.complex) for (; k < to; k++) this.complexColumn(k, end, x, origin);
    for (; k + 3 < to; k += 4) this.fourColumns(k, end, x, origin);
    for (; k + 1 < to; k += 2) this.twoColumns(k, end, x, origin);
    if (k < to) this.column(k, end, x, origin);
  }

  private column(k: int, end: int, x: Doubles, origin: int): void {
    const L = this.values;
    const rows = this.rows;
    const start = this.rowStart;
    const a = this.valueStart + k * this.height;
    const xa = x[origin + rows[start + k]];
    for (let i = k + 1; i < end; i++) x[origin + rows[start + i]] -= L[a + i] * xa;
  }

  private twoColumns(k: int, end: int, x: Doubles, origin: int): void {
    const L = this.values;
    const rows = this.rows;
    const start = this.rowStart;
    const a = this.valueStart + k * this.height;
    const b = a + this.height;
    const xa = x[origin + rows[start + k]];
    const xb = x[origin + rows[start + k + 1]] - L[a + k + 1] * xa;
    x[origin + rows[start + k + 1]] = xb;
    for (let i = k + 2; i < end; i++) {
      const at = origin + rows[start + i];
      x[at] = x[at] - L[a + i] * xa - L[b + i] * xb;
    }
  }

  private fourColumns(k: int, end: int, x: Doubles, origin: int): void {
    const L = this.values;
    const rows = this.rows;
    const start = this.rowStart;
    const a = this.valueStart + k * this.height;
    const b = a + this.height;
    const c = b + this.height;
    const d = c + this.height;
    const xa = x[origin + rows[start + k]];
    const xb = x[origin + rows[start + k + 1]] - L[a + k + 1] * xa;
    const xc = x[origin + rows[start + k + 2]] - L[a + k + 2] * xa - L[b + k + 2] * xb;
    const last = origin + rows[start + k + 3];
    const xd = x[last] - L[a + k + 3] * xa - L[b + k + 3] * xb - L[c + k + 3] * xc;
    x[origin + rows[start + k + 1]] = xb;
    x[origin + rows[start + k + 2]] = xc;
    x[last] = xd;
    for (let i = k + 4; i < end; i++) {
      const at = origin + rows[start + i];
      x[at] = x[at] - L[a + i] * xa - L[b + i] * xb - L[c + i] * xc - L[d + i] * xd;
    }
  }

  private complexColumn(k: int, end: int, x: Doubles, origin: int): void {
    const L = this.values;
    const rows = this.rows;
    const start = this.rowStart;
    const a = this.valueStart + k * this.height;
    const re = x[2 * (origin + rows[start + k])];
    const im = x[2 * (origin + rows[start + k]) + 1];
    for (let i = k + 1; i < end; i++) {
      const at = 2 * (origin + rows[start + i]);
      const lr = L[2 * (a + i)];
      const li = L[2 * (a + i) + 1];
      x[at] -= lr * re - li * im;
      x[at + 1] -= lr * im + li * re;
    }
  }
}
