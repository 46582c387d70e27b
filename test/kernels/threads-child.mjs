// Runs the scenario named on the command line against the built package, and prints what it saw.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import os from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import threads from 'node:worker_threads';
import { ilu, incompleteCholesky, solve, SparseMatrix } from '../../dist/src/index.js';

// Threads are capped at the cores, and a test must not depend on how many there are.
os.availableParallelism = () => 8;

const { Worker } = threads;
const tasksByWorkers = new Int32Array(new SharedArrayBuffer(4));
let started = 0;

/** Makes every worker run `beforeTask` ahead of each of its tasks. */
function watchWorkers(beforeTask = '') {
  const hook = `const counter = require('node:worker_threads').workerData.tasksByWorkers;
    const hook = () => { const tasks = Atomics.add(counter, 0, 1); ${beforeTask} };`;
  threads.Worker = class extends Worker {
    constructor(source, options) {
      const hooked = hook + source.replace('(from, to) =>', '(from, to) => hook() ??');
      super(hooked, { ...options, workerData: { ...options.workerData, tasksByWorkers } });
      started++;
    }
  };
}

function system(side, field, hermitian) {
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
  const A = SparseMatrix.fromTriplets({ n, rows, columns, values, field, hermitian });
  const b = Float64Array.from({ length: (values.length / rows.length) * n }, (_, k) => Math.cos(k));
  const preconditioner = hermitian ? incompleteCholesky(A) : ilu(A);
  return (options) => {
    const { status, x, backend } = solve(A, b, { preconditioner, ...options });
    return `${status} on ${backend}: ${createHash('sha1').update(x).digest('hex')}`;
  };
}

/** Solves until workers have done some of the tasks, as they start in their own time. */
function untilShared(run) {
  const results = new Set();
  const enough = tasksByWorkers[0] + 50;
  for (let k = 0; k < 200 && (k === 0 || tasksByWorkers[0] < enough); k++) results.add(run());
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
    return { alone, results: untilShared(() => run({ threads: 2 })), started };
  },
};

console.log(JSON.stringify(await scenarios[process.argv[2]]()));
