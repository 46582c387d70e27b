import type { Task } from '../ours/task';
import type { Entrant } from './race';
import type { Loaded, Session } from './session';

/** The library's settings, and those of its process. */
export interface Configuration {
  threads?: number;
  backend?: 'simd' | 'portable';
  blas?: 'auto';
  /** A list for taskset. */
  cores?: string;
  nodeOptions?: string;
}

export function environment(configuration: Configuration): Record<string, string> {
  const { threads, backend, blas, nodeOptions } = configuration;
  return {
    ...(nodeOptions && { NODE_OPTIONS: nodeOptions }),
    ...(threads && { SPARSE_F11_THREADS: `${threads}` }),
    ...(backend && { SPARSE_F11_BACKEND: backend }),
    ...(blas && { SPARSE_F11_BLAS: blas }),
  };
}

/** This library. */
export function ours(
  session: Session,
  name: string,
  { system, files, check }: Loaded,
  task: Task,
  configuration: Configuration = {},
): Entrant {
  const pin = configuration.cores ? ['taskset', '--cpu-list', configuration.cores] : [];
  const program = session.workshop.nodeProgram('solver');
  const command = [...pin, ...program, ...files, JSON.stringify(task)];
  const setting = `${system.definite ? 'IC' : 'ILU'}(${task.fill ?? 0})`;
  return { name, setting, launch: { command, env: environment(configuration) }, check };
}
