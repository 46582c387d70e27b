import { getEventListeners, once } from 'node:events';
import { describe, expect, it, vi } from 'vitest';
import * as core from '../../src';
import { grid, stokes } from '../support/families';

const { InputError, solve, solveAsync } = core;

const A = grid(12, 4.5, 0.2);
const b = Float64Array.from({ length: A.n }, (_, i) => Math.cos(i));

/** One application of this takes hours, in which the solver calls no monitor. */
const ENDLESS = { method: 'gmres', preconditioner: { kind: 'jacobi', sweeps: 2e9 } } as const;

const ones = (M) => new Float64Array((M.field === 'real' ? 1 : 2) * M.n).fill(1);

/** Starts a solve, and waits for its first report. */
async function started(M, options) {
  let promise;
  await new Promise((monitor) => (promise = solveAsync(M, ones(M), { ...options, monitor })));
  return { promise };
}

describe('solveAsync gives the result of solve', () => {
  const positive = grid(9, 4.5);
  const used = core.ilu(A, { fill: 1, ordering: 'rcm' });
  used.apply(b);

  it.each([
    ['with no options', A, undefined],
    ['for a complex matrix on SIMD', grid(60, 5, 0.3).toComplex(), {}],
    ['for a posted matrix', structuredClone(A), {}],
    ['for an empty matrix', grid(0, 1), {}],
    ['with a recipe', A, { preconditioner: { kind: 'schwarz', blocks: [[...b.keys()]] } }],
    ['with a direct recipe', A, { preconditioner: { kind: 'direct' }, backend: 'simd' }],
    ['with a multigrid recipe', grid(40, 4), { preconditioner: { kind: 'multigrid' } }],
    ['for a system that the plan gives to a direct solver', stokes(12, 2), {}],
    ['with a built ILU that has been used', A, { preconditioner: used }],
    ['with a built Cholesky', positive, { preconditioner: core.incompleteCholesky(positive) }],
    ['with built Jacobi sweeps', A, { preconditioner: core.jacobi(A, { sweeps: 2 }) }],
    ['with arrays as options', A, { x0: [...b], weights: b.map(Math.abs), criterion: 'backward' }],
    ['when that fails', A, { preconditioner: 'none', maxIterations: 2 }],
  ])('%s', async (_, M, options) => {
    expect(await solveAsync(M, ones(M), options)).toEqual(solve(M, ones(M), options));
  });

  it('under the environment of the call, though its worker is older', async () => {
    vi.stubEnv('SPARSE_F11_BACKEND', 'simd');
    const promise = solveAsync(A, b);
    vi.unstubAllEnvs();
    expect((await promise).backend).toBe('simd');
    expect((await solveAsync(A, b)).backend).toBe('portable');
  });

  it('for more solves at once than there are workers, from the arguments as they were', async () => {
    const [rhs, x0] = [b.slice(), new Float64Array(new SharedArrayBuffer(8 * A.n))];
    const before = structuredClone(A);
    const runs = Array.from({ length: 40 }, (_, k) => {
      [rhs[k], x0[k]] = [k, -k];
      return { expected: solve(A, rhs, { x0 }), promise: solveAsync(A, rhs, { x0 }) };
    });
    for (const { expected, promise } of runs) expect(await promise).toEqual(expected);
    expect([structuredClone(A), rhs.length]).toEqual([before, A.n]);
  });
});

describe('the monitor', () => {
  it.each([
    ['converged', -1],
    ['stopped', 0],
    ['stopped', 4],
  ])('sees what it would in solve, which has %s (%i)', async (status, last) => {
    async function watch(solver) {
      const seen = [];
      const monitor = (progress) => (seen.push(progress), progress.iteration === last && 'stop');
      return { result: await solver(A, b, { preconditioner: 'none', monitor }), seen };
    }
    const actual = await watch(solveAsync);
    expect(actual.result.status).toBe(status);
    expect(actual).toEqual(await watch(solve));
  });

  it('may throw, which rejects the promise', async () => {
    const error = new SyntaxError('from the monitor');
    const monitor = () => {
      throw error;
    };
    await expect(solveAsync(A, b, { monitor })).rejects.toBe(error);
  });
});

describe('a signal', () => {
  it('that has been aborted rejects with its reason', async () => {
    await expect(solveAsync(A, b, { signal: AbortSignal.abort('why') })).rejects.toBe('why');
  });

  it('is let go by a solve that ends', async () => {
    const { signal } = new AbortController();
    await solveAsync(A, b, { signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  it('may be aborted by the monitor, which is not called again', async () => {
    const controller = new AbortController();
    const monitor = vi.fn(() => controller.abort());
    const promise = solveAsync(A, b, { signal: controller.signal, monitor });
    await expect(promise).rejects.toMatchObject({ name: 'AbortError' });
    await solveAsync(A, b);
    expect(monitor).toHaveBeenCalledOnce();
  });

  it('ends its own solves, running or waiting, and no other', async () => {
    const controllers = Array.from({ length: 3 }, () => new AbortController());
    const doomed = controllers.flatMap(({ signal }) =>
      [1, 2, 3].map(() => solveAsync(A, b, { ...ENDLESS, signal }).catch((reason) => reason)),
    );
    const spared = solveAsync(A, b);
    for (const controller of controllers.toReversed()) controller.abort('why');
    expect(await Promise.all(doomed)).toEqual(Array(9).fill('why'));
    expect((await spared).status).toBe('converged');
  });
});

describe('a worker', () => {
  it('leaves the event loop free, and other solves too', async () => {
    const controller = new AbortController();
    const { promise } = await started(A, { ...ENDLESS, signal: controller.signal });
    expect((await solveAsync(A, b)).status).toBe('converged');
    controller.abort('why');
    await expect(promise).rejects.toBe('why');
  });

  it('that dies rejects its promise, and is replaced', async () => {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const posted = vi.spyOn(Worker.prototype, 'postMessage');
    const { promise } = await started(A, ENDLESS);
    await solveAsync(A, b);
    const [busy, idle] = posted.mock.contexts;
    posted.mockRestore();

    void busy.terminate();
    await expect(promise).rejects.toThrow('the worker of solveAsync has died');
    void idle.terminate();
    await once(idle, 'exit');
    expect((await solveAsync(A, b)).status).toBe('converged');
  });
});

describe('solveAsync rejects with an InputError', () => {
  const operator = { n: A.n, field: 'real', apply: (x, y) => y.set(x) };

  it.each([
    ['A is null', [null, b]],
    ['b.length is 1', [A, [1]]],
    ['options is null', [A, b, null]],
    ['tolerance is 2', [A, b, { tolerance: 2 }]],
    ["unknown key 'tol'", [A, b, { tol: 1 }]],
    ['x0[1] is NaN', [A, b, { x0: b.with(1, NaN) }]],
    ['monitor is 1', [A, b, { monitor: 1 }]],
    ['signal is of type AbortController', [A, b, { signal: new AbortController() }]],
    ['preconditioner.fill is', [A, b, { preconditioner: { kind: 'ilu', fill: () => 1 } }]],
    ['diagonal', [grid(2, 0), [1, 1, 1, 1], { preconditioner: { kind: 'jacobi' } }]],
    ['A works only on this thread', [operator, b]],
    ['preconditioner works only on this thread', [A, b, { preconditioner: operator }]],
    ["the recipe { kind: 'direct' }", [A, b, { preconditioner: core.factorize(A) }]],
    ["the recipe { kind: 'multigrid' }", [A, b, { preconditioner: core.multigrid(A) }]],
  ])('%s', async (message, args) => {
    const error = await solveAsync(...args).catch((reason) => reason);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  });
});
