import { integer, oneOf } from '../arguments';
import { InputError } from '../input-error';
import { widthOf } from '../kernels/scalar';
import { checkVectorLimits, fieldOf, isBanner, MIRROR_SIGNS, type Header } from './header';
import type { Line } from './lines';
import { matrixMarket } from './matrix-market';
import { parse, type Builder } from './parse';
import { sourceName, type Source } from './source';
import { TableReader, type Table, type TableOptions } from './table/table';
import type { Vector } from './vector';

export type VectorReadOptions = TableOptions;

/**
 * Reads the columns of a Matrix Market, CSV or plain text file. A single row is one vector too.
 *
 * @throws InputError naming the file, the line and the cause.
 */
export async function readVectors(
  source: Source,
  options: VectorReadOptions = {},
): Promise<Vector[]> {
  return (await readTable(source, options)).vectors;
}

/** As {@link readVectors}, for a file that must hold just one. */
export async function readVector(source: Source, options: VectorReadOptions = {}): Promise<Vector> {
  const { vectors } = await readTable(source, options, true);
  if (vectors.length === 1) return vectors[0];
  throw new InputError(
    `${sourceName(source)}: expected a vector, with one column or one row, but this has ${vectors.length} columns`,
  );
}

/** @param collect Takes the entries of a Matrix Market file. */
export function readTable(
  source: Source,
  options: TableOptions,
  single = false,
  collect = columnBuilder,
): Promise<Table> {
  const { length, decimal } = options;
  if (length !== undefined) integer('length', length, 0);
  if (decimal !== undefined) oneOf('decimal', decimal, ['point', 'comma']);

  const begin = (header: Header, sizeLine: Line): Builder<Table> => {
    const { rows, columns } = header;
    if (single && rows > 1 && columns > 1) {
      sizeLine.fail(
        `expected a vector, with one column or one row, but this is ${rows} by ${columns}`,
      );
    }
    const lying = rows === 1 && (single || length !== 1);
    const [height, count] = lying ? [columns, 1] : [rows, columns];
    if (height !== (length ?? height)) {
      const found = count === 1 ? `has length ${height}` : `is ${rows} by ${columns}`;
      sizeLine.fail(`expected a vector of length ${length}, but this ${found}`);
    }
    if (count === 0) sizeLine.fail('expected a vector, but this has no columns');
    checkVectorLimits(sizeLine, count, height);
    const builder = collect(header, height, count);
    if (!lying) return builder;
    return { ...builder, add: (row, column, ...rest) => builder.add(column, row, ...rest) };
  };
  return parse(source, (first, comment) =>
    isBanner(first) ? matrixMarket(begin) : new TableReader(options, comment),
  );
}

/** Sums duplicates. The values grow with the data, so that a false header costs nothing. */
function columnBuilder(header: Header, height: number, count: number): Builder<Table> {
  const field = fieldOf(header);
  const width = widthOf(field);
  const none = new Float64Array(0);
  const vectors = Array.from({ length: count }, () => ({ field, values: none }));

  const reserve = (column: number, length: number): Float64Array => {
    const vector = vectors[column];
    const { values } = vector;
    if (length * width > values.length) {
      (vector.values = new Float64Array(Math.min(2 * length, height) * width)).set(values);
    }
    return vector.values;
  };
  const put: Builder<Table>['add'] = (row, column, re, im, line) => {
    const values = reserve(column, row + 1);
    const finite =
      Number.isFinite((values[row * width] += re)) &&
      (width === 1 || Number.isFinite((values[2 * row + 1] += im)));
    if (!finite) line.fail('the sum of duplicate entries overflows double precision');
  };
  return {
    add(row, column, re, im, line) {
      put(row, column, re, im, line);
      if (header.symmetry === 'general' || row === column) return;
      const [reSign, imSign] = MIRROR_SIGNS[header.symmetry];
      put(column, row, reSign * re, imSign * im, line);
    },
    finish() {
      vectors.forEach((_, column) => reserve(column, height));
      return { vectors };
    },
  };
}
