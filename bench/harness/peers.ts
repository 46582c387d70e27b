import { join } from 'node:path';
import type { System } from '../problems/system';
import type { Launch } from './child';
import { type Entrant, race, type Result } from './race';
import { LARGE, type Loaded, type Method, type Session } from './session';
import { BENCH, tool, type Workshop } from './workshop';

/** Another library. Its program takes the two files, an iteration count, then a setting's arguments. */
export interface Peer {
  /** The settings worth trying, by name, likeliest first. None if it does not run the method. */
  settings(method: Method, system: System): Record<string, string[]>;
  /** @throws if the library is not installed. */
  program(workshop: Workshop, system: System): Launch;
}

const ONE_THREAD = { OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };

/** Open MPI on this machine alone, through shared memory. */
const LOCAL_MPI = {
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self,vader',
  OMPI_MCA_oob_tcp_if_include: 'lo',
  OMPI_MCA_ess_singleton_isolated: '1',
};

function source(name: string): string {
  return join(BENCH, 'peers', name);
}

export function petsc(ranks: number): Peer {
  const factor = (type: string): string =>
    ranks === 1 ? `-pc_type ${type}` : `-pc_type bjacobi -sub_pc_type ${type}`;
  const block = ranks === 1 ? '' : 'block ';
  return {
    settings(method, { width }) {
      const solver = { bicgstab: 'bcgs', gmres: 'gmres -ksp_gmres_restart 30', cg: 'cg' }[method];
      const choices: Record<string, string> = {};
      if (method === 'cg') {
        // PETSc's ICC is for symmetric matrices; on a Hermitian one, ILU(0) is the same factor.
        choices['ILU(0)'] = factor('ilu');
        if (width === 1) choices['ICC(0)'] = factor('icc');
        if (width === 1) choices['ICC(0), SBAIJ'] = `${factor('icc')} -sbaij`;
      } else {
        choices['ILU(0), right'] = `${factor('ilu')} -ksp_pc_side right`;
        choices['ILU(0), left'] = `${factor('ilu')} -ksp_pc_side left`;
      }
      return Object.fromEntries(
        Object.entries(choices).map(([name, options]) => [
          block + name,
          `-no_signal_handler -ksp_type ${solver} ${options}`.split(' '),
        ]),
      );
    },
    program(workshop, { width }) {
      const field = width === 1 ? 'real' : 'complex';
      const program = workshop.once(`petsc-${field}`, (path) => {
        // By path, since the bare name means whichever field is the system's default.
        const flags = tool('pkg-config', [
          ...['--cflags', '--libs'],
          `/usr/lib/petscdir/petsc-${field}/lib/pkgconfig/PETSc.pc`,
        ]);
        tool('mpicc', ['-O2', source('petsc.c'), '-o', path, ...flags.split(/\s+/), '-lm']);
      });
      const launcher = ranks === 1 ? [] : ['mpirun', '--allow-run-as-root', '-n', `${ranks}`];
      return { command: [...launcher, program], env: { ...ONE_THREAD, ...LOCAL_MPI } };
    },
  };
}

/** Eigen and SciPy show no iterate inside a GMRES cycle, so neither can be stopped fairly there. */
function settingsWithoutGmres(method: Method, factorization: string): Record<string, string[]> {
  if (method === 'gmres') return {};
  return {
    Jacobi: [method, 'jacobi'],
    none: [method, 'none'],
    [factorization]: [method, 'incomplete'],
  };
}

export const eigen: Peer = {
  settings: (method) => settingsWithoutGmres(method, method === 'cg' ? 'IC' : 'ILUT'),
  program(workshop, { width }) {
    const program = workshop.once(`eigen-${width}`, (path) =>
      tool('g++', [
        ...['-O3', '-march=native', '-fcx-limited-range', '-DNDEBUG', '-std=c++17'],
        `-DSCALAR=${width === 1 ? 'double' : 'std::complex<double>'}`,
        tool('pkg-config', ['--cflags', 'eigen3']),
        ...[source('eigen.cpp'), '-o', path],
      ]),
    );
    return { command: [program] };
  },
};

export const scipy: Peer = {
  settings: (method) => settingsWithoutGmres(method, 'ILUT'),
  program: () => ({ command: ['/usr/bin/python3', source('scipy_peer.py')], env: ONE_THREAD }),
};

/** A trial that checks every iterate takes up to this many times as long as the bare solve. */
const CHECKING_SLOWDOWN = 3;
/** The winner of trials this long also stands for the large problems of its family. */
const TELLING_SECONDS = 0.1;

/**
 * Tries each setting in a process of its own, which checks the backward error after every
 * iteration. The fastest, net of those checks, is entered with exactly the iterations it needed.
 */
export async function calibrated(
  session: Session,
  name: string,
  peer: Peer,
  { system, files, check, family, fullSize }: Loaded,
  method: Method,
): Promise<Entrant | undefined> {
  const settings = peer.settings(method, system);
  const key = [name, family, method].join();
  const known = fullSize >= LARGE && session.bestSettings.get(key);
  const candidates = known ? [known] : Object.keys(settings);
  if (candidates.length === 0) return undefined;

  let program: Launch;
  try {
    program = peer.program(session.workshop, system);
  } catch (error) {
    return { name, launch: error as Error };
  }
  const entrant = (setting: string, iterations: number): Entrant => {
    const command = [...program.command, ...files, `${iterations}`, ...settings[setting]];
    return { name, setting, launch: { ...program, command }, check };
  };

  const trials: Result[] = [];
  let best: Result | undefined;
  for (const setting of candidates) {
    const limit = best ? 1 + CHECKING_SLOWDOWN * best.seconds : session.options.timeLimit;
    const [trial] = await race([entrant(setting, 0)], 0, limit);
    if (trial.seconds < (best?.seconds ?? Infinity)) best = trial;
    trials.push(trial);
    const outcome =
      trial.failure ?? `${trial.iterations} iterations, ${trial.seconds.toFixed(3)} s`;
    console.error(`    trial of ${name}, ${setting}: ${outcome}`);
  }
  if (!best) return { name, launch: new Error(trials[0].failure) };
  if (best.seconds >= TELLING_SECONDS) session.bestSettings.set(key, best.setting!);
  return entrant(best.setting!, best.iterations);
}
