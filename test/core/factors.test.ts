// The factorizations against dense ones that update the whole remaining matrix at every stage.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { additiveSchwarz, ilu, incompleteCholesky, jacobi, ssor } from '../../src';
import type { FactorOptions } from '../../src/solve/recipes';
import type { Field, IluOptions, Preconditioner } from '../../src';
import { added, apply, conj, diagonal, distance, identity, inverse } from '../support/dense';
import { isZero, matrixNorm, minus, modulus, over, plus, product } from '../support/dense';
import { range, scaled, times, vec, z, zeros } from '../support/dense';
import type { Mat } from '../support/dense';
import { cross, dense, FIELDS, pack, randomMatrix, randomOrder } from '../support/systems';
import { randomVector, seeded, sparse, unpack } from '../support/systems';
import type { Random } from '../support/systems';

const RULES = [0, 1, 2].map((fill): FactorOptions => ({ fill }));
RULES.push(...[0.1, 0.01, 0].map((dropTolerance) => ({ dropTolerance })));

/** The first item with the least keys, compared in turn. */
const least = (items: number[], ...keys: ((i: number) => number)[]): number =>
  items.toSorted((i, j) => keys.map((key) => key(i) - key(j)).find((d) => d !== 0) ?? 0)[0];

const levelsOf = (A: Mat) => A.map((row) => row.map((a): number => (isZero(a) ? Infinity : 0)));

/** M = Σ lₖuₖᵀ, with uₖ the pivot row of stage k and lₖ its multipliers. */
function denseLu(A: Mat, { fill = Infinity, dropTolerance = 0, modified, pivoting }: IluOptions) {
  const n = A.length;
  const largest = Math.max(...A.flat().map(modulus));
  const M: Mat = [];
  const stages: { column: number; u: Mat[0]; level: number[] }[] = [];
  const counts = { restartedRows: 0, replacedPivots: 0 };
  let [rows, columns] = [range(n), range(n)];
  /** Of the entries that are counted: the negated level, or else the largest update. */
  const strength = A.map((row) =>
    row.map((a) => (isZero(a) ? -Infinity : dropTolerance && modulus(a))),
  );

  function eliminate(i: number, maxLevel: number, minModulus: number, given?: number) {
    let [u, sum, dropped] = [A[i], zeros(n), z(0)];
    const level = levelsOf(A)[i];
    const settle = (j: number) => {
      const kept = level[j] <= Math.min(maxLevel, n) && modulus(u[j]) >= minModulus;
      if (level[j] === 0 || kept) return;
      [dropped, u, level[j]] = [plus(dropped, u[j]), u.with(j, z(0)), Infinity];
    };
    for (const { column, ...stage } of stages) {
      settle(column);
      const l = over(u[column], stage.u[column]);
      u = added(u, times(-1, l), stage.u).with(column, z(0));
      sum = added(sum, l, stage.u);
      for (const j of range(n).filter((other) => other !== column)) {
        level[j] = Math.min(level[j], Math.max(level[column], stage.level[j]) + 1);
      }
      level[column] = Infinity;
    }
    columns.forEach(settle);
    const column = given ?? least(columns, (j) => -modulus(u[j]));
    if (modified && level[column] < Infinity) u = u.with(column, plus(u[column], dropped));
    fc.pre(level[column] === Infinity || modulus(u[column]) > 1e-9); // else rounding decides
    return { column, u, level, sum, found: !isZero(u[column]) };
  }

  for (let k = 0; k < n; k++) {
    const count = (i: number) => columns.filter((j) => strength[i][j] > -Infinity).length;
    const listed = typeof pivoting === 'object' ? pivoting : undefined;
    const i = listed?.rows[k] ?? (pivoting === 'complete' ? least(rows, count) : k);
    const given = listed?.columns[k] ?? (pivoting === 'none' ? k : undefined);
    let stage = eliminate(i, fill, dropTolerance * largest, given);
    if (!stage.found) {
      counts.restartedRows++;
      stage = eliminate(i, Infinity, 0, given);
    }
    if (!stage.found) {
      counts.replacedPivots++;
      stage.u = stage.u.with(stage.column, z(Math.max(...A[i].map(modulus)) || largest || 1));
    }
    stages.push(stage);
    M[i] = added(stage.sum, 1, stage.u);
    rows = rows.filter((row) => row !== i);
    columns = columns.filter((column) => column !== stage.column);
    for (const { row, j } of cross({ row: rows, j: columns })) {
      const own = strength[row][stage.column];
      if (own === -Infinity || stage.level[j] === Infinity) continue;
      const size = modulus(over(stage.u[j], stage.u[stage.column]));
      const update = dropTolerance ? own * size : Math.min(own, -stage.level[j]) - 1;
      if (update >= (dropTolerance * largest || -fill))
        strength[row][j] = Math.max(strength[row][j], update);
    }
  }
  return { M, ...counts };
}

