import type { Options } from '../../harness/session';
import { generated, type Problem } from '../../problems/catalogue';

// prettier-ignore
const DEFAULT = [
  'smooth-700-2d', 'tiled-700-2d', 'rough-700-2d', 'upwind-600-2d',
  'smooth-90', 'tiled-70', 'rough-70', 'central-70', 'diffusion-68-mesh',
  'stokes-183-2d', 'undamped-330-2d',
];

// prettier-ignore
const MORE = [
  'smooth-1000-2d', 'anisotropic-700-2d', 'central-600-2d', 'convection-600-2d',
  'rough-100', 'upwind-70', 'convection-68-mesh', 'diffusion-68-bracket',
];

/** One operator at n = 10⁵ and at n = 10⁶. */
export const GROWTH = [
  ['smooth-316-2d', 'smooth-1000-2d'],
  ['smooth-46', 'smooth-100'],
];

export const isIndefinite = (name: string): boolean => /^(stokes|undamped)-/.test(name);

/** The cases that the command line asks for. A pattern may pick any, without --all. */
export function chosenProblems(options: Options): Problem[] {
  const listed = options.all || options.case ? [...DEFAULT, ...MORE] : DEFAULT;
  return (options.problem ?? listed)
    .filter((name) => options.case?.some((pattern) => name.match(pattern)) ?? true)
    .map((name) => generated(name, options.shrink));
}
