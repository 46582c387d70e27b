// Solves with a multifrontal factor. Each column of it is read once for all the right-hand sides.
import { Arithmetic } from '../../kernels/dual/arithmetic';
import { Doubles, greater, int, lesser, newDoubles, tail } from '../../kernels/dual/host';
import { clear } from '../../kernels/dual/loops';
import { Factor, Form } from './factor';
import { Front } from './front';
import { InversePair } from './pair';
import { Scalar } from './scalar';
import { borderSize } from './tree';

export class SolveTask {
  constructor(
    public factor: Factor,
    /** Only for the form General. */
    public adjoint: boolean,
    public count: int,
    /** One after another, by stage. They are overwritten. */
    public vectors: Doubles,
  ) {}
}

export class Solutions {
  constructor(public vectors: Doubles) {}
}

export function solveFronts(task: SolveTask): Solutions {
  const substitution = new Substitution(task);
  const count = task.factor.tree.count;
  for (let s = 0; s < count; s++) substitution.stageForward(s);
  for (let s = count - 1; s >= 0; s--) substitution.stageBackward(s);
  return new Solutions(substitution.x);
}

class Substitution {
  readonly x: Doubles;
  /** The rows of the current front, of each vector in turn. */
  private readonly local: Doubles;
  private readonly front: Front;
  private readonly arithmetic: Arithmetic;
  private readonly alpha: Scalar;
  private readonly beta: Scalar;
  private readonly pair: InversePair;
  private readonly conjugates: boolean;
  private pivots: int = 0;

  constructor(private readonly task: SolveTask) {
    const factor = task.factor;
    const width: int = factor.complex ? 2 : 1;
    let largest = 0;
    for (let s = 0; s < factor.tree.count; s++)
      largest = greater(largest, factor.summed[s] + borderSize(factor.tree, s));
    // LU takes the vectors by row and returns them by column.
    this.x =
      factor.form === Form.General ? newDoubles(width * task.count * factor.tree.n) : task.vectors;
    this.local = newDoubles(width * task.count * largest);
    this.front = new Front(factor, task.vectors);
    this.arithmetic = new Arithmetic(factor.complex);
    this.alpha = new Scalar(factor.complex);
    this.beta = new Scalar(factor.complex);
    this.conjugates = factor.form !== Form.Symmetric;
    this.pair = new InversePair(factor.complex, factor.form !== Form.Symmetric);
  }

  stageForward(s: int): void {
    const front = this.open(s);
    const b = this.task.vectors;
    const labels = this.task.adjoint ? front.columnLabels : front.rowLabels;
    clear(front.width * front.size * this.task.count, this.local);
    this.move(labels, 0, front.summed, b, true);
    if (this.task.adjoint) this.solveUpperAdjoint();
    else this.solveLower();
    if (!front.general) this.solveDiagonal();
    this.move(labels, 0, front.summed, b, false);
    this.moveBorder(b, false);
  }

  stageBackward(s: int): void {
    const front = this.open(s);
    const adjoint = this.task.adjoint;
    const labels = adjoint ? front.rowLabels : front.columnLabels;
    this.move(
      adjoint ? front.columnLabels : front.rowLabels,
      0,
      this.pivots,
      this.task.vectors,
      true,
    );
    this.move(labels, this.pivots, front.summed, this.x, true);
    this.moveBorder(this.x, true);
    if (front.general && !adjoint) this.solveUpper();
    else this.solveLowerAdjoint();
    this.move(labels, 0, this.pivots, this.x, false);
  }

  private solveLower(): void {
    const front = this.front;
    for (let k = 0; k < this.pivots; k++) {
      for (let v = 0; v < this.task.count; v++) {
        const alpha = this.alpha.load(this.local, front.at(k, v)).negate();
        alpha.addMultiple(front.size - k - 1, front.from(k + 1, k), this.localFrom(k + 1, v));
      }
    }
  }

