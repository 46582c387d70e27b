// Kinds of fault that have been reported against other solvers, each on a small input of our own.
import { describe, expect, it } from 'vitest';
import { InputError, solve } from '../../src';
import { diagonal, distance, mat, norm, scaled, vec, z, zeros } from '../support/dense';
import type { Mat, Vec } from '../support/dense';
import {
  BACKENDS,
  cross,
  FIELDS,
  HERMITIAN_METHODS,
  METHODS,
  operator,
  pack,
  randomMatrix,
  randomVector,
  seeded,
} from '../support/systems';
import { ask, exists, FACES, isNag } from './faces';
import type { Answer, Task } from './faces';

// prettier-ignore
const [T, SINGULAR, SKEW, CYCLE, NO_DIAGONAL, ZERO_PIVOT, NEGATIVE_PIVOT] = [
  [[4, 1, 0], [1, 3, 1], [0, 1, 2]],
  [[1, -1], [-1, 1]],
  [[0, 2], [-2, 0]],
  [[0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]],
  [[0, 2], [3, 0]],
  [[1, 1, 0], [1, 1, 1], [0, 1, 1]],
  [[5, 3, 0, -3], [3, 5, 3, 0], [0, 3, 5, 3], [-3, 0, 3, 5]],
].map(mat);
// prettier-ignore
const COMPLEX = {
  general: { A: mat([[2, [0, 1], 0], [1, [0, 3], 1], [0, [1, -1], 4]]), b: vec([1, -2, [1, 1]]) },
  hermitian: { A: mat([[2, [0, 1], 0], [[0, -1], 3, [1, 1]], [0, [1, -1], 4]]), b: vec([1, [0, 2], [1, 1]]) },
};
const t = vec([6, 10, 8]);
const solution = vec([1, 2, 3]);

const times = (alpha: number, A: Mat): Mat => A.map((row) => scaled(alpha, row));

function expectSolved(answer: Answer, x: Vec, mostIterations = Infinity): void {
  expect(answer.status).toBe('converged');
  expect(distance(answer.x, x)).toBeLessThan(1e-8);
  expect(answer.iterations).toBeLessThanOrEqual(mostIterations);
}

const ways = cross({ face: FACES, field: FIELDS, method: METHODS }).filter(exists);

