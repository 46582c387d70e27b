// What ranks.ts runs on every rank, each beside the check of what the ranks report.
import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';
import * as serial from '../../src';
import { DistributedMatrix, prepare, solve } from '../../src/mpi';
import type { DistributedOptions, DistributedResult, World } from '../../src/mpi';
import { partitionIfPoor } from '../../src/mpi/partition/partition';
import {
  distance,
  grid,
  residual,
  scrambled,
  times,
  triplets,
  truss,
  wave,
  widthOf,
} from './problems';
import type { Entry, Problem } from './problems';

export interface Case<Report = unknown> {
  run(world: World): Report;
  /** @param reports Of each rank. */
  check(reports: Report[]): void;
}

export const cases: Record<string, Case> = {};

function define<Report>(
  name: string,
  run: Case<Report>['run'],
  check: Case<Report>['check'],
): void {
  cases[name] = { run, check };
}

interface Layout {
  /** Whether a Hermitian matrix is given by a triangle. Default true. */
  lower?: boolean;
  /** Otherwise the shares are uneven, and ranks 0, 3 and 6 of several own nothing. */
  even?: boolean;
  nodeSize?: number;
}

/** Each entry is given by a rank that has nothing to do with its row, and some in two halves. */
function spread(
  world: World,
  problem: Problem,
  { lower = true, even, nodeSize = 1 }: Layout = {},
): DistributedMatrix {
  const { rank, size } = world;
  const shares = Array.from({ length: size }, (_, r) => (even || size < 3 ? 1 + r / 20 : r % 3));
  const upTo = (r: number): number => shares.slice(0, r).reduce((a, b) => a + b, 0);
  const start = (r: number): number =>
    nodeSize * Math.round((problem.n * upTo(r)) / upTo(size) / nodeSize);
  const given: Entry[] = [];
  problem.entries.forEach(([i, j, re, im], k) => {
    const parts = k % 5 === 0 ? 2 : 1;
    for (let part = 0; part < parts; part++)
      if ((k + part) % size === rank) given.push([i, j, re / parts, im / parts]);
  });
  const entries = triplets(problem, given, lower && problem.hermitian);
  return DistributedMatrix.fromTriplets(world, {
    ...entries,
    owned: [start(rank), start(rank + 1)],
  });
}

const own = (A: DistributedMatrix, x: number[], width = widthOf(A)): number[] =>
  x.slice(width * A.owned[0], width * A.owned[1]);

const whole = (problem: Problem): serial.SparseMatrix =>
  serial.SparseMatrix.fromTriplets(triplets(problem, problem.entries, problem.hermitian));

function once<T>(make: () => T): () => T {
  let made: T;
  return () => (made ??= make());
}

/** The result that all ranks must have, with the whole of x. */
function joined(results: DistributedResult[]): DistributedResult {
  const common = (result: DistributedResult): object => ({
    ...result,
    x: undefined,
    traffic: undefined,
  });
  for (const result of results) assert.deepEqual(common(result), common(results[0]));
  return { ...results[0], x: Float64Array.from(results.flatMap(({ x }) => [...x])) };
}

function solved(
  problem: Problem,
  results: DistributedResult[],
  b = wave(problem),
): DistributedResult {
  const result = joined(results);
  assert.equal(result.status, 'converged');
  const actual = residual(problem, result.x, b);
  assert.ok(actual <= 1.001e-8, `residual ${actual}`);
  assert.ok(Math.abs(result.relativeResidual - actual) <= 1e-3 * actual + 1e-12);
  return result;
}

/** The ranks' reports of the k-th thing that they did. */
const column = <T>(reports: T[][], k: number): T[] => reports.map((report) => report[k]);

const solveOn = (
  A: DistributedMatrix,
  problem: Problem,
  options?: DistributedOptions,
): DistributedResult => solve(A, own(A, wave(problem)), options);

const FIELDS = ['real', 'complex'] as const;
const definite = (field: serial.Field): Problem => grid(13, 17, { field, shift: 0.3 });
const windy = (field: serial.Field): Problem => grid(13, 17, { field, shift: 0.3, wind: 0.4 });

define(
  'the ranks share the cores',
  ({ rank, size, threads }) => ({ rank, size, threads }),
  (reports) => {
    const threads = Math.max(1, Math.floor(availableParallelism() / reports.length));
    assert.deepEqual(
      reports,
      reports.map((_, rank) => ({ rank, size: reports.length, threads })),
    );
  },
);

