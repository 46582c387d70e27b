// What the machine has room for.
import { host } from '../../execution';

/** V8 reserves about 600 MB for a worker. The rest is left to the caller. */
const WORKER_ADDRESS_BYTES = 2 ** 30;

export function coreCount(): number {
  return host.getBuiltinModule?.('node:os').availableParallelism() ?? 1;
}

/** The machine's memory. Infinite where the host does not tell, or forbids asking, as Deno may. */
export function machineBytes(): number {
  try {
    return host.getBuiltinModule!('node:os').totalmem();
  } catch {
    return Infinity;
  }
}

/**
 * The workers that fit under `ulimit -v`. This must be known beforehand, because V8 aborts the whole
 * process if it cannot reserve addresses for one.
 */
export function workersThatFit(): number {
  return Math.floor(freeAddressBytes() / WORKER_ADDRESS_BYTES);
}

/** What `ulimit -v` leaves of the address space. */
export function freeAddressBytes(): number {
  const limit = procFigure('limits', /^Max address space\s+(\d+)/m);
  if (limit === undefined) return Infinity;
  return limit - 1024 * (procFigure('status', /^VmSize:\s+(\d+)/m) ?? 0);
}

/** A number that Linux reports about this process. Nothing if it is unlimited or unknown. */
function procFigure(file: string, pattern: RegExp): number | undefined {
  try {
    const text = host.getBuiltinModule!('node:fs').readFileSync(`/proc/self/${file}`, 'latin1');
    const match = pattern.exec(text);
    return match ? Number(match[1]) : undefined;
  } catch {
    return undefined;
  }
}
