// Run with --expose-gc. Takes turns among 300 reverse-communication solves, stops every second
// one early, and prints how the others compare with solving alone and what memory stays in use.
import { setImmediate } from 'node:timers/promises';
import { range } from '../support/dense';
import { FIELDS, HERMITIAN_METHODS, METHODS } from '../support/systems';
import { randomMatrix, randomVector, seeded } from '../support/systems';
import { programFor, succeed } from './faces';

function started(k: number) {
  const [random, field, method] = [seeded(k), FIELDS[(k >> 1) % 2], METHODS[(k >> 2) % 6]];
  const A = randomMatrix(random, field, 12, { hermitian: HERMITIAN_METHODS.includes(method) });
  const program = programFor({ field, method, A, b: randomVector(random, field, 12), m: 4 });
  succeed(program, 'setUp');
  return program;
}

function interleave() {
  const programs = range(300).map(started);
  for (let turn = 0, live = range(300); live.length > 0; turn++) {
    for (const k of live) {
      succeed(programs[k], 'iterate');
      programs[k].serve();
    }
    live = live.filter((k) => programs[k].v.irevcm.value !== 4 && (k % 2 === 0 || turn < k % 5));
  }
  const finished = range(300).filter((k) => programs[k].v.irevcm.value === 4);
  const differing = finished.filter((k) => {
    const alone = started(k);
    alone.loop();
    return String(alone.v.u) !== String(programs[k].v.u);
  });
  const heldBytes = process.memoryUsage().arrayBuffers;
  for (const program of programs.filter(({ v }) => v.irevcm.value !== 4)) {
    program.v.irevcm.value = 6;
    program.call('iterate');
  }
  return { finished: finished.length, differing: differing.length, heldBytes };
}

async function bytesInUse(): Promise<number> {
  for (let pass = 0; pass < 3; pass++) {
    gc!();
    await setImmediate();
  }
  return process.memoryUsage().arrayBuffers;
}

void bytesInUse().then(async (before) => {
  const report = interleave();
  console.log(JSON.stringify({ ...report, leakedBytes: (await bytesInUse()) - before }));
});
