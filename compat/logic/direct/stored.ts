/**
 * The factor in the caller's il, lval, iu and uval. Callers may save these arrays, so this is a stored
 * format: a change to it needs a new version. The parts are those of `Supernodal`, and count from 0.
 *
 *   il    version, n, S (the number of supernodes), firstColumn[S + 1], rowStart[S + 1], rows
 *   lval  values
 *   iu    version, segmentStart[n + 1], segments
 *   uval  upperValues
 *
 * nzlmx must hold `rows`, nzlumx `values`, and nzumx `upperValues`. The rest then fits in the 7n + 4 and
 * 2n + 1 further integers, as no segment is empty.
 */
import { offsetsOf, type Supernodal } from '../../../src/direct/columns/factor';
import { copy } from '../../../src/kernels/bytes';
import type { Call } from '../../call';
import type { Failure } from '../../failure';
import { badElement } from '../checks';

const VERSION = 1;
const NONE = -1;

/** The least sizes that hold a factor, in the order in which a shortage is reported. */
export function sizesFor(factor: Supernodal): Record<'nzlmx' | 'nzumx' | 'nzlumx', number> {
  const { rows, upperValues, values } = factor;
  return { nzlmx: rows.length, nzumx: upperValues.length, nzlumx: values.length };
}

export function writeFactor(call: Call, factor: Supernodal): void {
  const { n, firstColumn, rowStart, rows, values, segmentStart, segments, upperValues } = factor;
  write(call, 'il', [
    Int32Array.of(VERSION, n, firstColumn.length - 1),
    firstColumn,
    rowStart,
    rows,
  ]);
  write(call, 'iu', [Int32Array.of(VERSION), segmentStart, segments]);
  copy(values, call.floats('lval', values.length));
  copy(upperValues, call.floats('uval', upperValues.length));
}

function write(call: Call, name: string, parts: Int32Array[]): void {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  let rest = call.integers(name, length);
  for (const part of parts) rest = copy(part, rest).subarray(part.length);
}

/** Views of the caller's arrays, checked so far that no solve can leave them. n is at least 1. */
export function readFactor(call: Call, n: number): Supernodal {
  const lower = readLower(new Reader(call, 'il'), n);
  const indices = {
    field: 'real' as const,
    n,
    ...lower,
    ...readUpper(new Reader(call, 'iu'), lower),
  };
  const offsets = offsetsOf(indices);
  return {
    ...indices,
    offsets,
    values: call.floats('lval', total(offsets.valueStart)),
    upperValues: call.floats('uval', total(offsets.upperStart)),
  };
}

/** One that has passed 32 bits is longer than any array. */
function total(starts: Int32Array): number {
  for (let j = 0; j < starts.length; j++) if (starts[j] < 0) return 2 ** 31;
  return starts[starts.length - 1];
}

type Lower = Pick<Supernodal, 'firstColumn' | 'rowStart' | 'rows'>;

function readLower(il: Reader, n: number): Lower {
  il.expect(n, n, 'the n that f11me was given');
  const supernodes = il.expect(1, n);
  const firstColumn = il.take(supernodes + 1);
  for (let s = 0; s <= supernodes; s++) {
    const least = s === 0 ? 0 : s === supernodes ? n : firstColumn[s - 1] + 1;
    il.check(s, least, s === 0 ? 0 : n - (supernodes - s));
  }
  const rowStart = il.take(supernodes + 1);
  il.check(0, 0, 0);
  for (let s = 0; s < supernodes; s++) {
    const origin = rowStart[s] - firstColumn[s];
    il.check(s + 1, origin + firstColumn[s + 1], origin + n);
  }
  const rows = il.take(rowStart[supernodes]);
  for (let s = 0; s < supernodes; s++) {
    const fault = faultInRows(
      rows,
      rowStart[s],
      rowStart[s + 1],
      firstColumn[s],
      firstColumn[s + 1],
      n,
    );
    if (fault !== NONE) throw il.failure(fault);
  }
  return { firstColumn, rowStart, rows };
}

function readUpper(
  iu: Reader,
  { firstColumn }: Lower,
): Pick<Supernodal, 'segmentStart' | 'segments'> {
  const n = firstColumn.at(-1)!;
  const segmentStart = iu.take(n + 1);
  iu.check(0, 0, 0);
  for (let j = 0; j < n; j++) iu.check(j + 1, segmentStart[j], segmentStart[j] + j);
  const segments = iu.take(segmentStart[n]);
  for (let j = 0, s = 0; j < n; j++) {
    if (j === firstColumn[s + 1]) s++;
    const fault = faultInSegments(segments, segmentStart[j], segmentStart[j + 1], firstColumn[s]);
    if (fault !== NONE) throw iu.failure(fault);
  }
  return { segmentStart, segments };
}

/** A supernode has its own rows, from `first` up to `end`, and then later ones. */
// prettier-ignore
function faultInRows(
  rows: Int32Array, from: number, to: number, first: number, end: number, n: number,
): number {
  let p = from;
  for (let j = first; j < end; j++, p++) if (rows[p] !== j) return p;
  for (; p < to; p++) if (rows[p] < end || rows[p] >= n) return p;
  return NONE;
}

/** Those of a column descend, from above its supernode. */
function faultInSegments(segments: Int32Array, from: number, to: number, first: number): number {
  for (let q = from, below = first; q < to; below = segments[q++]) {
    if (segments[q] < 0 || segments[q] >= below) return q;
  }
  return NONE;
}

/** Takes the parts of il or iu in turn, after its version. */
class Reader {
  private part: Int32Array = new Int32Array(0);
  private start = 0;

  constructor(
    private readonly call: Call,
    private readonly name: string,
  ) {
    this.expect(VERSION, VERSION, 'the version of the format that f11me writes');
  }

  take(length: number): Int32Array {
    this.start += this.part.length;
    return (this.part = this.call.integers(this.name, this.start + length).subarray(this.start));
  }

  /** A part of one element. */
  expect(least: number, most: number, meaning?: string): number {
    this.take(1);
    return this.check(0, least, most, meaning);
  }

  /** Element k of the latest part, if it is in range. */
  check(k: number, least: number, most: number, meaning?: string): number {
    const value = this.part[k];
    if (value >= least && value <= most) return value;
    throw this.failure(k, meaning && `be ${least}, ${meaning}`);
  }

  failure(k: number, constraint = 'be as f11me left it'): Failure {
    return badElement(this.call, 'luLayout', this.name, this.start + k, constraint);
  }
}