type CholeskyOptions = FactorOptions & { pivoting: string | number[]; diagonalShift: number };

/** M = Σ wₖwₖᴴ/dₖ, with wₖ the pivot column of stage k. */
function denseCholesky(A: Mat, options: CholeskyOptions) {
  const { fill = Infinity, dropTolerance = 0, modified, pivoting, diagonalShift } = options;
  const n = A.length;
  const S = A.map((row, i) => row.with(i, times(1 + diagonalShift, row[i])));
  const M = range(n).map(() => zeros(n));
  const level = levelsOf(A);
  /** The entries of A, and fill on which an update large enough to be kept has fallen. */
  const counted = A.map((row) => row.map((a) => !isZero(a)));
  const threshold = (i: number, j: number) =>
    dropTolerance * Math.sqrt(Math.abs(A[i][i][0] * A[j][j][0]));
  let replacedPivots = 0;

  for (let k = 0, rest = range(n); k < n; k++) {
    const count = (i: number) => rest.filter((j) => j !== i && counted[i][j]).length;
    const sparsest = least(rest, count, (i) => -S[i][i][0]);
    const p = typeof pivoting === 'object' ? pivoting[k] : pivoting === 'none' ? k : sparsest;
    rest = rest.filter((i) => i !== p);
    const isKept = (i: number) =>
      level[i][p] === 0 ||
      (level[i][p] <= Math.min(fill, n) && modulus(S[i][p]) >= threshold(i, p));
    const kept = rest.filter(isKept);
    for (const i of modified ? rest.filter((row) => !isKept(row)) : []) {
      for (const j of [i, p]) S[j][j] = plus(S[j][j], z(S[i][p][0]));
    }
    if (S[p][p][0] <= 0) {
      replacedPivots++;
      const sum = kept.reduce((total, i) => total + modulus(S[i][p]), 0);
      S[p][p] = z(Math.max(sum, Math.abs(A[p][p][0]), -S[p][p][0]));
    }
    for (const { i, j } of cross({ i: [p, ...kept], j: [p, ...kept] })) {
      const update = times(1 / S[p][p][0], times(S[i][p], conj(S[j][p])));
      M[i][j] = plus(M[i][j], update);
      if (i === p || j === p) continue;
      const cause = Math.max(level[i][p], level[j][p]) + 1;
      S[i][j] = minus(S[i][j], update);
      level[i][j] = Math.min(level[i][j], cause);
      counted[i][j] ||= cause <= fill && modulus(update) >= threshold(i, j);
    }
  }
  return { M, replacedPivots };
}

function expectInverseOf(M: Mat, preconditioner: Preconditioner): void {
  const actual = dense(preconditioner);
  const condition = matrixNorm(M, 1) * matrixNorm(actual, 1);
  const error = distance(product(M, actual).flat(), identity(M.length).flat());
  expect(error).toBeLessThan(1e-12 * condition);
}

function forAll(numRuns: number, check: (random: Random, field: Field, n: number) => void): void {
  const inputs = [fc.nat(), fc.constantFrom(...FIELDS), fc.integer({ min: 1, max: 10 })] as const;
  const property = fc.property(...inputs, (seed, field, n) => check(seeded(seed), field, n));
  fc.assert(property, { seed: 11, numRuns });
}

