import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { orderRows } from '../../src/kernels/wasm/packing/order';
import { Governor } from '../../src/kernels/wasm/threads/governor';
import { slabOf, Tiling } from '../../src/kernels/wasm/threads/schedule';
import { build } from '../../src/solve/build';
import { gridMatrix } from './support';

/** Returns only if the process ends by itself, workers and all. */
function scenario(name, addressLimit) {
  const child = join(__dirname, 'threads-child.mjs');
  const env = { PATH: process.env.PATH };
  const limited = addressLimit ? ['sh', '-c', `ulimit -v ${addressLimit} && exec "$@"`, 'sh'] : [];
  const [command, ...args] = [...limited, process.execPath, child, name];
  return JSON.parse(execFileSync(command, args, { encoding: 'utf8', env, timeout: 25_000 }));
}

describe('an idle process', () => {
  it('ends its workers and gives its memory back, again and again', () => {
    expect(scenario('rests')).toEqual({ distinct: 1, made: 3, alive: [0, 0, 0], running: 0 });
  });

  it('keeps one memory while a prepared solver lives, and frees a forgotten one', () => {
    expect(scenario('owned')).toEqual({ distinct: 1, made: 1, alive: [1, 1, 0] });
  });
});

describe('worker threads', () => {
  it('give the same bits for every thread count', () => {
    const { results, started, tasksByWorkers } = scenario('counts');
    expect(results[0]).toEqual(Array(5).fill(expect.stringContaining('converged on simd')));
    expect(results[1]).toEqual(results[0]);
    expect(results[2]).toEqual(results[0]);
    expect(started).toBe(4);
    expect(tasksByWorkers).toBeGreaterThanOrEqual(500);
  });

  it('serve a solve inside another, with its own thread count, and restart neither', () => {
    expect(scenario('nested')).toEqual({ distinct: 1, repeats: 0, started: 4 });
  });

  it.runIf(process.platform === 'linux')('are not started without address space for them', () => {
    const { alone, used } = scenario('addresses');
    expect(scenario('addresses', used + 1_500_000).result).toBe(alone);
  });

  it('are not started for a small problem', () => {
    expect(scenario('small')).toEqual({ result: expect.stringContaining('converged'), started: 0 });
  });

  it('start by default for a large one, and sleep when it is done', () => {
    const { started, busyShare } = scenario('idle');
    expect(started).toBe(7);
    expect(busyShare).toBeLessThan(0.2);
  });

  it.each(['refused', 'crashesAtStart'])('are not waited for: %s', (name) => {
    const { alone, results } = scenario(name);
    expect(alone).toContain('converged');
    expect(results).toEqual([alone, alone]);
  });

  it('may die in the middle of a task, and are replaced', () => {
    const { alone, results, started, prepared } = scenario('diesInTask');
    expect([...results, prepared]).toEqual([alone, alone]);
    expect(started).toBe(2);
  });
});

function scheduleFactor(factor) {
  const position = new Int32Array(factor.n);
  return { position, ...orderRows(factor, position) };
}

/** For each task, all those that are over when it begins. */
function finishedBefore(tasks) {
  const finished = [];
  for (const { needs } of tasks)
    finished.push(new Set(needs.flatMap((need) => [need, ...finished[need]])));
  return finished;
}

describe('the schedule of a factor', () => {
  const factorOf = (sides, shape, recipe) =>
    build(gridMatrix(sides, 'real', shape), { kind: 'ilu', ...recipe }).form.factor;

  it.each([
    ['3-D', true, [30, 30, 30], {}, {}],
    ['2-D with fill', true, [200, 200], {}, { fill: 1 }],
    [
      'shuffled',
      true,
      [40, 40, 40],
      { shuffled: true },
      { dropTolerance: 0.01, pivoting: 'partial' },
    ],
    ['tridiagonal', false, [20_000], {}, {}],
  ])('lets a task read only what is finished: %s', (_, overlaps, sides, shape, recipe) => {
    const factor = factorOf(sides, shape, recipe);
    const { n, rowStart, columns } = factor;
    const { position, schedule } = scheduleFactor(factor);
    const tiling = new Tiling(n);
    const forward = schedule.forward();
    expect(schedule.overlaps).toBe(overlaps);
    for (const plan of [forward, schedule.backward(true)]) {
      const place = plan === forward ? position : position.map((p) => n - 1 - p);
      const taskAt = new Int32Array(n).fill(-1);
      plan.forEach(({ from, to }, t) =>
        taskAt.fill(t, tiling.rowsOf(from)[0], tiling.rowsOf(to)[0]),
      );
      expect(taskAt).not.toContain(-1);
      expect(plan.reduce((sum, { from, to }) => sum + to - from, 0)).toBe(tiling.count);
      const finished = finishedBefore(plan);

      let early = 0;
      for (let i = 0; i < n; i++) {
        for (const j of columns.subarray(rowStart[i], rowStart[i + 1])) {
          if (plan === forward ? j >= i : j <= i) continue;
          const [own, other] = [taskAt[position[i]], taskAt[position[j]]];
          if (!(place[j] < place[i] && (other === own || finished[own].has(other)))) early++;
        }
      }
      expect(early).toBe(0);
    }
  });

  it('keeps apart the slabs that scatter to the same sums, if asked to', () => {
    const tasks = scheduleFactor(factorOf([42, 42, 42], {}, {})).schedule.backward(false);
    const finished = finishedBefore(tasks);
    tasks.forEach(({ from }, t) => {
      const rivals = tasks
        .slice(0, t)
        .flatMap((task, k) => ((slabOf(task.from) - slabOf(from)) % 2 ? [] : k));
      expect(rivals.filter((k) => !finished[t].has(k))).toEqual([]);
    });
  });
});

describe('the governor', () => {
  /** The share of 1 ms jobs that it gives to the workers, when each stalls for that long. */
  function sharedPart(stall) {
    let clock = 0;
    const governor = new Governor(() => clock);
    let shared = 0;
    for (let job = 0; job < 5000; job++) {
      const allowed = governor.allowsThreads();
      clock += allowed ? 1 + stall : 1;
      if (allowed) governor.account(stall);
      shared += Number(allowed);
    }
    return shared / 5000;
  }

  it('keeps workers that help, and only probes those that stall', () => {
    expect(sharedPart(0.1)).toBe(1);
    expect(sharedPart(3)).toBeGreaterThan(0.002);
    expect(sharedPart(3)).toBeLessThan(0.02);
  });
});
