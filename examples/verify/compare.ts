/**
 * Published figures are kept as text, so that each one carries its own precision.
 *
 *     17              exactly this: a count, an index, or a zero in a floating-point format
 *     2.3500e-4       within half a unit in the last place
 *     1.0000,-2.0000  a complex number
 *     ~7.105e-15      rounding noise: any value no larger than the example's noiseBound
 *     1.9624±0.001    within the stated distance
 *     ...             ends a list of which only the start is known
 */
export type Figures = string | Figures[] | { [name: string]: Figures };

export interface Published {
  shows: string;
  sources: string[];
  /** The right side of the stopping criterion: as printed, or else tol · (‖b‖ + ‖A‖ ‖x‖). */
  noiseBound?: number;
  figures: Figures;
}

export interface Comparison {
  checked: number;
  /** The largest deviation, as a share of what its figure allows: above 1 is a mismatch. */
  worst: number;
  mismatches: string[];
}

const AND_MORE = '...';

/** Checks every published figure against the result of the same name. */
export function compare({ figures, noiseBound }: Published, results: unknown): Comparison {
  const comparison: Comparison = { checked: 0, worst: 0, mismatches: [] };
  const reject = (path: string, reason: string): void => {
    comparison.mismatches.push(`${path}: ${reason}`);
  };

  function checkNumber(figure: string, value: unknown, path: string): void {
    const share = typeof value === 'number' ? deviation(figure, value, noiseBound) : Infinity;
    comparison.checked++;
    comparison.worst = Math.max(comparison.worst, share);
    // Written so that NaN fails.
    if (!(share <= 1)) reject(path, `published ${figure}, computed ${value}`);
  }

  function checkList<T>(
    list: T[],
    values: unknown,
    path: string,
    checkItem: (item: T, value: unknown, path: string) => void,
  ): void {
    if (!isList(values)) return reject(path, 'the result is not a list');
    const partial = list.at(-1) === AND_MORE;
    const known = partial ? list.slice(0, -1) : list;
    if (partial ? values.length < known.length : values.length !== known.length) {
      return reject(path, `${known.length} published, ${values.length} computed`);
    }
    known.forEach((item, i) => checkItem(item, values[i], `${path}[${i}]`));
  }

  function check(expected: Figures, value: unknown, path: string): void {
    if (value === undefined || value === null) return reject(path, 'no such result');
    if (Array.isArray(expected)) return checkList(expected, value, path, check);
    if (typeof expected === 'string') {
      const numbers = expected.trim().split(/[\s,]+/);
      return typeof value === 'number' && numbers.length === 1
        ? checkNumber(numbers[0], value, path)
        : checkList(numbers, value, path, checkNumber);
    }
    for (const [name, part] of Object.entries(expected)) {
      check(part, (value as Record<string, unknown>)[name], path ? `${path}.${name}` : name);
    }
  }

  check(figures, results, '');
  return comparison;
}

/** How far `value` is from a figure, as a share of the distance allowed. */
function deviation(figure: string, value: number, noiseBound = 0): number {
  const [printed, stated] = figure.split('±');
  const isNoise = figure.startsWith('~');
  const distance = Math.abs(isNoise ? value : value - Number(printed));
  const allowed = isNoise ? noiseBound : Number(stated ?? halfUnit(printed));
  return distance === 0 ? 0 : distance / allowed;
}

function halfUnit(printed: string): number {
  const [mantissa, exponent = '0'] = printed.split('e');
  const decimals = mantissa.split('.').at(1);
  return decimals === undefined ? 0 : 0.5 * 10 ** (Number(exponent) - decimals.length);
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}
