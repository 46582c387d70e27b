// What is compared with other libraries, and the ratio to PETSc that each case must reach.
import type { Method } from './harness/session';
import { METHODS } from './harness/session';
import type { Task } from './ours/task';

export interface Plan {
  problem: string;
  task: Task & { method: Method };
  /** The thread counts that the limit applies to, and that run by default. */
  threads: number[];
  /** The most that our time may be, over PETSc's. Absent: by the field, if the problem is large. */
  limit?: number;
}

export const LIMITS = { complex: 0.8, real: 1 };
export const MAIN_MESH = 'helmholtz-55-mesh';
export const MAIN_GRIDS = ['helmholtz-64', 'magnetic-64'];

const SOLVES = 40;

/** One factorization and one call of a solver. Methods that do not suit the problem are skipped. */
export function plain(problem: string, methods: Method[], fills: number[]): Plan[] {
  return methods.flatMap((method) =>
    fills.map((fill) => ({ problem, task: { method, fill }, threads: [1, 2] })),
  );
}

function oneThread(problem: string, task: Plan['task'], limit: number): Plan {
  return { problem, task, threads: [1], limit };
}

function everyOperator(size: string, fills: number[]): Plan[] {
  return [
    ...plain(`helmholtz-${size}`, ['bicgstab', 'gmres'], fills),
    ...plain(`magnetic-${size}`, ['cg'], fills),
    ...plain(`convection-${size}`, ['bicgstab'], fills),
    ...plain(`diffusion-${size}`, ['cg'], fills),
  ];
}

export const DEFAULT_PLANS: Plan[] = [
  ...everyOperator('55-mesh', [0, 1]),
  ...everyOperator('64', [0, 1]),
  oneThread(MAIN_MESH, { method: 'bicgstab', pivoting: true }, 0.9),
  oneThread('diffusion-55-mesh', { method: 'cg', pivoting: true }, 1.5),
  oneThread(MAIN_MESH, { method: 'bicgstab', through: 'loop' }, 1.2),
  oneThread(MAIN_MESH, { method: 'gmres', through: 'loop' }, 1.2),
  ...['convection-22', 'helmholtz-22', 'convection-22-mesh', 'helmholtz-22-mesh'].flatMap(
    (problem) => [
      oneThread(problem, { method: 'bicgstab', solves: SOLVES }, 0.7),
      oneThread(problem, { method: 'bicgstab', solves: SOLVES, through: 'prepare' }, 0.7),
    ],
  ),
];

/** Kinds of problem that the kernels were not tuned on. */
export const FURTHER_PLANS: Plan[] = [
  ...everyOperator('55-bracket', [0]),
  ...everyOperator('22', [0]),
  ...everyOperator('100', [0]),
  ...plain('magnetic-512-2d', ['cg'], [0]),
  ...plain('convection-64-shuffled', ['bicgstab', 'gmres'], [0]),
  ...plain('helmholtz-64-wide', ['bicgstab', 'gmres'], [0]),
  ...plain('diffusion-64-wide', ['cg'], [0]),
];

export function isPlain({ task }: Plan): boolean {
  return !task.pivoting && !task.through && !task.solves;
}

/** For the command line, such as helmholtz-55-mesh/bicgstab/fill1. */
export function nameOf({ problem, task }: Plan): string {
  const { method, fill, pivoting, through, solves } = task;
  const variants = [pivoting && 'pivot', solves && `x${solves}`, through].filter(Boolean);
  if (solves && !through) variants.push('nag');
  return [problem, method, ...(variants.length > 0 ? variants : [`fill${fill}`])].join('/');
}

/** For tables, such as "helmholtz-55-mesh, Bi-CGSTAB, lfill 1". */
export function titleOf({ problem, task }: Plan): string {
  const { method, fill, pivoting, through, solves } = task;
  const parts = [
    problem,
    METHODS[method],
    fill !== undefined && `lfill ${fill}`,
    pivoting && `pstrat '${method === 'cg' ? 'M' : 'C'}'`,
    solves && `each of ${solves}`,
    through,
  ];
  return parts.filter(Boolean).join(', ');
}
