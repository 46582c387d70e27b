// Bad input on one rank.
import assert from 'node:assert/strict';
import * as serial from '../../../src';
import { DistributedMatrix, solve } from '../../../src/mpi';
import type { DistributedOptions, World } from '../../../src/mpi';
import { wave } from '../problems';
import { define } from './define';
import { errorOf, own, solveOn, solved, spread, windy } from './support';

const problem = windy('real');
const noDiagonal = {
  ...problem,
  entries: problem.entries.filter(([i, j]) => i !== 200 || j !== 200),
};
function fail(): never {
  throw new Error('out of luck');
}
/** Only the last rank is at fault. `alone` marks what one rank by itself may do. */
const faults: {
  expected: RegExp;
  alone?: boolean;
  make(world: World, last: boolean, A: DistributedMatrix): unknown;
}[] = [];
const assembly = (expected: RegExp, changes: object, alone?: boolean): number =>
  faults.push({
    expected,
    alone,
    make: (world, last) =>
      DistributedMatrix.fromTriplets(world, {
        n: 9,
        rows: [],
        columns: [],
        values: [],
        owned: last ? [0, 9] : [0, 0],
        ...(last && changes),
      }),
  });
const solving = (
  expected: RegExp,
  changes: object,
  common: DistributedOptions = {},
  alone?: boolean,
): number =>
  faults.push({
    expected,
    alone,
    make: (_, last, A) => solveOn(A, problem, { ...common, ...(last && changes) }),
  });

assembly(/^InputError: rows\[1\] is 9, but must be an integer from 0 to 8/, {
  rows: [0, 9],
  columns: [0, 0],
  values: [1, 1],
});
assembly(/^InputError: values\[0\] is NaN/, { rows: [0], columns: [0], values: [NaN] });
assembly(/^InputError: the sum of values at row 8, column 1 is Infinity/, {
  rows: [8, 8],
  columns: [1, 1],
  values: [1e308, 1e308],
});
assembly(/^InputError: columns\[0\] is 1, but must be at most its row/, {
  rows: [0],
  columns: [1],
  values: [1],
  hermitian: true,
});
assembly(/^InputError: owned begins at 1 on rank \d, not at 0/, { owned: [1, 9] });
assembly(/^InputError: owned leaves out row 8/, { owned: [0, 8] });
assembly(/^InputError: the matrix has the unknown key 'colums'/, { colums: [] });
assembly(
  /^InputError: field is 'complex', but must be 'real' as on rank 0/,
  { field: 'complex' },
  true,
);
solving(/^InputError: tolerance is 2, but must be/, { tolerance: 2 });
solving(
  /^InputError: tolerance is 0.1, but must be absent as on rank 0/,
  { tolerance: 0.1 },
  {},
  true,
);
solving(
  /^InputError: preconditioner.fill is 1, but must be 0 as on/,
  { preconditioner: { kind: 'ilu', fill: 1 } },
  { preconditioner: { kind: 'ilu', fill: 0 } },
  true,
);
solving(/^InputError: x0.length is 500/, { x0: Array(500).fill(0) });
solving(/^InputError: A is not Hermitian, which method 'cg' requires$/, {}, { method: 'cg' });
solving(/^InputError: overlap is -1/, { preconditioner: { kind: 'ilu', overlap: -1 } });
solving(/^InputError: blocks is given/, { preconditioner: { kind: 'schwarz', blocks: 2 } });
solving(/^InputError: memoryBudget is too little/, {}, { memoryBudget: 100 });
solving(/^Error: out of luck/, {
  monitor: ({ iteration }: serial.Progress) => iteration === 2 && fail(),
});
faults.push(
  {
    expected: /^InputError: b.length is 500/,
    make: (_, last, A) => solve(A, last ? Array(500).fill(0) : own(A, wave(problem))),
  },
  {
    expected: /^InputError: A is undefined/,
    make: (_, last, A) => solve(last ? (undefined as never) : A, own(A, wave(problem))),
  },
  {
    expected: /^InputError: multiply is called from a callback/,
    make: (_, last, A) => solveOn(A, problem, { monitor: () => last && A.multiply([]) }),
  },
  {
    expected: /^Error: out of luck/,
    make: (_, __, A) =>
      solveOn(A, problem, {
        preconditioner: {
          n: A.block.n,
          field: 'real',
          apply: (r, z) => (A.owned[1] === A.n && r.length ? fail() : z.set(r)),
        },
      }),
  },
  ...(['jacobi', 'ssor', 'multigrid'] as const).map((kind) => ({
    expected: /^InputError: .*diagonal .* row 200 ?/,
    make: (world: World) =>
      solveOn(spread(world, noDiagonal), problem, { preconditioner: { kind } }),
  })),
);

define(
  'a fault on one rank gives the same error on all, and the ranks can go on',
  (world) => {
    const A = spread(world, problem);
    const errors = faults.map(({ make }) =>
      errorOf(() => make(world, world.rank === world.size - 1, A)),
    );
    return { errors, after: solveOn(A, problem) };
  },
  (reports) => {
    const [{ errors }] = reports;
    for (const report of reports) assert.deepEqual(report.errors, errors);
    faults.forEach(({ expected, alone }, k) =>
      assert.match(errors[k], alone && reports.length === 1 ? /^no error$/ : expected),
    );
    assert.equal(errors[0].endsWith(`(on rank ${reports.length - 1})`), reports.length > 1);
    solved(
      problem,
      reports.map(({ after }) => after),
    );
  },
);