describe.each(ways)('$method, $field, $face', (way) => {
  const { face, field, method } = way;
  const hermitian = HERMITIAN_METHODS.includes(method);
  const nag = isNag(way);
  const only = (applies: boolean) => (applies ? it : () => {});

  /** Whatever the input: x is finite, the reported residual is true, and so is any success. */
  function run(A: Mat, b: Vec, rest: Partial<Task> = {}): Answer {
    const answer = ask({ ...way, A, b, ...rest });
    expect(norm(answer.x)).toBeLessThan(Infinity);
    if (nag && method === 'minres') return answer; // which has a criterion of its own there
    const rounding = 1e-14 * (norm(b) + norm(A.flat()) * norm(answer.x));
    expect(Math.abs(answer.reported - answer.residual)).toBeLessThanOrEqual(rounding);
    if (answer.status === 'converged') expect(answer.residual).toBeLessThanOrEqual(answer.bound);
    return answer;
  }

  it('returns zero for a zero right-hand side', () => {
    for (const x0 of [undefined, vec([1, 1, 1])]) {
      expectSolved(run(T, zeros(3), { x0 }), zeros(3), 0);
    }
  });

  it('keeps an exact first guess', () => {
    const answer = run(T, t, { x0: solution });
    expect(answer).toMatchObject({ status: 'converged', iterations: 0, x: solution });
  });

  it('ends at a lucky breakdown', () => {
    const turned = field === 'complex' && !hermitian;
    const answer = run(diagonal([turned ? [0, 4] : 4, 5, 6]), vec([8, 0, 0]));
    expectSolved(answer, vec([turned ? [0, -2] : 2, 0, 0]), 1);
  });

  it('ends when it is exact partway through a cycle', () => {
    for (const m of [1, 2, 4]) {
      expectSolved(run(mat([[4]]), vec([2]), { m }), vec([0.5]), 1);
      expectSolved(run(T, t, { m, M: 'factor' }), solution, 1);
    }
  });

  only(!hermitian)('recovers from a true breakdown, or reports it', () => {
    const answer = run(SKEW, vec([2, 0]));
    expect(answer.status).toBe(method === 'gmres' ? 'converged' : 'breakdown');
  });

  it('is not misled by a recurrence that drifts from the true residual', () => {
    expectSolved(run(T, t, { x0: vec([1e17, -1e17, 1e17]) }), solution);
  });

  only(face !== 'one call')('judges the true residual, not the preconditioned one', () => {
    const answer = run(T, t, { M: diagonal([1, 1e-12, 1e-12]), tolerance: 1e-8 });
    expect(answer.iterations).toBeGreaterThan(0);
  });

  it('holds to its criterion when x is huge', () => {
    const answer = run(diagonal([1, 1e-3, 1e-9]), vec([1, 1, 1]), { tolerance: 1e-6 });
    expect(answer.status).toBe('converged');
  });

  only(field === 'complex')('conjugates in the right places', () => {
    for (const { A, b } of hermitian ? [COMPLEX.hermitian] : Object.values(COMPLEX)) {
      expectSolved(run(A, b, { m: 3 }), vec([1, [0, 1], 0]), 3);
    }
  });

  it('takes as many steps for a tiny or a huge right-hand side', () => {
    const { iterations } = run(T, t);
    for (const size of [1e-20, 1e170, 1e-170, 1e300, 1e-290]) {
      expectSolved(run(T, scaled(size, t)), scaled(size, solution), iterations);
    }
  });

  it('takes as many steps when A, b or M is scaled by 1e±150', () => {
    const random = seeded(2);
    const A = randomMatrix(random, field, 16, { hermitian });
    const b = randomVector(random, field, 16);
    const jacobi = diagonal(A.map((row, i) => 1 / row[i][0]));
    const sizes = [1e-150, 1, 1e150];
    for (const M of [undefined, 'factor' as const, ...(face === 'one call' ? [] : [jacobi])]) {
      const plain = run(A, b, { M });
      for (const { a, s } of cross({ a: sizes, s: sizes })) {
        const answer = run(times(a, A), scaled(s, b), { M: M === jacobi ? times(s, M) : M });
        expectSolved(answer, scaled(s / a, plain.x));
        expect(Math.abs(answer.iterations - plain.iterations)).toBeLessThanOrEqual(2);
      }
    }
  });

  it('ends at once on NaN or infinity in the data', () => {
    for (const bad of [NaN, Infinity]) {
      const spoilt = vec([6, bad, 8]);
      for (const change of [{ b: spoilt }, { x0: spoilt }, { A: T.with(1, vec([1, bad, 1])) }]) {
        const attempt = () => ask({ ...way, A: T, b: t, ...change });
        if (!nag) expect(attempt).toThrow(InputError);
        else expect(attempt()).toMatchObject({ status: 'non-finite', iterations: 0 });
      }
    }
  });

  it('names the cause when the system is singular and inconsistent', () => {
    for (const b of [vec([1, 1]), vec([1, 0])]) {
      const { status, x } = run(SINGULAR, b);
      // A backward error can be small even here, for an x that is large enough.
      if (nag && norm(x) > 1e9) continue;
      expect(['singular', 'breakdown', 'indefinite-matrix', 'iteration-limit']).toContain(status);
    }
  });

  only(method === 'gmres')('reports stagnation', () => {
    const b = vec([1, 0, 0, 0]);
    expect(run(CYCLE, b, { m: 2 }).status).toBe(nag ? 'iteration-limit' : 'stagnated');
    expectSolved(run(CYCLE, b, { m: 4 }), vec([0, 0, 0, 1]), 4);
  });

  it('meets an iteration limit exactly, and keeps its progress', () => {
    const limits = [...(nag ? [] : [0]), 1, 2, ...(method === 'gmres' ? [3] : [])];
    let errorBefore = Infinity;
    for (const maxIterations of limits) {
      const answer = run(T, t, { m: 2, tolerance: 1e-14, maxIterations });
      expect(answer).toMatchObject({ status: 'iteration-limit', iterations: maxIterations });
      expect(distance(answer.x, solution)).toBeLessThan(errorBefore);
      errorBefore = distance(answer.x, solution);
    }
  });

  only(!hermitian)('factorizes without a diagonal, and past a zero pivot', () => {
    const cases = [
      { A: NO_DIAGONAL, b: vec([4, 3]), x: vec([1, 2]) },
      { A: ZERO_PIVOT, b: vec([3, 6, 5]), x: solution },
    ];
    for (const { A, b, x } of cases) {
      const pivoted = run(A, b, { M: 'factor', pivoted: true });
      expectSolved(pivoted, x, 1);
      expect(pivoted.replacedPivots).toBe(0);
      const repaired = run(A, b, { M: 'factor' });
      expectSolved(repaired, x);
      expect(repaired.replacedPivots).toBeGreaterThan(0);
    }
  });

  only(hermitian)('repairs a negative pivot of a definite matrix, and says so', () => {
    const answer = run(NEGATIVE_PIVOT, vec([5, 11, 11, 5]), { M: 'factor' });
    expectSolved(answer, vec([1, 1, 1, 1]));
    expect(answer.replacedPivots).toBe(1);
  });
});

describe.each(cross({ method: METHODS, field: FIELDS, backend: BACKENDS }))(
  'an operator that fails: $method, $field, $backend',
  ({ method, field, backend }) => {
    const random = seeded(3);
    const A = operator(field, randomMatrix(random, field, 12, { hermitian: true }));
    const M = operator(field, diagonal(zeros(12).map(() => z(0.5))));
    const b = pack(field, randomVector(random, field, 12));

    it('ends the solve within the step, and leaves x finite', () => {
      const faults = cross({ which: [A, M], bad: [NaN, Infinity], at: [1, 2, 3, 4, 5, 6] });
      for (const { which, bad, at } of faults) {
        let calls = 0;
        const apply = (x: Float64Array, y: Float64Array) => {
          which.apply(x, y);
          if (++calls >= at) y[3] = bad;
        };
        const [matrix, preconditioner] = which === A ? [{ ...A, apply }, M] : [A, { ...M, apply }];
        const result = solve(matrix, b, { method, preconditioner, backend });
        expect(result.status).toBe('non-finite');
        expect(result.x.every(Number.isFinite)).toBe(true);
        expect(calls - at).toBeLessThanOrEqual(2);
      }
    });
  },
);
