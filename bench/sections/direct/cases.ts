import type { Options } from '../../harness/session';
import { generated, type Problem } from '../../problems/catalogue';
import { problemsIn } from '../../problems/matrix-market';

// prettier-ignore
const DEFAULT = [
  'diffusion-100-2d', 'diffusion-330-2d', 'diffusion-700-2d',
  'convection-100-2d', 'convection-330-2d', 'convection-700-2d',
  'stokes-58-2d', 'stokes-160-2d',
  'undamped-100-2d', 'undamped-330-2d',
  'diffusion-22', 'diffusion-40', 'convection-22', 'convection-40', 'undamped-22',
  'diffusion-22-mesh', 'diffusion-36-mesh', 'convection-22-mesh', 'convection-36-mesh',
  'magnetic-22-mesh', 'helmholtz-22-mesh',
];

// prettier-ignore
const LARGEST = [
  'stokes-400-2d', 'undamped-700-2d',
  'diffusion-64', 'diffusion-79', 'convection-64', 'undamped-40',
  'diffusion-55-mesh', 'convection-55-mesh', 'diffusion-55-bracket', 'helmholtz-36-mesh',
];

export interface Plan {
  problem: Problem;
  /** Absent for a matrix from a file, which has no target. */
  dimensions?: 2 | 3;
}

/** The cases that the command line asks for. A pattern may pick any, without --all. */
export function chosenPlans(
  options: Options,
  { usual, largest } = { usual: DEFAULT, largest: LARGEST },
): Plan[] {
  const { all, problem, matrices, shrink } = options;
  const listed = all || options.case ? [...usual, ...largest] : usual;
  const plans = (problem ?? (matrices && !all ? [] : listed)).map((name): Plan => ({
    problem: generated(name, shrink),
    dimensions: name.includes('-2d') ? 2 : 3,
  }));
  const files = (matrices ? problemsIn(matrices) : []).map((file) => ({ problem: file }));
  return [...plans, ...files].filter(
    ({ problem: { name } }) => options.case?.some((pattern) => name.match(pattern)) ?? true,
  );
}
