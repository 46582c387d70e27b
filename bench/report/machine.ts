import { availableParallelism, cpus, totalmem, type } from 'node:os';

export function describeMachine(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  const cores = `${availableParallelism()} cores of ${cpus()[0].model.trim()}`;
  return `${cores}, ${memory}, ${type()} ${process.arch}, Node ${process.versions.node}`;
}