for (const field of FIELDS) {
  const problems = [definite(field), windy(field), scrambled(definite(field))];
  define(
    `${field} entries are assembled from any rank`,
    (world) =>
      problems.map((problem) => {
        const A = spread(world, problem);
        return { nnz: A.nnz, y: A.multiply(own(A, wave(problem))) };
      }),
    (reports) =>
      problems.forEach((problem, k) => {
        const y = column(reports, k).flatMap(({ y }) => [...y]);
        assert.ok(distance(y, times(problem, wave(problem))) < 1e-14);
        for (const { nnz } of column(reports, k)) assert.equal(nnz, whole(problem).nnz);
      }),
  );

  // Jacobi is the same preconditioner on any number of ranks, so one process is the reference.
  for (const method of ['gmres', 'cgs', 'bicgstab', 'tfqmr', 'cg', 'symmlq', 'minres'] as const) {
    const problem = /^(cg|symmlq|minres)$/.test(method) ? definite(field) : windy(field);
    const options = { method, preconditioner: { kind: 'jacobi', sweeps: 3 } } as const;
    define(
      `${field} ${method} goes as in one process`,
      // The ranks need not use the same kernels.
      (world) =>
        solveOn(spread(world, problem), problem, {
          ...options,
          backend: world.rank === 2 ? 'portable' : 'simd',
        }),
      (reports) => {
        const { history, iterations } = solved(problem, reports);
        const reference = serial.solve(whole(problem), wave(problem), options);
        assert.ok(Math.abs(iterations - reference.iterations) <= 2);
        assert.ok(distance(history.slice(0, 5), reference.history.slice(0, 5)) < 1e-10);
      },
    );
  }

  for (const kind of ['ilu', 'cholesky', 'ssor', 'direct'] as const) {
    const problem =
      kind === 'ilu' || (kind === 'direct' && field === 'complex') ? windy(field) : definite(field);
    const method = problem.hermitian ? 'cg' : 'gmres';
    define(
      `${field} ${kind} on each rank, with overlap`,
      (world) => {
        const A = spread(world, problem, { lower: field === 'complex' });
        return [0, 2, 30].map((overlap) =>
          solveOn(A, problem, { method, preconditioner: { kind, overlap }, backend: 'simd' }),
        );
      },
      (reports) => {
        const [apart, overlapping, everything] = [0, 1, 2].map((k) =>
          solved(problem, column(reports, k)),
        );
        assert.equal(apart.backend, 'simd');
        assert.match(overlapping.preconditioner, /on each rank, overlap 2$/);
        if (method === 'gmres') assert.ok(overlapping.iterations <= apart.iterations);
        // With every row in every subdomain, M is that of one process, or a multiple of it.
        const reference = serial.solve(whole(problem), wave(problem), {
          method,
          preconditioner: { kind },
        });
        assert.equal(everything.iterations, reference.iterations);
      },
    );
  }
}

{
  const problem = grid(13, 17, { wind: 0.4, uniform: true });
  define(
    'a factor that shares its values with A, and a Schwarz recipe',
    (world) => {
      const A = spread(world, problem);
      return (['ilu', 'schwarz'] as const).map((kind) =>
        solveOn(A, problem, { method: 'bicgstab', preconditioner: { kind }, backend: 'simd' }),
      );
    },
    (reports) => {
      solved(problem, column(reports, 0));
      assert.equal(
        solved(problem, column(reports, 1)).preconditioner,
        'ILU(0) on each rank, overlap 1',
      );
    },
  );
}