const ones = (n: number) => range(n).map(() => z(1));

describe.each(cross({ rule: RULES, modified: [false, true] }))('$rule, $modified', (variant) => {
  const { modified } = variant;
  const rule = { ...variant.rule, modified };

  it.each(['none', 'partial', 'complete', 'given'] as const)('ILU, %s pivoting', (strategy) => {
    const seen = { restartedRows: 0, replacedPivots: 0 };
    forAll(20, (random, field, n) => {
      const A = randomMatrix(random, field, n, { dominance: 0.5 }).map((row, i) =>
        random() > 0.4 ? row.with(i, z(0)) : row,
      );
      const given = { rows: randomOrder(random, n), columns: randomOrder(random, n) };
      const options = { ...rule, pivoting: strategy === 'given' ? given : strategy };
      const actual = ilu(sparse(field, A), options);
      const { M, ...counts } = denseLu(A, options);
      expect(actual).toMatchObject(counts);
      expectInverseOf(M, actual);
      seen.restartedRows += counts.restartedRows;
      seen.replacedPivots += counts.replacedPivots;
    });
    expect(seen.replacedPivots).toBeGreaterThan(0);
    if (rule.fill === 0) expect(seen.restartedRows).toBeGreaterThan(seen.replacedPivots);
  });

  it.each(['none', 'markowitz', 'given'] as const)('IC, %s pivoting', (strategy) => {
    let replaced = 0;
    forAll(20, (random, field, n) => {
      const dominance = random() > 0 ? 1 : 0.3;
      const A = randomMatrix(random, field, n, { hermitian: true, dominance, density: 0.4 });
      const pivoting = strategy === 'given' ? randomOrder(random, n) : strategy;
      const options = { ...rule, pivoting, diagonalShift: Math.max(0, random() / 4) };
      const actual = incompleteCholesky(sparse(field, A, random() > 0), options);
      const { M, replacedPivots } = denseCholesky(A, options);
      expect(actual.replacedPivots).toBe(replacedPivots);
      expectInverseOf(M, actual);
      replaced += replacedPivots;
    });
    expect(replaced).toBeGreaterThan(0);
  });
});

describe('factors', () => {
  it.each(RULES)('keep the row sums when modified: %j', (rule) => {
    forAll(15, (random, field, n) => {
      const options = { ...rule, modified: true };
      const A = randomMatrix(random, field, n);
      for (const pivoting of ['none', 'partial', 'complete'] as const) {
        const M = inverse(dense(ilu(sparse(field, A), { ...options, pivoting })));
        expect(distance(apply(M, ones(n)), apply(A, ones(n)))).toBeLessThan(1e-12);
      }
      const H = randomMatrix(random, field, n, { hermitian: true });
      const realSums = (B: Mat) => apply(B, ones(n)).map(([re]) => z(re));
      for (const pivoting of ['none', 'markowitz'] as const) {
        const M = inverse(dense(incompleteCholesky(sparse(field, H), { ...options, pivoting })));
        expect(distance(realSums(M), realSums(H))).toBeLessThan(1e-12);
      }
    });
  });

  it.each(['natural', 'rcm'] as const)('are direct solvers when complete, in %s order', (order) => {
    forAll(30, (random, field, n) => {
      const H = randomMatrix(random, field, n, { hermitian: true });
      const general = randomMatrix(random, field, n);
      const A = randomOrder(random, n).map((i) => general[i]);
      const x = randomVector(random, field, n);
      const complete = { dropTolerance: 0, ordering: order };
      for (const [B, M] of [
        [A, ilu(sparse(field, A), { ...complete, pivoting: 'partial' })],
        [A, ilu(sparse(field, A), { ...complete, pivoting: 'complete' })],
        [H, ilu(sparse(field, H, true), { fill: n, ordering: order })],
        [H, incompleteCholesky(sparse(field, H, true), complete)],
        [H, incompleteCholesky(sparse(field, H), { ...complete, pivoting: 'markowitz' })],
      ] as const) {
        const solution = unpack(field, M.apply(pack(field, apply(B, x))));
        expect(distance(solution, x), M.description).toBeLessThan(1e-12);
      }
    });
  });

  it('take what rounding leaves of a cancelled pivot for zero', () => {
    const A = sparse('real', [vec([0.1, 0.3]), vec([0.3, 0.9])]);
    expect(ilu(A).replacedPivots).toBe(1);
    expect(incompleteCholesky(A).replacedPivots).toBe(1);
  });

  it.each(FIELDS)('search a dense %s row to the same effect as reading it', (field) => {
    const random = seeded(4);
    const n = 70;
    const full = randomMatrix(random, field, n, { hermitian: true, density: 1 });
    const A = full.map((row, i) =>
      row.map((a, j) => (i === 1 || j === 1 || i >> 1 === j >> 1 ? a : z(0))),
    );
    const { M } = denseCholesky(A, { fill: 0, pivoting: 'none', diagonalShift: 0 });
    const x = randomVector(random, field, n);
    for (const factorize of [ilu, incompleteCholesky]) {
      const solution = factorize(sparse(field, A)).apply(pack(field, apply(M, x)));
      expect(distance(unpack(field, solution), x)).toBeLessThan(1e-12);
    }
    const blocks = range(n / 2).map((b) => (b === 0 ? [0, 1] : [2 * b, 1, 2 * b + 1]));
    expectSumOverBlocks(field, A, blocks, blocks, 0);
  });
});

