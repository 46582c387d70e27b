// Multigrid across ranks, against that of one process. choice.ts has a hierarchy whose coarse levels are spread.
import assert from 'node:assert/strict';
import * as serial from '../../../src';
import { grid, inUnits, oneWay, rough, truss, wave } from '../problems';
import type { Problem } from '../problems';
import { define } from './define';
import { once, own, solveOn, solved, spread, whole } from './support';

const GRIDS: Record<string, () => Problem & { motions?: number[][] }> = {
  'a rough medium': () => grid(150, 8, { conductivity: rough }),
  convection: () => grid(50, 50, { wind: 0.3 }),
  magnetism: () => grid(40, 40, { field: 'complex' }),
  'flow one way': () => oneWay(grid(40, 40, { wind: 1 })),
  'rows in any units': () => inUnits(grid(40, 40, { wind: 0.3 })),
  elasticity: () => truss(20, 42),
  'a few unknowns': () => grid(3, 2),
};

for (const [name, make] of Object.entries(GRIDS)) {
  const problemOf = once(make);
  const optionsFor = ({ hermitian }: Problem, nullSpace?: number[][]) =>
    ({
      method: hermitian ? 'cg' : 'gmres',
      preconditioner: { kind: 'multigrid', nullSpace, blockSize: nullSpace && 2 },
    }) as const;
  define(
    `multigrid for ${name} takes about the iterations of one process`,
    (world) => {
      const problem = problemOf();
      const A = spread(world, problem, { nodeSize: problem.motions ? 2 : 1 });
      return solveOn(A, problem, {
        ...optionsFor(
          problem,
          problem.motions?.map((motion) => own(A, motion)),
        ),
        backend: 'simd',
      });
    },
    (reports) => {
      const problem = problemOf();
      const reference = serial.solve(
        whole(problem),
        wave(problem),
        optionsFor(problem, problem.motions),
      );
      const { iterations } = solved(problem, reports);
      assert.ok(
        iterations <= 1.3 * reference.iterations,
        `${iterations} for ${reference.iterations}`,
      );
    },
  );
}
