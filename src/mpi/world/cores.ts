// How the ranks on one machine share its cores.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { identityOrder } from '../../kernels/storage';
import { coreCount } from '../../kernels/wasm/threads/limits';
import type { Communicator } from './communicator';

/** The cores that this process may run on, which the launcher has perhaps bound it to. */
function allowedCores(): number[] {
  try {
    const [, list] = /^Cpus_allowed_list:\s*(\S+)/m.exec(
      readFileSync('/proc/self/status', 'latin1'),
    )!;
    return list.split(',').flatMap((range) => {
      const [first, last = first] = range.split('-').map(Number);
      return [...identityOrder(last - first + 1, first)];
    });
  } catch {
    return [...identityOrder(coreCount())];
  }
}

/** This rank's share, if each core is divided among the ranks that may run on it. */
export function shareOfCores(communicator: Communicator): number {
  const machine = createHash('sha256').update(hostname()).digest().readUIntBE(0, 6);
  const data = Float64Array.from(allowedCores());
  const neighbours = [...communicator.gather([machine])].flatMap((other, rank) =>
    other === machine ? { rank, data } : [],
  );
  const claims: number[] = [];
  for (const neighbour of communicator.deliver(neighbours)) {
    for (const core of neighbour.data) claims[core] = (claims[core] ?? 0) + 1;
  }
  const share = data.reduce((sum, core) => sum + 1 / claims[core], 0);
  // A container's quota may be less than the cores that it shows.
  return share * Math.min(1, coreCount() / data.length);
}
