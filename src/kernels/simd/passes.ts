import type { Apply, Composites, Vector } from '../dense';
import type { CompressedRows } from '../storage';
import type { Schedule } from '../threads/schedule';
import type { Job, KernelName } from '../threads/team';
import type { Layout } from './pack';
import type { Session } from './session';

type Pass = (kernel: KernelName, ...vectors: Vector[]) => void;

/** The operators that passes over one packed matrix make up. See assembly/sparse.ts. */
export class Passes {
  /** Over the whole matrix or its lower triangle, and over its upper one, in any order of tiles. */
  private readonly first: Pass;
  private readonly upper: Pass;

  /** @param values The address of its block. */
  constructor(
    private readonly session: Session,
    private readonly shape: Pick<CompressedRows, 'field' | 'n'>,
    private readonly layout: Layout,
    private readonly values: number,
  ) {
    const job = session.tileJob(shape.n);
    this.first = this.pass(job, 0);
    this.upper = this.pass(job, 1);
  }

  readonly multiply: Apply = (x, y) => {
    if (this.layout.tables.length === 1) return this.first('product', x, y);
    this.upper('upperProduct', x, y);
    this.first('addLowerProduct', x, y);
  };

  /** For the values of a factor. */
  solver(schedule: Schedule): Apply {
    const [down, up] = this.sweeps(schedule, this.values);
    return (b, y) => {
      down('forward', b, y);
      up('backward', y);
    };
  }

  /**
   * For M = (D + L)·D⁻¹·(D + U), with the triangles of this matrix A = L + Δ + U. Together with M⁻¹,
   * A then costs a pass over one triangle only: S. C. Eisenstat, "Efficient implementation of a class
   * of preconditioned conjugate gradient methods", SIAM J. Sci. Stat. Comput. 2 (1981), 1–4.
   * @param inverses The address of a block whose diagonal is D⁻¹.
   */
  scaledSolver(schedule: Schedule, inverses: number): { solve: Apply; composites: Composites } {
    const [down, up] = this.sweeps(schedule, inverses);
    const solve: Apply = (b, y) => {
      down('scaledForward', b, y);
      up('scaledBackward', y);
    };
    const right: Composites['right'] = (b, z, y) => {
      down('scaledForward', b, z);
      up('backwardAndProduct', z, y);
      this.first('addLowerProduct', z, y);
    };
    // (D + L)⁻¹Ax = x + (D + L)⁻¹(Δ + U − D)x
    const left: Apply = (x, y) => {
      this.upper('upperProduct', x, y);
      down('shiftedForward', y, x);
      up('shiftedBackward', y, x);
    };
    return { solve, composites: { left, right } };
  }

  private sweeps({ forward, backward }: Schedule, diagonal: number): Pass[] {
    return [forward, backward].map((plan, part) =>
      this.pass(this.session.job(plan), part, diagonal),
    );
  }

  private pass(job: Job, part: number, ...diagonal: number[]): Pass {
    const { session, shape, layout, values } = this;
    const args = [Number(shape.field === 'complex'), layout.tables[part], values, ...diagonal];
    return (kernel, ...vectors) =>
      session.run(kernel, job, ...args, ...vectors.map(({ byteOffset }) => byteOffset));
  }
}
