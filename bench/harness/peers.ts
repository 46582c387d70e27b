import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plan } from '../cases';
import type { System } from '../problems/system';
import { cached } from './cache';
import type { Launch } from './child';
import type { Method } from './session';
import { BENCH, tool } from './workshop';

/** Another library. Its program takes the two files, an iteration count, then a setting's arguments. */
export interface Peer {
  /** The settings worth trying, by name, likeliest first. None if it does not run the task. */
  settings(task: Plan['task'], system: System): Record<string, string[]>;
  /** @throws if the library is not installed. */
  program(system: System): Launch;
}

/** Debian's, which has its SciPy. */
export const PYTHON = '/usr/bin/python3';

export const ONE_THREAD = { OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };

/** Open MPI on this machine alone, through shared memory. */
export const LOCAL_MPI = {
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self,vader',
  OMPI_MCA_oob_tcp_if_include: 'lo',
  OMPI_MCA_ess_singleton_isolated: '1',
};

function source(name: string): string {
  return join(BENCH, 'peers', name);
}

/** A peer's program, which is compiled again only if its source or its flags have changed. */
export function compiled(compiler: string, file: string, flags: string[]): string {
  const texts = [file, 'system.h', 'direct.h'].map((name) => readFileSync(source(name), 'utf8'));
  return cached(file.split('.')[0], [texts, flags], (path) =>
    tool(compiler, [source(file), '-o', path, ...flags]),
  );
}

export function petsc(ranks: number): Peer {
  const [block, outer, inner] =
    ranks === 1 ? ['', '', '-pc'] : ['block ', '-pc_type bjacobi ', '-sub_pc'];
  return {
    settings({ method, fill = 0, solves = 1 }, { width }) {
      // Told how much fill to expect, as we are by `la`, PETSc need not grow its arrays.
      const levels = `${inner}_factor_levels ${fill} ${inner}_factor_fill ${1 + 2 * fill}`;
      const [ilu, icc] = ['ilu', 'icc'].map((type) => `${outer}${inner}_type ${type} ${levels}`);
      const solver = { bicgstab: 'bcgs', gmres: 'gmres -ksp_gmres_restart 30', cg: 'cg' }[method];
      const choices: Record<string, string> = {};
      if (method === 'cg') {
        // PETSc's ICC is for symmetric matrices; on a Hermitian one, ILU is the same factor.
        choices[`ILU(${fill})`] = ilu;
        if (width === 1) choices[`ICC(${fill})`] = icc;
        if (width === 1) choices[`ICC(${fill}), SBAIJ`] = `${icc} -sbaij`;
      } else {
        choices[`ILU(${fill}), right`] = `${ilu} -ksp_pc_side right`;
        choices[`ILU(${fill}), left`] = `${ilu} -ksp_pc_side left`;
      }
      return Object.fromEntries(
        Object.entries(choices).map(([name, options]) => [
          block + name,
          `-no_signal_handler -solves ${solves} -ksp_type ${solver} ${options}`.split(' '),
        ]),
      );
    },
    program({ width }) {
      // By path, since the bare name means whichever field is the system's default.
      const flags = tool('pkg-config', [
        ...['--cflags', '--libs'],
        `/usr/lib/petscdir/petsc-${width === 1 ? 'real' : 'complex'}/lib/pkgconfig/PETSc.pc`,
      ]);
      const program = compiled('mpicc', 'petsc.c', ['-O2', ...flags.split(/\s+/), '-lm']);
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
  settings: ({ method, solves }) =>
    solves ? {} : settingsWithoutGmres(method, method === 'cg' ? 'IC' : 'ILUT'),
  program({ width }) {
    const program = compiled('g++', 'eigen.cpp', [
      ...['-O3', '-march=native', '-fcx-limited-range', '-DNDEBUG', '-std=c++17'],
      `-DSCALAR=${width === 1 ? 'double' : 'std::complex<double>'}`,
      tool('pkg-config', ['--cflags', 'eigen3']),
    ]);
    return { command: [program] };
  },
};

export const scipy: Peer = {
  settings: ({ method, solves }) => (solves ? {} : settingsWithoutGmres(method, 'ILUT')),
  program: () => ({ command: [PYTHON, '-B', source('scipy_peer.py')], env: ONE_THREAD }),
};
