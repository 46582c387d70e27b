// Turns a library's own threads off while we call it.
import { host } from '../execution';

export interface ThreadCount {
  /** Sets the count, and returns what it was. */
  exchange(count: number): number;
  /** There is one count for the whole process, rather than one for each calling thread. */
  readonly shared: boolean;
}

const CHANNEL = 'sparse-f11: a worker uses BLAS';

export function withThreadsOff(count: ThreadCount): <Result>(task: () => Result) => Result {
  const mayRestore = count.shared ? soleUse(count) : () => true;
  return (task) => {
    const before = count.exchange(1);
    try {
      return task();
    } finally {
      if (mayRestore()) count.exchange(before);
    }
  };
}

/**
 * Whether no other thread can be in a solve, whose bits a restored count would change. Threads share
 * no memory in which to count their solves. So a worker turns the count down for good, and says so.
 */
function soleUse(count: ThreadCount): () => boolean {
  const threads = host.getBuiltinModule!('node:worker_threads');
  const channel = new threads.BroadcastChannel(CHANNEL);
  if (!threads.isMainThread) {
    // In this order, as a main thread that begins to listen too late then finds nothing to restore.
    count.exchange(1);
    channel.postMessage(true);
    channel.close();
    return () => false;
  }
  let sole = true;
  channel.onmessage = () => (sole = false);
  channel.unref?.();
  return () => (sole &&= !threads.receiveMessageOnPort(channel as never));
}