{
  const problem = windy('complex');
  const weights = Array.from({ length: problem.n }, (_, i) => (i < 30 ? 1 + i : 0));
  const criteria: serial.SolveOptions[] = [
    { criterion: 'backward' },
    { criterion: 'backward', norm: 1, weights },
    { criterion: 'preconditioned' },
    { x0: wave(problem, 2) },
  ].map(
    (criterion) =>
      ({
        ...criterion,
        method: 'gmres',
        preconditioner: 'none',
        maxIterations: 6,
      }) as serial.SolveOptions,
  );
  define(
    'the criteria are those of the whole system',
    (world) => {
      const A = spread(world, problem);
      return criteria.map((options) =>
        solveOn(A, problem, {
          ...options,
          weights: options.weights && own(A, weights, 1),
          x0: options.x0 && own(A, options.x0 as number[]),
        } as DistributedOptions),
      );
    },
    (reports) =>
      criteria.forEach((options, k) => {
        const { status, criterion } = joined(column(reports, k));
        const reference = serial.solve(whole(problem), wave(problem), options).criterion;
        assert.equal(status, 'iteration-limit');
        assert.ok(Math.abs(criterion.residual / reference.residual - 1) < 1e-9);
        assert.ok(Math.abs(criterion.bound / reference.bound - 1) < 1e-9);
      }),
  );

  define(
    'inner products that are formed together share a message',
    (world) => {
      const A = spread(world, problem);
      const traffic = (options: DistributedOptions) =>
        solveOn(A, problem, { ...options, preconditioner: 'none' }).traffic;
      return [{ method: 'gmres' } as const, { method: 'bicgstab', degree: 1 } as const].map(
        (options) => {
          const [before, after] = [4, 5].map((maxIterations) =>
            traffic({ ...options, maxIterations }),
          );
          return {
            reductions: after.reductions - before.reductions,
            bytes: after.bytes - before.bytes,
          };
        },
      );
    },
    (reports) => {
      for (const [gmres, bicgstab] of reports)
        assert.deepEqual([gmres.reductions, bicgstab.reductions], [2, 4]);
      // A line of the grid each way across each boundary, and no more.
      const owners =
        reports.length < 3 ? reports.length : reports.filter((_, rank) => rank % 3).length;
      assert.equal(
        reports.reduce((sum, [gmres]) => sum + gmres.bytes, 0),
        (owners - 1) * 2 * 13 * 16,
      );
    },
  );
}

for (const unit of [1e-170, 1e170]) {
  const problem = definite('real');
  define(
    `a right-hand side in units of ${unit}`,
    (world) => {
      const A = spread(world, problem);
      return solve(
        A,
        own(A, wave(problem)).map((v) => unit * v),
        { method: 'cg', preconditioner: { kind: 'cholesky' } },
      );
    },
    (reports) =>
      void solved(
        problem,
        reports.map((result) => ({ ...result, x: result.x.map((v) => v / unit) })),
      ),
  );
}

const GRIDS: Record<string, () => Problem & { motions?: number[][] }> = {
  diffusion: () => grid(112, 112),
  convection: () => grid(50, 50, { wind: 0.3 }),
  magnetism: () => grid(40, 40, { field: 'complex' }),
  elasticity: () => truss(20, 42),
  'a few unknowns': () => grid(3, 2),
};

for (const [name, make] of Object.entries(GRIDS)) {
  const problemOf = once(make);
  const optionsFor = (nullSpace?: number[][]) =>
    ({
      method: name === 'convection' ? 'gmres' : 'cg',
      preconditioner: { kind: 'multigrid', nullSpace, blockSize: nullSpace && 2 },
    }) as const;
  define(
    `multigrid for ${name} takes about the iterations of one process`,
    (world) => {
      const problem = problemOf();
      const A = spread(world, problem, {
        even: name === 'diffusion',
        nodeSize: problem.motions ? 2 : 1,
      });
      return solveOn(A, problem, {
        ...optionsFor(problem.motions?.map((motion) => own(A, motion))),
        backend: 'simd',
      });
    },
    (reports) => {
      const problem = problemOf();
      const reference = serial.solve(whole(problem), wave(problem), optionsFor(problem.motions));
      const { iterations } = solved(problem, reports);
      assert.ok(
        iterations <= Math.max(6, 1.3 * reference.iterations),
        `${iterations} for ${reference.iterations}`,
      );
    },
  );
}

{
  const penalized = (problem: Problem): Problem => ({
    ...problem,
    entries: [...problem.entries, [0, 0, 1e20, 0]],
  });
  const problems: [make: () => Problem, choice: RegExp][] = [
    [() => grid(112, 112), /^cg with multigrid$/],
    [() => grid(13, 17, { shift: 3 }), /^cg with IC\(0\) on each rank$/],
    [() => grid(13, 17, { shift: 3, wind: 0.4 }), /^bicgstab with ILU\(0\) on each rank$/],
    [() => grid(13, 17, { shift: -1 }), /^(?!cg )/],
  ];
  define(
    'with no options, solve chooses',
    (world) =>
      problems
        .map(([make]) => make())
        .map((problem) => solveOn(spread(world, problem, { lower: false, even: true }), problem)),
    (reports) =>
      problems.forEach(([make, choice], k) => {
        const { method, preconditioner, reason } = solved(make(), column(reports, k));
        assert.match(`${method} with ${preconditioner}`, choice);
        assert.ok(reason);
      }),
  );

  const problem = penalized(definite('real'));
  const b = wave(problem).with(0, 1e20);
  define(
    'one huge row does not hide the others',
    (world) => {
      const A = spread(world, problem);
      return solve(A, own(A, b));
    },
    (reports) =>
      assert.ok(
        distance(times(problem, solved(problem, reports, b).x).slice(1), b.slice(1)) < 1e-6,
      ),
  );
}

