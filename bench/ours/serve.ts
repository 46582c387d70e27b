import { readSync, writeSync } from 'node:fs';
import type { Greeting, Reply } from '../harness/child';

export function send(message: Greeting | Reply): void {
  writeSync(1, `${JSON.stringify(message)}\n`);
}

/** The child's side of harness/child.ts. Like a ported program, it never returns to the event loop. */
export function serve(run: () => Reply): void {
  // What loading left behind must be gone before memory is counted. Buffers are freed off-thread.
  gc!();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  gc!();
  send({});
  while (readSync(0, Buffer.alloc(1)) > 0) send(run());
}

export function secondsFor(work: () => void): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}
