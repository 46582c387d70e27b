// Runs the scenario named on the command line against the built package, and prints what it saw.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import os from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import threads from 'node:worker_threads';
import { ilu, incompleteCholesky, prepare, solve, SparseMatrix } from '../../dist/src/index.js';
import { Governor } from '../../dist/src/kernels/wasm/threads/governor.js';

// Threads are capped at the cores, and a test must not depend on how many there are.
os.availableParallelism = () => 8;
// Nor on how busy they are: the governor would rest the workers that a scenario is waiting for.
Governor.prototype.allowsThreads = () => true;

const { Worker } = threads;
const tasksByWorkers = new Int32Array(new SharedArrayBuffer(4));
let [started, ended] = [0, 0];

/** Makes every worker run `beforeTask` ahead of each of its tasks. */
function watchWorkers(beforeTask = '') {
  const hook = `const counter = require('node:worker_threads').workerData.tasksByWorkers;
    const hook = () => { const tasks = Atomics.add(counter, 0, 1); ${beforeTask} };`;
  threads.Worker = class extends Worker {
    constructor(source, options) {
      const hooked = hook + source.replace('function perform(from, to) {', '$& hook();');
      super(hooked, { ...options, workerData: { ...options.workerData, tasksByWorkers } });
      started++;
      this.on('exit', () => ended++);
    }
  };
}

/** Watches the WebAssembly memories, and returns the function that lets an idle minute pass at once. */
function watchMemories(made) {
  const { Memory } = globalThis.WebAssembly;
  globalThis.WebAssembly.Memory = function (limits) {
    const memory = new Memory(limits);
    made.push(new WeakRef(memory));
    return memory;
  };
  const { setTimeout, performance } = globalThis;
  const now = performance.now.bind(performance);
  let skipped = 0;
  performance.now = () => now() + skipped;
  globalThis.setTimeout = (task, delay, ...args) => setTimeout(task, Math.min(delay, 20), ...args);
  const alive = () => made.filter((memory) => memory.deref()).length;
  return async (expected) => {
    skipped += 60_000;
    // A look keeps a memory alive until the end of its turn, so there must not be many.
    for (let wait = 300; wait < 5000; wait *= 2) {
      await sleep(wait);
      if (alive() <= expected) break;
    }
    return alive();
  };
}

/** With `stride`, the unknowns are scattered, so that every slab is coupled to every other. */
function system(side, field, hermitian, stride = 1) {
  const n = side ** 3;
  const [rows, columns, values] = [[], [], []];
  const put = (i, j, re, im) => {
    rows.push(i);
    columns.push(j);
    values.push(...(field === 'complex' ? [re, im] : [re]));
  };
  for (let i = 0; i < n; i++) {
    put(i, i, 6.5, 0);
    for (const step of [1, side, side * side]) {
      if (Math.floor(i / step) % side === 0) continue;
      put(i, i - step, -1, 0.2 * Math.sin(i));
      if (!hermitian) put(i - step, i, -0.9, 0.1);
    }
  }
  const grid = SparseMatrix.fromTriplets({ n, rows, columns, values, field, hermitian });
  const A = stride > 1 ? grid.permute(Array.from({ length: n }, (_, k) => (k * stride) % n)) : grid;
  const b = Float64Array.from({ length: (values.length / rows.length) * n }, (_, k) => Math.cos(k));
  const preconditioner = hermitian ? incompleteCholesky(A) : ilu(A);
  const summary = ({ status, x, backend }) =>
    `${status} on ${backend}: ${createHash('sha1').update(x).digest('hex')}`;
  const run = (options) => summary(solve(A, b, { preconditioner, ...options }));
  run.prepared = (options) => {
    const solver = prepare(A, { preconditioner, ...options });
    return () => summary(solver.solve(b));
  };
  return run;
}

