import type { Result } from '../harness/race';
import { figure, judged } from '../report/markdown';
import type { Case, Findings } from './section';

interface Yardstick {
  /** The name of the target. */
  name: string;
  limit: number;
  heading: string;
  measure(result: Result): number;
}

/** Sets every later result of each case against its first. */
export function againstBaseline(cases: Case[], yardstick: Yardstick): Findings {
  const { name, limit, heading, measure } = yardstick;
  const ratio = (result: Result, [baseline]: Result[]): number =>
    measure(result) / measure(baseline);
  const rows = cases.flatMap(({ title, results }) =>
    results.map((result, i) => ({
      Case: i === 0 ? title : '',
      Run: result.name,
      [heading]: figure(measure(result)),
      Ratio: i === 0 ? '' : judged(ratio(result, results), limit),
      Iterations: result.iterations,
    })),
  );
  const targets = cases.flatMap(({ title, results }) =>
    results.slice(1).map((result) => ({
      name,
      case: results.length > 2 ? `${title}, ${result.name}` : title,
      value: ratio(result, results),
      limit,
    })),
  );
  return { cases, tables: { '': rows }, targets };
}