  private solveLowerAdjoint(): void {
    const front = this.front;
    for (let k = this.pivots - 1; k >= 0; k--) {
      for (let v = 0; v < this.task.count; v++) {
        const alpha = this.alpha.load(this.local, front.at(k, v));
        alpha.minusDot(
          front.size - k - 1,
          front.from(k + 1, k),
          this.localFrom(k + 1, v),
          this.conjugates,
        );
        alpha.store(this.local, front.at(k, v));
      }
    }
  }

  private solveUpper(): void {
    const front = this.front;
    for (let j = front.size - 1; j >= 0; j--) {
      const column = front.column(j);
      if (j < this.pivots) this.beta.load(column, j).invert();
      for (let v = 0; v < this.task.count; v++) {
        const alpha = this.alpha.load(this.local, front.at(j, v));
        if (j < this.pivots) alpha.times(this.beta).store(this.local, front.at(j, v));
        alpha.negate().addMultiple(lesser(j, this.pivots), column, this.localFrom(0, v));
      }
    }
  }

  private solveUpperAdjoint(): void {
    const front = this.front;
    for (let j = 0; j < front.size; j++) {
      const column = front.column(j);
      if (j < this.pivots) this.beta.load(column, j).conjugateIf(true).invert();
      for (let v = 0; v < this.task.count; v++) {
        const alpha = this.alpha.load(this.local, front.at(j, v));
        alpha.minusDot(lesser(j, this.pivots), column, this.localFrom(0, v), true);
        if (j < this.pivots) alpha.times(this.beta);
        alpha.store(this.local, front.at(j, v));
      }
    }
  }

  private solveDiagonal(): void {
    const front = this.front;
    for (let k = 0; k < this.pivots; k++) {
      if (k + 1 < this.pivots && !this.beta.load(front.panel, front.at(k, k + 1)).isZero()) {
        this.solvePair(k++);
        continue;
      }
      const inverse = this.beta.load(front.panel, front.at(k, k)).invert();
      for (let v = 0; v < this.task.count; v++)
        this.alpha
          .load(this.local, front.at(k, v))
          .times(inverse)
          .store(this.local, front.at(k, v));
    }
  }

  private solvePair(k: int): void {
    const pair = this.pair;
    const alpha = this.alpha;
    const beta = this.beta;
    pair.invert(this.front, k, k + 1, this.front.at(k, k + 1));
    for (let v = 0; v < this.task.count; v++) {
      const y = this.localFrom(k, v);
      alpha.load(y, 0).times(pair.first).plus(beta.load(y, 1).times(pair.upper));
      const re = alpha.re;
      const im = alpha.im;
      alpha.load(y, 0).times(pair.lower).plus(beta.load(y, 1).times(pair.second)).store(y, 1);
      alpha.set(re, im).store(y, 0);
    }
  }

  private open(s: int): Front {
    this.front.open(s);
    this.pivots = this.task.factor.eliminated[s];
    return this.front;
  }

  private localFrom(i: int, v: int): Doubles {
    return tail(this.local, this.front.width * this.front.at(i, v));
  }

  /** Copies some summed rows from whole vectors to the local ones, or back. */
  private move(labels: Doubles, from: int, to: int, vectors: Doubles, inwards: boolean): void {
    for (let v = 0; v < this.task.count; v++) {
      const whole = this.arithmetic.from(vectors, v * this.task.factor.tree.n);
      const local = this.localFrom(0, v);
      for (let i = from; i < to; i++) {
        if (inwards) this.arithmetic.copy(whole, labels[i] as int, local, i);
        else this.arithmetic.copy(local, i, whole, labels[i] as int);
      }
    }
  }

  /** Copies the border from whole vectors, or adds it to them. */
  private moveBorder(vectors: Doubles, inwards: boolean): void {
    const front = this.front;
    const tree = this.task.factor.tree;
    const stages = tail(tree.border, tree.borderStart[front.index]);
    for (let v = 0; v < this.task.count; v++) {
      const whole = this.arithmetic.from(vectors, v * tree.n);
      const local = this.localFrom(front.summed, v);
      for (let i = 0; i < front.border; i++) {
        if (inwards) this.arithmetic.copy(whole, stages[i], local, i);
        else this.arithmetic.add(local, i, whole, stages[i]);
      }
    }
  }
}