function expectSumOverBlocks(
  field: Field,
  A: Mat,
  blocks: number[][],
  overlapped: number[][],
  overlap: number,
): void {
  const sum = A.map(() => zeros(A.length));
  for (const block of overlapped) {
    inverse(block.map((i) => block.map((j) => A[i][j]))).forEach((row, k) =>
      row.forEach((a, l) => (sum[block[k]][block[l]] = plus(sum[block[k]][block[l]], a))),
    );
  }
  const actual = additiveSchwarz(sparse(field, A), { blocks, overlap, dropTolerance: 0 });
  expect(distance(dense(actual).flat(), sum.flat())).toBeLessThan(1e-12);
}

describe.each([false, true])('splittings, Hermitian: %s', (hermitian) => {
  it('SSOR is (D + ωL)·D⁻¹·(D + ωU) / (ω(2 − ω))', () => {
    forAll(20, (random, field, n) => {
      const A = randomMatrix(random, field, n, { hermitian });
      const omega = 1 + 0.9 * random();
      const triangle = (side: number) =>
        A.map((row, i) =>
          row.map((a, j) => times(i === j ? 1 : side * (j - i) > 0 ? omega : 0, a)),
        );
      const D = diagonal(A.map((row, i) => times(omega * (2 - omega), row[i])));
      const M = product(product(triangle(-1), inverse(D)), triangle(1));
      expectInverseOf(M, ssor(sparse(field, A, hermitian), { omega }));
    });
  });

  it('Jacobi sweeps from zero', () => {
    forAll(20, (random, field, n) => {
      const A = randomMatrix(random, field, n, { hermitian });
      const b = randomVector(random, field, n);
      for (let sweeps = 1, x = zeros(n); sweeps <= 3; sweeps++) {
        const r = added(b, 1, scaled(-1, apply(A, x)));
        x = x.map((xi, i) => plus(xi, over(r[i], A[i][i])));
        const actual = jacobi(sparse(field, A, hermitian), { sweeps }).apply(pack(field, b));
        expect(distance(unpack(field, actual), x)).toBeLessThan(1e-13);
      }
    });
  });

  it('additive Schwarz sums the solves on blocks widened by their neighbours', () => {
    forAll(20, (random, field, n) => {
      const A = randomMatrix(random, field, n, { hermitian, density: 0.15 });
      const order = randomOrder(random, n);
      const blocks = range(Math.ceil(n / 3)).map((b) => order.slice(3 * b, 3 * b + 3));
      for (let overlap = 0, wide = blocks; overlap <= 2; overlap++) {
        expectSumOverBlocks(field, A, blocks, wide, overlap);
        wide = wide.map((block) => range(n).filter((j) => block.some((i) => !isZero(A[i][j]))));
      }
    });
  });
});
