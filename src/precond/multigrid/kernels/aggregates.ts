// Greedy aggregation: P. Vaněk, J. Mandel and M. Brezina, "Algebraic multigrid by smoothed aggregation for
// second and fourth order elliptic problems", Computing 56 (1996), 179–196.
import { Doubles, int, Integers } from '../../../kernels/dual/host';
import { endOfTask, hypotenuse, imaginaryPart, modulus, realPart, Rows } from './rows';
import { either, larger } from './select';
import { Strength } from './strength';

export const NONE: int = -1;

export class Aggregation {
  constructor(
    public strength: Strength,
    /** A bond is a coupling that has this share of the strongest at each of its ends. */
    public threshold: number,
    /** The least energy of a bond at each row. */
    public bars: Doubles,
    /** The aggregate of each row. */
    public aggregateOf: Integers,
    /** If twisted, the phase of each row within its aggregate. */
    public phases: Doubles,
    /** Their number so far. */
    public count: Integers,
  ) {}
}

/** uᵢ²·|aᵢᵢ|, which turns the weights of a Hermitian matrix into symmetric ones. */
function energyOf(strength: Strength, i: int): number {
  return modulus(strength.A, strength.A.start[i]) * strength.smooth[i] * strength.smooth[i];
}

export function setBars(task: int, _thread: int, job: Aggregation): void {
  const strength = job.strength;
  for (let i = task * strength.A.chunk, last = endOfTask(strength.A, task); i < last; i++) {
    const bar = job.threshold * strength.largest[i] * energyOf(strength, i);
    job.bars[i] = bar > 0 ? bar : Infinity;
    job.aggregateOf[i] = NONE;
  }
}

/** A row whose bonds all lead to free rows makes an aggregate with them. Its tasks run in turn. */
export function seedAggregates(task: int, _thread: int, job: Aggregation): void {
  const A = job.strength.A;
  const columns = A.columns;
  const weights = job.strength.weights;
  const aggregateOf = job.aggregateOf;
  const bars = job.bars;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    if (aggregateOf[i] !== NONE) continue;
    const energy = energyOf(job.strength, i);
    const bar = bars[i];
    const end = A.end[i];
    let p = A.start[i] + 1;
    for (; p < end; p++) {
      const j = columns[p];
      const isBond = weights[p] * energy >= larger(bar, bars[j]);
      if (either(isBond, aggregateOf[j], NONE) !== NONE) break;
    }
    if (p < end) continue;
    for (p = A.start[i] + 1; p < end; p++) {
      const j = columns[p];
      if (!(weights[p] * energy >= larger(bar, bars[j]))) continue;
      if (aggregateOf[i] === NONE) found(job, i);
      aggregateOf[j] = aggregateOf[i];
      if (job.strength.twisted) turn(job, i, p, i, j);
    }
  }
}

function found(job: Aggregation, i: int): void {
  job.aggregateOf[i] = job.count[0]++;
  if (!job.strength.twisted) return;
  job.phases[2 * i] = 1;
  job.phases[2 * i + 1] = 0;
}

/**
 * Each row that is still free joins the seeded aggregate that it follows most. It notes that as −2 − a,
 * so that others do not take it for a seed.
 */
export function joinAggregates(task: int, _thread: int, job: Aggregation): void {
  const A = job.strength.A;
  const columns = A.columns;
  const weights = job.strength.weights;
  const aggregateOf = job.aggregateOf;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    if (aggregateOf[i] !== NONE || job.strength.largest[i] === 0) continue;
    let best = -1;
    let most = job.threshold * job.strength.largest[i];
    for (let p = A.start[i], end = A.end[i]; p < end; p++) {
      const weight = weights[p] * either(aggregateOf[columns[p]] >= 0, 1, 0);
      best = either(weight >= most, p, best);
      most = larger(most, weight);
    }
    if (best >= 0) join(job, i, best, -2 - aggregateOf[A.columns[best]]);
  }
}

function join(job: Aggregation, i: int, p: int, aggregate: int): void {
  job.aggregateOf[i] = aggregate;
  if (job.strength.twisted) turn(job, i, p, job.strength.A.columns[p], i);
}

/**
 * Settles those notes. A row that is free even now joins the neighbour that it follows most, or stays
 * out. Its tasks run in turn.
 */
export function settleAggregates(task: int, _thread: int, job: Aggregation): void {
  const A = job.strength.A;
  const weights = job.strength.weights;
  const aggregateOf = job.aggregateOf;
  for (let i = task * A.chunk, last = endOfTask(A, task); i < last; i++) {
    if (aggregateOf[i] < NONE) aggregateOf[i] = -2 - aggregateOf[i];
    if (aggregateOf[i] !== NONE || job.strength.largest[i] === 0) continue;
    let best = -1;
    let most = job.threshold * job.strength.largest[i];
    for (let p = A.start[i], end = A.end[i]; p < end; p++) {
      if (weights[p] < most || job.strength.largest[A.columns[p]] === 0) continue;
      most = weights[p];
      best = p;
    }
    if (best < 0) continue;
    const j = A.columns[best];
    if (aggregateOf[j] === NONE) found(job, j);
    join(job, i, best, aggregateOf[j] < NONE ? -2 - aggregateOf[j] : aggregateOf[j]);
  }
}

export class Numbering {
  constructor(
    public A: Rows,
    public smooth: Doubles,
    public aggregateOf: Integers,
    /** The new number of each aggregate, and NONE at first. */
    public numbers: Integers,
    public count: Integers,
    /** Receives the sum of uᵢ² over each. */
    public squares: Doubles,
  ) {}
}

/** By their first rows, so that the coarse level has the locality of the fine one. Its tasks run in turn. */
export function numberAggregates(task: int, _thread: int, job: Numbering): void {
  const aggregateOf = job.aggregateOf;
  const numbers = job.numbers;
  const squares = job.squares;
  const smooth = job.smooth;
  for (let i = task * job.A.chunk, last = endOfTask(job.A, task); i < last; i++) {
    const a = aggregateOf[i];
    if (a === NONE) continue;
    if (numbers[a] === NONE) numbers[a] = job.count[0]++;
    aggregateOf[i] = numbers[a];
    squares[numbers[a]] += smooth[i] * smooth[i];
  }
}

/** Gives one end of entry p of row i a phase from the other's, such that aᵢⱼuⱼ opposes aᵢᵢuᵢ. */
function turn(job: Aggregation, i: int, p: int, from: int, to: int): void {
  const A = job.strength.A;
  const phases = job.phases;
  const sign: number = realPart(A, A.start[i]) < 0 ? 1 : -1;
  const scale = sign / hypotenuse(realPart(A, p), imaginaryPart(A, p));
  const re = scale * realPart(A, p);
  const im = (to === i ? scale : -scale) * imaginaryPart(A, p);
  phases[2 * to] = re * phases[2 * from] - im * phases[2 * from + 1];
  phases[2 * to + 1] = re * phases[2 * from + 1] + im * phases[2 * from];
}
