// What the launcher says of the job, before any MPI library is loaded.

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
