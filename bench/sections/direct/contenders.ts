import type { Launch } from '../../harness/child';
import { type Configuration, environment } from '../../harness/ours';
import { compiled, LOCAL_MPI } from '../../harness/peers';
import type { Entrant } from '../../harness/race';
import type { Loaded, Session } from '../../harness/session';
import { isSymmetric } from '../../problems/symmetry';
import type { System } from '../../problems/system';

export interface Contender {
  name: string;
  /** Absent: it takes any matrix. */
  suits?(system: System): boolean;
  /** Its program, which takes the two files and the kind of matrix. @throws if it is not installed. */
  program(system: System, session: Session): Launch;
}

/** Each library's compiler and flags. */
const BUILDS = {
  UMFPACK: () => ['gcc', '-lumfpack'],
  CHOLMOD: () => ['gcc', '-lcholmod'],
  MUMPS: (width: number) => ['mpicc', `-DWIDTH=${width}`, width === 1 ? '-ldmumps' : '-lzmumps'],
  SuperLU: () => ['gcc', '-lsuperlu'],
};

function peer(
  library: keyof typeof BUILDS,
  threads: number,
  suits?: Contender['suits'],
): Contender {
  return {
    name: `${library}, ${threads === 1 ? '1 thread' : `${threads} threads`}`,
    suits,
    program({ width }) {
      const [compiler, ...flags] = BUILDS[library](width);
      const file = `${library.toLowerCase()}.c`;
      return {
        command: [compiled(compiler, file, ['-O2', ...flags, '-lopenblas'])],
        // CHOLMOD would start four OpenMP threads on any machine, to fight with those of OpenBLAS.
        env: { ...LOCAL_MPI, OPENBLAS_NUM_THREADS: `${threads}`, OMP_THREAD_LIMIT: '1' },
      };
    },
  };
}

const isDefinite = ({ definite }: System): boolean => definite;
const isReal = ({ width }: System): boolean => width === 1;

function complete(name: string, configuration: Configuration): Contender {
  return {
    name,
    program: (_, { workshop }) => ({
      command: workshop.nodeProgram('complete'),
      env: environment(configuration),
    }),
  };
}

export const CONTENDERS = {
  factorize: complete('factorize', {}),
  'factorize-blas': complete('with BLAS', { blas: 'auto' }),
  'umfpack-1': peer('UMFPACK', 1),
  'umfpack-2': peer('UMFPACK', 2),
  'cholmod-1': peer('CHOLMOD', 1, isDefinite),
  'cholmod-2': peer('CHOLMOD', 2, isDefinite),
  'mumps-1': peer('MUMPS', 1),
  'mumps-2': peer('MUMPS', 2),
  'ours-nag': {
    name: 'f11me',
    suits: isReal,
    program: (_, { workshop }) => ({ command: workshop.nodeProgram('pivoted') }),
  },
  superlu: peer('SuperLU', 1, isReal),
} satisfies Record<string, Contender>;

export type Id = keyof typeof CONTENDERS;

/** Those of `ids` that take this problem. */
export function entrantsFor(session: Session, ids: string[], loaded: Loaded): Entrant[] {
  const { system, files, check } = loaded;
  const kind = system.definite ? 'definite' : isSymmetric(system) ? 'symmetric' : 'general';
  return Object.entries<Contender>(CONTENDERS)
    .filter(([id, { suits }]) => ids.includes(id) && (suits?.(system) ?? true))
    .map(([, { name, program }]) => {
      try {
        const { command, env } = program(system, session);
        return { name, launch: { command: [...command, ...files, kind], env }, check };
      } catch (error) {
        return { name, launch: error as Error };
      }
    });
}
