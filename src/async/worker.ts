// The program of a worker. The build bundles it into a string, so that no bundler has a file to find.
import { host } from '../kernels/execution';
import { SparseMatrix } from '../matrix/sparse-matrix';
import type { SolveOptions } from '../solve/options';
import { BuiltPreconditioner } from '../solve/preconditioner';
import { solve } from '../solve/solve';
import { ANSWER } from './messages';
import type { Reply, Request, Watch } from './messages';

const port = (host.getBuiltinModule?.('node:worker_threads').parentPort ??
  globalThis) as unknown as MessagePort;

function reply(message: Reply, transfer: Transferable[] = []): void {
  port.postMessage(message, transfer);
}

function monitorFor(watch: Watch): SolveOptions['monitor'] {
  let calls = 0;
  return (progress) => {
    if (watch.kind === 'repeated') return ++calls >= watch.calls && 'stop';
    reply({ kind: 'progress', progress });
    if (watch.kind === 'unanswered') return undefined;
    // The wake-up for an answer that was seen without waiting may come late.
    while (Atomics.wait(watch.word, 0, ANSWER.pending) !== 'not-equal');
    return Atomics.exchange(watch.word, 0, ANSWER.pending) === ANSWER.stop && 'stop';
  };
}

function serve({ A, b, options, built, watch }: Request): void {
  try {
    const result = solve(SparseMatrix.adopt(A), b, {
      ...options,
      ...(built && { preconditioner: Object.setPrototypeOf(built, BuiltPreconditioner.prototype) }),
      monitor: watch && monitorFor(watch),
    });
    reply({ kind: 'result', result }, [result.x.buffer]);
  } catch (error) {
    const { name, message, stack } = error as Error;
    reply({ kind: 'error', error: { name, message, stack } });
  }
}

port.addEventListener('message', ({ data }) => serve(data));