/** Solves until workers have done some of the tasks, as they start in their own time. */
function untilShared(run) {
  const results = new Set();
  const enough = tasksByWorkers[0] + 50;
  for (let k = 0; k === 0 || tasksByWorkers[0] < enough; k++) {
    if (k === 200) throw new Error('no tasks of the workers were seen');
    results.add(run());
  }
  return [...results];
}

function withBrokenWorkers(replacement) {
  const run = system(36, 'complex', false);
  const alone = run({ threads: 1 });
  threads.Worker = replacement;
  return { alone, results: [run({ threads: 3 }), run({ threads: 3 })] };
}

const scenarios = {
  counts() {
    watchWorkers();
    const cases = [
      [system(36, 'complex', false), 'bicgstab'],
      [system(36, 'complex', true), 'cg'],
      [system(36, 'real', false), 'gmres'],
      [system(36, 'real', true, 7919), 'cg'],
      [system(36, 'complex', false, 7919), 'cgs'],
    ];
    const results = [1, 2, 5].map((count) =>
      cases.flatMap(([run, method]) => {
        const once = () => run({ method, threads: count });
        return count === 1 ? [once()] : untilShared(once);
      }),
    );
    return { results, started, tasksByWorkers: tasksByWorkers[0] };
  },

  /** With fewer threads than the solve before it, and than the one around it. */
  nested() {
    watchWorkers();
    const run = system(36, 'complex', false);
    const results = untilShared(() => run({ threads: 5 }));
    const iterations = [];
    const monitor = ({ iteration }) => {
      if (iterations.push(iteration) === 2) results.push(run({ threads: 2 }));
    };
    results.push(run({ threads: 5, monitor }));
    const repeats = iterations.length - new Set(iterations).size;
    return { distinct: new Set(results).size, repeats, started };
  },

  /** Also tells the address space in use, in kB, with WebAssembly memory but no worker. */
  async addresses() {
    const run = system(36, 'complex', false);
    const alone = run({ threads: 1 });
    const used = Number(/VmSize:\s+(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
    const result = run({ threads: 8 });
    await sleep(200);
    return { alone, result, used };
  },

  small() {
    watchWorkers();
    return { result: system(2, 'complex', false)({ threads: 4 }), started };
  },

  async idle() {
    watchWorkers();
    const run = system(36, 'complex', false);
    untilShared(() => run());
    await sleep(1000);
    const before = process.cpuUsage();
    await sleep(500);
    const { user, system: kernel } = process.cpuUsage(before);
    return { started, busyShare: (user + kernel) / 500_000 };
  },

  async rests() {
    watchWorkers();
    const [made, alive, results] = [[], [], new Set()];
    const idle = watchMemories(made);
    const run = system(36, 'complex', false);
    for (let round = 0; round < 3; round++) {
      results.add(run({ threads: 2 }));
      alive.push(await idle(0));
    }
    return { distinct: results.size, made: made.length, alive, running: started - ended };
  },

  async owned() {
    const [made, alive, results] = [[], [], new Set()];
    const idle = watchMemories(made);
    const run = system(36, 'complex', false);
    const kept = [run.prepared({ threads: 2 })];
    for (let round = 0; round < 3; round++) {
      results.add(run({ threads: 2 })).add(kept[0]());
      if (round === 2) kept.pop();
      alive.push(await idle(kept.length));
    }
    return { distinct: results.size, made: made.length, alive };
  },

  refused: () =>
    withBrokenWorkers(function () {
      throw new Error('no more threads');
    }),

  crashesAtStart: () =>
    withBrokenWorkers(
      class extends Worker {
        constructor(_source, options) {
          super('throw new Error("broken")', options);
        }
      },
    ),

  diesInTask() {
    const run = system(36, 'complex', false);
    const alone = run({ threads: 1 });
    watchWorkers('if (tasks === 20) process.exit();');
    const onSpoiltMemory = run.prepared({ threads: 2 });
    return {
      alone,
      results: untilShared(() => run({ threads: 2 })),
      prepared: onSpoiltMemory(),
      started,
    };
  },
};

console.log(JSON.stringify(await scenarios[process.argv[2]]()));
