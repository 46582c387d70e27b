// What is done to the caller's matrix alone: it is surveyed, scaled and perhaps renumbered.
import { Doubles, int, Integers, lesser } from '../../../kernels/dual/host';
import { endOfTask, findDiagonal, imaginaryPart } from './rows';
import { realPart, Rows, setValue, TALLY } from './rows';

/** What is counted for each task. */
export enum Fact {
  /** Rows whose diagonal entry is zero, or too small to divide by. */
  NoDiagonal,
  /** Entries that differ from the conjugate of their mirror image. */
  Unmatched,
  /** Entries below the diagonal, less those above it. */
  Surplus,
  /** Entries that are far from the diagonal. */
  Far,
}

export class Survey {
  constructor(
    /** With ascending columns. */
    public A: Rows,
    public knownHermitian: boolean,
    /** Receives 1 / √|aᵢᵢ| with the sign of Re aᵢᵢ, or 0. */
    public scales: Doubles,
    public facts: Doubles,
  ) {}
}

const ROUNDING: number = 1e-12;

export function surveyRows(task: int, _thread: int, job: Survey): void {
  const A = job.A;
  const columns = A.columns;
  const far = 1024 + (A.n >> 3);
  let missing = 0;
  let unmatched = 0;
  let surplus = 0;
  let distant = 0;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    const end = A.end[i];
    let p = A.start[i];
    for (; p < end && columns[p] < i; p++) {
      if (i - columns[p] > far) distant += 2;
      if (job.knownHermitian || unmatched > 0 || sizeOf(A, p) === 0) continue;
      surplus++;
      if (!areConjugate(A, p, search(A, columns[p], i))) unmatched++;
    }
    const size: number = p < end && columns[p] === i ? sizeOf(A, p) : 0;
    job.scales[i] = size > 1e-300 ? (realPart(A, p) < 0 ? -1.0 : 1.0) / Math.sqrt(size) : 0;
    if (!(size > 1e-300)) missing++;
    else if (!job.knownHermitian) {
      if (!areConjugate(A, p, p)) unmatched++;
      for (p++; p < end; p++) if (sizeOf(A, p) !== 0) surplus--;
    }
  }
  job.facts[TALLY * task + Fact.NoDiagonal] = missing;
  job.facts[TALLY * task + Fact.Unmatched] = unmatched;
  job.facts[TALLY * task + Fact.Surplus] = surplus;
  job.facts[TALLY * task + Fact.Far] = distant;
}

/** Within √2 of the modulus, in any units. */
function sizeOf(A: Rows, p: int): number {
  return Math.abs(realPart(A, p)) + Math.abs(imaginaryPart(A, p));
}

/** The position of entry (i, j), or −1. */
function search(A: Rows, i: int, j: int): int {
  let low = A.start[i];
  let count = A.end[i] - low;
  if (count === 0) return -1;
  for (; count > 1; count -= count >> 1) low += A.columns[low + (count >> 1)] <= j ? count >> 1 : 0;
  return A.columns[low] === j ? low : -1;
}

function areConjugate(A: Rows, p: int, q: int): boolean {
  if (q < 0) return false;
  const re = realPart(A, p) - realPart(A, q);
  const im = imaginaryPart(A, p) + imaginaryPart(A, q);
  return Math.abs(re) + Math.abs(im) <= ROUNDING * sizeOf(A, p);
}

export class Scaling {
  constructor(
    public A: Rows,
    public scales: Doubles,
    /** A further factor for the diagonal. */
    public boost: number,
    /** Receives, for each task, the largest modulus and the entries whose scales differ in sign. */
    public facts: Doubles,
  ) {}
}

/** A ← S·A·S */
export function scaleRows(task: int, _thread: int, job: Scaling): void {
  const A = job.A;
  const scales = job.scales;
  let largest: number = 0;
  let opposed = 0;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    for (let p = A.start[i], end = A.end[i]; p < end; p++) {
      const factor = scales[i] * scales[A.columns[p]];
      setValue(A, p, Math.abs(factor) * realPart(A, p), Math.abs(factor) * imaginaryPart(A, p));
      if (factor < 0 && sizeOf(A, p) > 0) opposed++;
      if (!(sizeOf(A, p) <= largest)) largest = sizeOf(A, p);
    }
    const d = findDiagonal(A, i);
    setValue(A, d, job.boost * realPart(A, d), job.boost * imaginaryPart(A, d));
  }
  job.facts[TALLY * task] = largest;
  job.facts[TALLY * task + 1] = opposed;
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
