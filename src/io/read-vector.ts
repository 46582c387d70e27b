import { widthOf, type Field } from '../kernels/scalar';
import { fieldOf } from './header';
import { matrixMarket } from './matrix-market';
import { parse, type Begin } from './parse';
import type { Source } from './source';

export interface Vector {
  field: Field;
  /** Complex values are re, im pairs. */
  values: Float64Array;
}

/**
 * Reads one column or one row from a Matrix Market file in either format, summing duplicates.
 *
 * @param options.length The length to insist on, such as the order of the matrix.
 * @throws InputError naming the file, the line and the cause.
 */
export function readVector(source: Source, options: { length?: number } = {}): Promise<Vector> {
  const begin: Begin<Vector> = (header, sizeLine) => {
    const { rows, columns } = header;
    if (rows > 1 && columns > 1) {
      sizeLine.fail(
        `expected a vector, with one column or one row, but this is ${rows} by ${columns}`,
      );
    }
    const length = rows * columns;
    if (length !== (options.length ?? length)) {
      sizeLine.fail(`expected a vector of length ${options.length}, but this has length ${length}`);
    }
    const field = fieldOf(header);
    const width = widthOf(field);
    let values = new Float64Array(0);

    /** The values grow with the data, so that a false header costs nothing. */
    const reserve = (count: number): void => {
      if (count * width <= values.length) return;
      const longer = new Float64Array(Math.min(2 * count, length) * width);
      longer.set(values);
      values = longer;
    };
    return {
      add(row, column, re, im, line) {
        const k = row + column;
        reserve(k + 1);
        const finite =
          Number.isFinite((values[k * width] += re)) &&
          (width === 1 || Number.isFinite((values[2 * k + 1] += im)));
        if (!finite) line.fail('the sum of duplicate entries overflows double precision');
      },
      finish() {
        reserve(length);
        return { field, values };
      },
    };
  };
  return parse(source, () => matrixMarket(begin));
}
