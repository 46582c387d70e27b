import { table } from '../support/print';
import type { Results } from '../support/results';
import { compare, type Comparison, type Published } from './compare';

type Program = () => Results;

/** Runs the program of each published example, and tabulates how its results compare. */
export function verify(
  published: Record<string, Published>,
  programs: Record<string, Program>,
): { passed: boolean; report: string } {
  const outcomes = Object.entries(published).map(([name, example]) => ({
    name,
    shows: example.shows,
    ...run(example, programs[name]),
  }));
  const rows = outcomes.map(({ name, shows, checked, worst, mismatches }) => [
    name,
    shows,
    String(checked),
    worst.toFixed(2),
    mismatches.length === 0 ? 'ok' : 'MISMATCH',
  ]);
  const failures = outcomes.filter(({ mismatches }) => mismatches.length > 0);
  const total = outcomes.reduce((sum, { checked }) => sum + checked, 0);

  const lines = [
    ...table([['example', 'shows', 'figures', 'worst deviation', 'verdict'], ...rows], [0, 1, 4]),
    '',
    'A deviation of 1 is the most that a figure allows: usually half a unit in its last place.',
    ...failures.flatMap(({ name, mismatches }) => mismatches.map((text) => `${name} ${text}`)),
    `${rows.length - failures.length} of ${rows.length} examples reproduced; ${total} figures checked.`,
  ];
  return { passed: failures.length === 0, report: lines.join('\n') };
}

function run(example: Published, program: Program): Comparison {
  try {
    return compare(example, program());
  } catch (error) {
    return { checked: 0, worst: NaN, mismatches: [`stopped: ${error}`] };
  }
}
