// What the launcher says of the job, before any MPI library is loaded.
import { fstatSync, writeSync } from 'node:fs';

export type Family = 'Open MPI' | 'MPICH';

export interface Launch {
  /** Absent under a launcher that serves both, such as srun, or under none. */
  readonly family?: Family;
  readonly size: number;
}

/** Whether this is the first rank on its machine, or no rank at all. */
export function isFirstOnMachine(env = process.env): boolean {
  return (
    Number(env.OMPI_COMM_WORLD_LOCAL_RANK ?? env.MPI_LOCALRANKID ?? env.SLURM_LOCALID ?? 0) === 0
  );
}

export function describeLaunch(env = process.env): Launch {
  if (env.OMPI_COMM_WORLD_SIZE)
    return { family: 'Open MPI', size: Number(env.OMPI_COMM_WORLD_SIZE) };
  const size = Number(env.PMI_SIZE ?? env.SLURM_STEP_NUM_TASKS ?? 1);
  return env.MPI_LOCALNRANKS ? { family: 'MPICH', size } : { size };
}

/**
 * For a rank that fails before MPI has started. MPICH's launcher would let the others wait for it for ever,
 * as it ends a job only for a rank that has greeted it.
 */
export function greetLauncher(env = process.env): void {
  const socket = Number(env.PMI_FD);
  try {
    if (describeLaunch(env).family === 'MPICH' && fstatSync(socket).isSocket())
      writeSync(socket, 'cmd=init pmi_version=1 pmi_subversion=1\n');
  } catch {
    // This is a rank's child, which has its variables but not its socket.
  }
}
