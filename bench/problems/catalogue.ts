import { discretize, shuffle, widen } from './assemble';
import { type Grid, operators } from './operators';
import { type System, withRandomSolution } from './system';

export interface Problem {
  name: string;
  /** Problems of one family differ only in size. */
  family: string;
  /** n before any shrinking, which decides how the problem is treated. Absent: n itself. */
  fullSize?: number;
  build(): System | Promise<System>;
}

export const HEADLINE = ['helmholtz-64', 'magnetic-64'];

export const CATALOGUE = [
  ...[22, 64].flatMap((side) =>
    ['helmholtz', 'magnetic', 'convection', 'diffusion'].map((name) => `${name}-${side}`),
  ),
  'helmholtz-100',
  'magnetic-100',
  'diffusion-100',
  'magnetic-512-2d',
  'convection-64-shuffled',
  'helmholtz-64-wide',
  'diffusion-64-wide',
];

const SLABS: Record<string, number> = { '-shuffled': 16, '-scrambled': 1 };

/** The problem named OPERATOR-SIDE[-2d][-wide][-shuffled|-scrambled], with its side divided by `shrink`. */
export function generated(name: string, shrink = 1): Problem {
  const [, kind, side, plane = '', wide = '', shuffled = ''] =
    /^([a-z]+)-([1-9]\d*)(-2d)?(-wide)?(-shuffled|-scrambled)?$/.exec(name) ?? [];
  if (!Object.hasOwn(operators, kind)) {
    const kinds = Object.keys(operators).join(', ');
    throw new Error(
      `"${name}" is not OPERATOR-SIDE[-2d][-wide][-shuffled|-scrambled] with one of ${kinds}`,
    );
  }
  const grid: Grid = {
    side: Math.max(2, Math.round(Number(side) / shrink)),
    dimensions: plane ? 2 : 3,
  };
  return {
    name,
    family: kind + plane + wide + shuffled,
    fullSize: Number(side) ** grid.dimensions,
    build() {
      const narrow = discretize(operators[kind], grid);
      const A = wide ? widen(narrow) : narrow;
      return withRandomSolution(shuffled ? shuffle(A, SLABS[shuffled]) : A);
    },
  };
}

/** The name of the same problem with about n unknowns. */
export function resized(name: string, n: number): string {
  return name.replace(/\d+/, `${Math.round(name.includes('-2d') ? Math.sqrt(n) : Math.cbrt(n))}`);
}
