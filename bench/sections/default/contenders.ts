import { rmSync } from 'node:fs';
import { petsc } from '../../harness/peers';
import type { Entrant } from '../../harness/race';
import type { Loaded, Session } from '../../harness/session';
import { readVector } from '../../problems/file';
import { multiply, TOLERANCE } from '../../problems/system';

/** The default of `solve`: ‖b − Ax‖₂ over ‖b‖₂. */
const RELATIVE_RESIDUAL = 1e-8;
/** PETSc stops by its recurrence, which rounding may leave a little short of the true residual. */
const SLACK = 1.05;

const norm = (x: Float64Array): number => Math.sqrt(x.reduce((sum, v) => sum + v * v, 0));

/** The race holds a check to TOLERANCE, so this gives the relative residual in those units. */
export function checker({ system, files: [, solution] }: Loaded): () => number {
  return () => {
    const { b } = system;
    const residual = multiply(system, readVector(solution, b.length)).map((v, k) => b[k] - v);
    rmSync(solution);
    return (norm(residual) / norm(b)) * (TOLERANCE / (SLACK * RELATIVE_RESIDUAL));
  };
}

/** `solve` with no options, or with multigrid by name and the method that the peers have. */
export function ours({ workshop }: Session, name: 'solve' | 'multigrid', loaded: Loaded): Entrant {
  const method = loaded.system.definite ? { method: 'cg' } : { method: 'bicgstab', degree: 1 };
  const options = name === 'solve' ? {} : { ...method, preconditioner: { kind: name } };
  const command = [...workshop.nodeProgram('unaided'), ...loaded.files, JSON.stringify(options)];
  return { name, launch: { command }, check: checker(loaded) };
}

const BOOMER = ['coarsen_type HMIS', 'interp_type ext+i', 'P_max 4'];

export const PRECONDITIONERS = {
  hypre: () => `-pc_type hypre ${BOOMER.map((o) => `-pc_hypre_boomeramg_${o}`).join(' ')}`,
  GAMG: () => '-pc_type gamg',
  ILU: (ranks: number) => (ranks === 1 ? '-pc_type ilu' : '-pc_type bjacobi -sub_pc_type ilu'),
};

export function peer(kind: keyof typeof PRECONDITIONERS, ranks: number, loaded: Loaded): Entrant {
  const { system, files } = loaded;
  const name = `${kind}, ${ranks === 1 ? '1 rank' : `${ranks} ranks`}`;
  const options = [
    `-no_signal_handler -own_test -ksp_rtol ${RELATIVE_RESIDUAL} -ksp_norm_type unpreconditioned`,
    system.definite ? '-ksp_type cg' : '-ksp_type bcgs -ksp_pc_side right',
    PRECONDITIONERS[kind](ranks),
  ].flatMap((words) => words.split(' '));
  try {
    const { command, env } = petsc(ranks).program(system);
    const launch = { command: [...command, ...files, '0', ...options], env };
    return { name, launch, check: checker(loaded) };
  } catch (error) {
    return { name, launch: error as Error };
  }
}
