// What is done to the caller's matrix alone: it is surveyed, scaled and perhaps renumbered.
import { Doubles, int, Integers, lesser } from '../../../kernels/dual/host';
import { endOfTask, imaginaryPart } from './rows';
import { realPart, Rows, setValue, TALLY } from './rows';

/** What is counted for each task. */
export enum Fact {
  /** Rows whose diagonal entry is zero, or too small to divide by. */
  NoDiagonal,
  /** Rows whose diagonal entry has a negative real part. */
  Negative,
  /** Entries that are far from the diagonal. */
  Far,
}

export class Survey {
  constructor(
    /** With ascending columns. */
    public A: Rows,
    /** Receives 1 / √|aᵢᵢ| with the sign of Re aᵢᵢ, or 0. */
    public scales: Doubles,
    public facts: Doubles,
  ) {}
}

export function surveyRows(task: int, _thread: int, job: Survey): void {
  const A = job.A;
  const columns = A.columns;
  const far = 1024 + (A.n >> 3);
  let missing = 0;
  let negative = 0;
  let distant = 0;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    const end = A.end[i];
    let p = A.start[i];
    for (; p < end && columns[p] < i; p++) distant += i - columns[p] > far ? 2 : 0;
    const size: number = p < end && columns[p] === i ? sizeOf(A, p) : 0;
    if (!(size > 1e-300)) {
      job.scales[i] = 0;
      missing++;
      continue;
    }
    job.scales[i] = (realPart(A, p) < 0 ? -1.0 : 1.0) / Math.sqrt(size);
    negative += realPart(A, p) < 0 ? 1 : 0;
  }
  job.facts[TALLY * task + Fact.NoDiagonal] = missing;
  job.facts[TALLY * task + Fact.Negative] = negative;
  job.facts[TALLY * task + Fact.Far] = distant;
}

/** Within √2 of the modulus, in any units. */
function sizeOf(A: Rows, p: int): number {
  const values = A.values;
  return A.complex ? Math.abs(values[2 * p]) + Math.abs(values[2 * p + 1]) : Math.abs(values[p]);
}

export class Scaling {
  constructor(
    public A: Rows,
    public rowScales: Doubles,
    public columnScales: Doubles,
    /** A further factor for the diagonal. */
    public boost: number,
    /** Receives, for each task, the sum of the moduli. */
    public facts: Doubles,
  ) {}
}

/** It also puts the diagonal first in each row. */
export function scaleRows(task: int, _thread: int, job: Scaling): void {
  const A = job.A;
  const columns = A.columns;
  const values = A.values;
  const complex = A.complex;
  const columnScales = job.columnScales;
  let total: number = 0;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    const first = A.start[i];
    const scale = job.rowScales[i];
    let d = first;
    for (let p = first, end = A.end[i]; p < end; p++) {
      const j = columns[p];
      const factor = scale * columnScales[j];
      d = j === i ? p : d;
      if (complex)
        total += Math.abs((values[2 * p] *= factor)) + Math.abs((values[2 * p + 1] *= factor));
      else total += Math.abs((values[p] *= factor));
    }
    columns[d] = columns[first];
    columns[first] = i;
    if (complex) exchange(values, 2 * first + 1, 2 * d + 1, job.boost);
    exchange(values, complex ? 2 * first : first, complex ? 2 * d : d, job.boost);
  }
  job.facts[TALLY * task] = total;
}

/** The value that comes first is multiplied by `boost`. */
function exchange(values: Doubles, first: int, other: int, boost: number): void {
  const value = boost * values[other];
  values[other] = values[first];
  values[first] = value;
}

export class Search {
  constructor(
    /** Its unknowns come in nodes of `size`, which stay together. */
    public A: Rows,
    public size: int,
    public order: Integers,
    /** The inverse of the order, and −1 at first. */
    public position: Integers,
    /** The length of the order so far, and the first unknown that may not be in it. Both 0 at first. */
    public state: Integers,
  ) {}
}

/** Its tasks run in turn. */
export function searchBreadthFirst(task: int, _thread: int, job: Search): void {
  const A = job.A;
  const position = job.position;
  const columns = A.columns;
  let length = job.state[0];
  for (let k = task * A.chunk, last = endOfTask(A, task); k < last; k++) {
    if (k === length) {
      while (position[job.state[1]] >= 0) job.state[1]++;
      length = visit(job, job.state[1], length);
    }
    for (let p = A.start[job.order[k]], end = A.end[job.order[k]]; p < end; p++)
      if (position[columns[p]] < 0) length = visit(job, columns[p], length);
  }
  job.state[0] = length;
}

function visit(job: Search, unknown: int, length: int): int {
  const first = unknown - (unknown % job.size);
  for (let k = 0; k < job.size; k++) {
    job.order[length + k] = first + k;
    job.position[first + k] = length + k;
  }
  return length + job.size;
}

export class Permutation {
  constructor(
    public A: Rows,
    public order: Integers,
    public position: Integers,
    /** With its starts and ends in place. */
    public result: Rows,
  ) {}
}

export function permuteRows(task: int, _thread: int, job: Permutation): void {
  const A = job.A;
  const result = job.result;
  for (let k = task * result.chunk, last = endOfTask(result, task); k < last; k++) {
    for (let q = result.start[k], p = A.start[job.order[k]]; q < result.end[k]; q++, p++) {
      result.columns[q] = job.position[A.columns[p]];
      setValue(result, q, realPart(A, p), imaginaryPart(A, p));
    }
  }
}

/** Between the caller's vectors and those of the finest level. */
export class Transfer {
  constructor(
    public n: int,
    public chunk: int,
    public complex: boolean,
    public inwards: boolean,
    /** Both in the level's numbering. `places` is where each unknown is outside, if `renumbered`. */
    public scales: Doubles,
    public places: Integers,
    public renumbered: boolean,
    public inner: Doubles,
    public outer: Doubles,
  ) {}
}

export function transfer(task: int, _thread: int, job: Transfer): void {
  const inwards = job.inwards;
  const renumbered = job.renumbered;
  const complex = job.complex;
  const scales = job.scales;
  const places = job.places;
  const x = inwards ? job.outer : job.inner;
  const y = inwards ? job.inner : job.outer;
  for (let i = task * job.chunk, last = lesser(job.n, i + job.chunk); i < last; i++) {
    const place = renumbered ? places[i] : i;
    const from = inwards ? place : i;
    const to = inwards ? i : place;
    if (complex) {
      y[2 * to] = scales[i] * x[2 * from];
      y[2 * to + 1] = scales[i] * x[2 * from + 1];
    } else y[to] = scales[i] * x[from];
  }
}
