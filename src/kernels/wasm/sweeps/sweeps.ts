// Products and triangular solves, as sweeps over packed parts: see pass.as.ts.
import type { Solver } from '../../backend';
import type { Apply, Vector } from '../../dense';
import { widthOf } from '../../scalar';
import type { Field } from '../../scalar';
import type { Kernels } from '../kernels.generated';
import type { Packed, Part } from '../packing/layout';
import type { Session } from '../session';
import type { Schedule, Tiling } from '../threads/schedule';
import { heapVectors, vectorJob } from '../vectors/vectors';

type Sweep = Kernels['downSweep'];

/** The operators on vectors of one field and tiling. */
export class Sweeps {
  private scattered?: Vector[];

  constructor(
    private readonly session: Session,
    private readonly field: Field,
    readonly tiling: Tiling,
  ) {}

  /** x ↦ Ax */
  product(A: Packed): Apply {
    const { session, tiling } = this;
    const { team } = session;
    const { parts, values, hermitian } = A;
    const [first, upper] = parts.map((part) => this.over(part, A, 1));
    const job = session.job(tiling.bySlab(!hermitian || parts[0].local));
    if (hermitian) {
      const whole = vectorJob(session, tiling, this.field);
      return (x, y) => {
        const args = { ...first, d: values, b: x, x, y };
        team.run('hermitianSweep', job, args);
        team.run('collect', whole, args);
      };
    }
    if (!upper) return (x, y) => team.run('downSweep', job, { ...first, x, y });
    return (x, y) => {
      team.run('downSweep', job, { ...first, d: values, b: x, x, y });
      team.run('upSweep', job, { ...upper, b: y, x, y });
    };
  }

  /** For a factor M = (I + L)·D·(I + U), whose diagonal is D⁻¹. */
  solver(M: Packed, schedule: Schedule): Solver {
    const [down, up] = this.triangularSweeps(M, schedule);
    return { solve: (b, y) => (down({ b, x: y, y }), up({ d: M.values, b: y, x: y, y })) };
  }

  /**
   * For M = (D + L)·D⁻¹·(D + U) with the triangles of A. The solve with U then forms half of A·M⁻¹b on
   * its way: S. C. Eisenstat, SIAM J. Sci. Stat. Comput. 2 (1981), 1–4.
   * @param e D⁻¹, in the heap.
   */
  scaledSolver(A: Packed, schedule: Schedule, e: Vector): Solver {
    const { session, tiling } = this;
    const [down, up] = this.triangularSweeps(A, schedule);
    function solve(b: Vector, y: Vector, product?: Vector): void {
      down({ d: e, e, b, x: y, y });
      up({ e, b: y, x: y, y, product });
    }
    if (A.hermitian) return { solve };
    const [lower, job] = [this.over(A.parts[0], A, 1), session.job(tiling.bySlab())];
    function solveAndMultiply(b: Vector, z: Vector, y: Vector): void {
      solve(b, z, y);
      session.team.run('downSweep', job, { ...lower, b: y, x: z, y });
    }
    return { solve, solveAndMultiply };
  }

  private triangularSweeps(M: Packed, schedule: Schedule): ((vectors: Sweep) => void)[] {
    const { session } = this;
    const { parts, hermitian } = M;
    const [lower, upper = lower] = parts.map((part) => this.over(part, M, -1));
    const down = session.job(schedule.forward(), schedule.overlaps);
    const up = session.job(schedule.backward(!hermitian || parts[0].local), schedule.overlaps);
    return [
      (vectors) => session.team.run('downSweep', down, { ...lower, ...vectors }),
      (vectors) =>
        session.team.run(hermitian ? 'adjointSweep' : 'upSweep', up, { ...upper, ...vectors }),
    ];
  }

  private over(
    { tiles, records, columns }: Part,
    { values, hermitian }: Packed,
    sign: number,
  ): Sweep {
    const [evenSums, oddSums] = hermitian ? this.sums() : [];
    const complex = this.field === 'complex';
    return { complex, tiles, records, columns, values, sign, evenSums, oddSums };
  }

  private sums(): Vector[] {
    const length = widthOf(this.field) * this.tiling.n;
    return (this.scattered ??= heapVectors(this.session.arena)(2, length).map((sums) =>
      sums.fill(0),
    ));
  }
}
