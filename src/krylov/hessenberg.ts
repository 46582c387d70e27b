import { abs, add, complex, conj, div, EPSILON, hypot, mul, ONE, sub } from '../kernels/scalar';
import type { Complex } from '../kernels/scalar';

/** The least-squares problem min ‖βe₁ − Hy‖ of GMRES, kept triangular by Givens rotations. */
export class Hessenberg {
  /** The columns of the triangle R. */
  private readonly columns: Complex[][] = [];
  /** Each is [c s; −s̄ c] with c real. */
  private readonly rotations: { c: number; s: Complex }[] = [];
  /** The rotated right-hand side. */
  private readonly g: Complex[];
  private largestColumn = 0;

  constructor(beta: number) {
    this.g = [complex(beta)];
  }

  get residualNorm(): number {
    return abs(this.g[this.columns.length]);
  }

  /** ‖R‖₁ */
  get oneNorm(): number {
    return this.largestColumn;
  }

  /** Appends the column (h, below). Refuses it, returning false, if R would be singular. */
  append(h: Complex[], below: number): boolean {
    const { g, rotations } = this;
    const k = this.columns.length;
    rotations.forEach(({ c, s }, i) => {
      [h[i], h[i + 1]] = [
        add(mul(c, h[i]), mul(s, h[i + 1])),
        sub(mul(c, h[i + 1]), mul(conj(s), h[i])),
      ];
    });

    const top = abs(h[k]);
    const length = hypot(top, below);
    const phase = top === 0 ? ONE : div(h[k], top);
    h[k] = mul(length, phase);
    const sum = h.reduce((total, entry) => total + abs(entry), 0);
    this.largestColumn = Math.max(this.largestColumn, sum);
    if (length <= 4 * EPSILON * this.largestColumn) return false;

    const rotation = { c: top / length, s: mul(below / length, phase) };
    [g[k], g[k + 1]] = [mul(rotation.c, g[k]), mul(-1, mul(conj(rotation.s), g[k]))];
    rotations.push(rotation);
    this.columns.push(h);
    return true;
  }

  solve(): Complex[] {
    const { columns } = this;
    const y = this.g.slice(0, columns.length);
    for (let j = y.length - 1; j >= 0; j--) {
      y[j] = div(y[j], columns[j][j]);
      for (let i = 0; i < j; i++) y[i] = sub(y[i], mul(columns[j][i], y[j]));
    }
    return y;
  }
}
