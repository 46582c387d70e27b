// Harwell-Boeing and Rutherford-Boeing files: a matrix in compressed columns, and perhaps some vectors.
import { widthOf } from '../../kernels/scalar';
import { LineError, quote } from '../file-error';
import { checkDiagonal, fieldOf, zeroBased, type Header } from '../header';
import type { Line } from '../lines';
import type { Begin, Builder, Reader } from '../parse';
import type { Vector } from '../vector';
import { readNumbers, type Format } from './fortran';
import { lacking, parseFormats, parseType, parseVectorHeading, readOpening } from './heading';
import type { Formats, Reading, VectorHeading } from './heading';

export interface Attachments {
  rightHandSides: Vector[];
  /** None, or one for each right-hand side; and so for the solutions. */
  guesses: Vector[];
  solutions: Vector[];
}

/** Takes number k of a list. */
type Visit = (value: number, k: number, line: Line) => void;

/** The vectors that follow the matrix are added to `attachments`. */
export function harwellBoeing<T>(begin: Begin<T>, attachments: Attachments): Reader<T> {
  const reading = readFile(begin, attachments);
  let state = reading.next();
  return {
    read(line) {
      if (state.done) line.fail(`${quote(line.toString())} follows all that the header declares`);
      state = reading.next(line);
    },
    finish(lastLine) {
      if (!state.done) throw state.value(lastLine);
      return state.value.finish();
    },
  };
}

function* readFile<T>(begin: Begin<T>, attachments: Attachments): Reading<Builder<T>> {
  const { vectorLines, typeLine } = yield* readOpening();
  const header = parseType(typeLine);
  const builder = begin(header, typeLine);
  const formats = parseFormats(yield lacking('its line of formats'), header, vectorLines > 0);
  const heading =
    formats.vectors && parseVectorHeading(yield lacking('its line on right-hand sides'), header);
  yield* readColumns(header, formats, '', (row, column, re, im, line) => {
    if (row === column) checkDiagonal(line, header.symmetry, row, re, im);
    builder.add(row, column, re, im, line);
  });
  if (heading) yield* readVectors(header, formats, heading, vectorLines, attachments);
  return builder;
}

/** A list begins on a new line, and fills each line but its last. */
function* readList(count: number, format: Format, what: string, visit: Visit): Reading<void> {
  let k = 0;
  const cutShort = (lastLine: number): LineError =>
    new LineError(lastLine, `the file ends after ${k} of the ${count} ${what}`);
  while (k < count) {
    const line = yield cutShort;
    const onLine = Math.min(count - k, format.slots.length);
    for (const value of readNumbers(line, format, onLine, what)) visit(value, k++, line);
  }
}

/** A list of integers, in memory that grows with the data and not with the header. */
function* readIntegers(
  count: number,
  format: Format,
  what: string,
  convert: (...args: Parameters<Visit>) => number,
): Reading<Int32Array> {
  let list = new Int32Array(0);
  yield* readList(count, format, what, (value, k, line) => {
    if (k === list.length) {
      const shorter = list;
      (list = new Int32Array(Math.min(count, 2 * k + 1024))).set(shorter);
    }
    list[k] = convert(value, k, line);
  });
  return list;
}

/** Pointers, row indices and values. `whose` sets those of the right-hand sides apart in messages. */
function* readColumns(
  header: Header,
  formats: Formats,
  whose: string,
  add: Builder<void>['add'],
): Reading<void> {
  const { rows, columns, entries, type } = header;
  let previous = 1;
  const starts = yield* readIntegers(
    columns + 1,
    formats.pointers,
    `column pointers${whose}`,
    (pointer, k, line) => {
      const refuse = (why: string): never =>
        line.fail(`column pointer ${k + 1}${whose} is ${pointer}; ${why}`);
      if (k === 0 && pointer !== 1) refuse('the first must be 1');
      if (pointer < previous) refuse(`it must not be below the one before, ${previous}`);
      if (k === columns ? pointer !== entries + 1 : pointer > entries + 1) {
        refuse(`with the ${entries} entries that the header declares, they end at ${entries + 1}`);
      }
      return (previous = pointer) - 1;
    },
  );

  let column = 0;
  const columnOf = (k: number): number => {
    while (starts[column + 1] <= k) column++;
    return column;
  };
  const indices = yield* readIntegers(
    entries,
    formats.indices,
    `row indices${whose}`,
    (index, k, line) => {
      const row = zeroBased(line, 'row', index, rows);
      if (!formats.values) add(row, columnOf(k), 1, 0, line);
      return row;
    },
  );
  if (!formats.values) return;

  const width = widthOf(fieldOf(header));
  let re = 0;
  yield* readList(width * entries, formats.values, `values${whose}`, (value, at, line) => {
    if (type === 'integer' && !Number.isInteger(value))
      line.fail(`the type is integer, but ${value} is not a whole number`);
    if (at % width === 0) re = value;
    if (at % width < width - 1) return;
    const k = Math.floor(at / width);
    add(indices[k], columnOf(k), re, width === 2 ? value : 0, line);
  });
}

function* readVectors(
  header: Header,
  formats: Formats,
  heading: VectorHeading,
  vectorLines: number,
  attachments: Attachments,
): Reading<void> {
  const { count, sparseEntries } = heading;
  const field = fieldOf(header);
  const length = header.rows * widthOf(field);
  const newVector = (): Vector => ({ field, values: new Float64Array(length) });
  const { rightHandSides, guesses, solutions } = attachments;
  const full = [rightHandSides, heading.guesses && guesses, heading.solutions && solutions].filter(
    (list) => list !== false,
  );

  if (sparseEntries !== undefined) {
    full.shift();
    const sparse = { ...header, type: field, columns: count, entries: sparseEntries };
    for (let k = 0; k < count; k++) rightHandSides.push(newVector());
    yield* readColumns(
      sparse,
      { ...formats, values: formats.vectors },
      ' of the right-hand sides',
      (row, column, re, im, line) => {
        const { values } = rightHandSides[column];
        const sums =
          field === 'real'
            ? [(values[row] += re)]
            : [(values[2 * row] += re), (values[2 * row + 1] += im)];
        if (!sums.every(Number.isFinite))
          line.fail('the sum of duplicate entries overflows double precision');
      },
    );
  }

  // By the standard each kind of vector begins a line. Some writers begin one with every vector, or
  // with the first alone, which shows in the count of lines.
  const format = formats.vectors!;
  const total = full.length * count * length;
  const runs = [count * length, length, total];
  const run =
    runs.find((size) => (total / size) * Math.ceil(size / format.slots.length) === vectorLines) ??
    runs[0];
  for (let done = 0; done < total; done += run) {
    const list = full[Math.floor(done / (count * length))];
    const what =
      list === rightHandSides ? 'right-hand sides' : list === guesses ? 'guesses' : 'solutions';
    yield* readList(run, format, `values of the ${what}`, (value, k) => {
      const vectors = full[Math.floor((done + k) / (count * length))];
      if (k % length === 0) vectors.push(newVector());
      vectors.at(-1)!.values[k % length] = value;
    });
  }
}