for (const preconditioner of [
  { kind: 'ilu', fill: 1, overlap: 1 },
  { kind: 'direct' },
  { kind: 'multigrid' },
] as const) {
  const [first, second] = [windy('real'), grid(13, 17, { shift: 1, wind: -0.2 })];
  const rightSides = [wave(first), wave(first, 2)];
  define(
    `a prepared solver with ${preconditioner.kind}`,
    (world) => {
      const A = spread(world, first);
      const solver = prepare(A, { method: 'gmres', preconditioner });
      const results = solver.solveMany(rightSides.map((b) => own(A, b)));
      results.push(solver.solve(own(A, rightSides[0]), { x0: results[0].x }));
      const refusal = errorOf(() => solver.update(spread(world, grid(17, 13, { wind: 0.4 }))));
      solver.update(spread(world, second));
      results.push(solver.solve(own(A, rightSides[0])));
      solver.dispose();
      return { results, refusal, late: errorOf(() => solver.solve(own(A, rightSides[0]))) };
    },
    (reports) => {
      const results = reports.map(({ results }) => results);
      rightSides.forEach((b, k) => solved(first, column(results, k), b));
      assert.equal(solved(first, column(results, 2)).iterations, 0);
      solved(second, column(results, 3));
      for (const { refusal, late } of reports) {
        assert.match(refusal, /must keep its pattern/);
        assert.match(late, /disposed of/);
      }
    },
  );
}

{
  const problem = definite('real');
  define(
    "one rank's monitor stops all, and a rank may bring its own preconditioner",
    (world) => {
      const A = spread(world, problem);
      const monitor =
        world.rank === world.size - 1
          ? ({ iteration }: serial.Progress) => iteration === 3 && 'stop'
          : undefined;
      return [
        solveOn(A, problem, { monitor }),
        solveOn(A, problem, { preconditioner: serial.ssor(A.block) }),
      ];
    },
    (reports) => {
      const { status, iterations } = joined(column(reports, 0));
      assert.deepEqual([status, iterations], ['stopped', 3]);
      assert.equal(solved(problem, column(reports, 1)).method, 'cg');
    },
  );
}

function errorOf(call: () => unknown): string {
  try {
    call();
    return 'no error';
  } catch (error) {
    return `${error instanceof serial.InputError ? 'InputError' : 'Error'}: ${(error as Error).message}`;
  }
}

{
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
}

for (const medium of [{ field: 'complex' }, { wind: 0.4 }] as const) {
  const problemOf = once(() => scrambled(grid(50, 40, medium)));
  define(
    `a poor numbering is partitioned (${Object.keys(medium)})`,
    (world) => {
      const problem = problemOf();
      const A = spread(world, problem);
      const parts = partitionIfPoor(A.band);
      const B = parts ? DistributedMatrix.adopt(world, parts.A) : A;
      const x = Float64Array.from(own(A, wave(problem)));
      const y = parts ? parts.back(B.multiply(parts.forth(x))) : A.multiply(x);
      const keepsGood = !partitionIfPoor(spread(world, grid(5, 200, medium)).band);
      return { y, rows: B.block.n, ghosts: B.band.halo.ghosts.length, keepsGood };
    },
    (reports) => {
      const problem = problemOf();
      assert.ok(
        distance(
          reports.flatMap(({ y }) => [...y]),
          times(problem, wave(problem)),
        ) < 1e-14,
      );
      for (const { rows, ghosts, keepsGood } of reports) {
        assert.ok(rows <= (1.1 * problem.n) / reports.length, `${rows} rows`);
        // A square in the midst of the grid would have 4√rows.
        assert.ok(ghosts <= 5 * Math.sqrt(rows), `${ghosts} ghosts`);
        assert.ok(keepsGood);
      }
    },
  );
}
