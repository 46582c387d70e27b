// A worker that runs worker.ts, in Node or in a browser.
import { homeFile, host } from '../kernels/execution';
import type { Reply, Request } from './messages';
import { programs, SOURCE } from './worker.generated';

export interface Listener {
  onReply(reply: Reply): void;
  onDeath(error: Error): void;
}

export interface Thread {
  post(request: Request, transfer: ArrayBuffer[]): void;
  /** Whether it keeps the process alive. */
  hold(held: boolean): void;
  /** Interrupts whatever it is doing. */
  end(): void;
}

/** @throws Error if the host has no workers, or forbids them. */
export function startThread(listener: Listener): Thread {
  // The WebAssembly is handed over, so that a bundle holds it once.
  const script = `(${SOURCE})(${JSON.stringify(programs)}, ${JSON.stringify(homeFile())})`;
  try {
    return (host.getBuiltinModule ? startInNode : startInBrowser)(script, listener);
  } catch (cause) {
    throw new Error(`solveAsync cannot start a worker: ${(cause as Error).message}`, { cause });
  }
}

function death(reason: string, cause?: unknown): Error {
  return new Error(`the worker of solveAsync has died: ${reason}`, { cause });
}

function startInNode(script: string, { onReply, onDeath }: Listener): Thread {
  const { Worker } = host.getBuiltinModule!('node:worker_threads');
  // The caller's flags and preloaded modules are not meant for it.
  const worker = new Worker(script, { eval: true, execArgv: [], env: {} })
    .on('message', onReply)
    .on('error', (error) => onDeath(death(error.message, error)))
    .on('exit', (code) => onDeath(death(`it exited with code ${code}`)));
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    hold: (held) => (held ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
}

const UNLOADED = "it was not loaded. A content security policy must allow 'worker-src blob:'";

function startInBrowser(script: string, { onReply, onDeath }: Listener): Thread {
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(url);
  worker.onmessage = ({ data }) => onReply(data);
  worker.onmessageerror = () => onDeath(death('its reply could not be read'));
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath(death(event.message ?? UNLOADED));
  };
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    hold() {},
    end() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}
