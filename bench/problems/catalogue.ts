import { discretize, shuffle, widen } from './assemble';
import { elliptic } from './elliptic';
import { domains, meshSystem } from './mesh/domains';
import { media } from './mesh/media';
import { type Grid, operators as basic } from './operators';
import { stokes } from './stokes';
import { type System, withRandomSolution } from './system';

export interface Problem {
  name: string;
  /** About n before any shrinking, which decides how the problem is treated. Absent: n itself. */
  fullSize?: number;
  build(): System | Promise<System>;
}

const operators: typeof basic = { ...basic, ...elliptic };

export const NAMING =
  'OPERATOR-SIDE[-2d][-wide][-shuffled|-scrambled] or OPERATOR-SIDE-mesh|bracket, ' +
  `with one of ${Object.keys(operators).join(', ')}; or stokes-SIDE-2d`;

const SLABS: Record<string, number> = { '-shuffled': 16, '-scrambled': 1 };

function onGrid(kind: string, side: number, suffix: string): (() => System) | undefined {
  const form = /^(-2d)?(-wide)?(-shuffled|-scrambled)?$/.exec(suffix);
  if (!form || !Object.hasOwn(operators, kind)) return undefined;
  const [, plane, wide, shuffled] = form;
  const grid: Grid = { side, dimensions: plane ? 2 : 3 };
  return () => {
    const narrow = discretize(operators[kind], grid);
    const A = wide ? widen(narrow) : narrow;
    return withRandomSolution(shuffled ? shuffle(A, SLABS[shuffled]) : A);
  };
}

function onMesh(kind: string, side: number, suffix: string): (() => System) | undefined {
  const domain = suffix.slice(1);
  if (!Object.hasOwn(media, kind) || !Object.hasOwn(domains, domain)) return undefined;
  return () => meshSystem(kind, domain, side);
}

/** The problem with a name of the form in `NAMING`, with its side divided by `shrink`. */
export function generated(name: string, shrink = 1): Problem {
  const [, kind = '', fullSide, suffix = ''] = /^([a-z]+)-([1-9]\d*)(-.*)?$/.exec(name) ?? [];
  const side = Math.max(2, Math.round(Number(fullSide) / shrink));
  if (kind === 'stokes' && suffix === '-2d') {
    const fullSize = 3 * Number(fullSide) ** 2;
    return { name, fullSize, build: () => withRandomSolution(stokes(side)) };
  }
  const build = onGrid(kind, side, suffix) ?? onMesh(kind, side, suffix);
  if (!build) throw new Error(`"${name}" is not ${NAMING}`);
  return { name, fullSize: Number(fullSide) ** (suffix.includes('-2d') ? 2 : 3), build };
}

/** The name of the same problem with about n unknowns. */
export function resized(name: string, n: number): string {
  return name.replace(/\d+/, `${Math.round(name.includes('-2d') ? Math.sqrt(n) : Math.cbrt(n))}`);
}
