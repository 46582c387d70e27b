// The inner loops of a sweep. Each takes `steps` steps for the rows from the byte `row` of the vectors on.
// `column` and `value` are where those steps begin or, going backward, end. Sums are named by their rows.
// What changes from group to group is passed singly: a record would live in memory, and not in registers.
import { high, join, low, madd, swap, ZERO } from '../lanes.as';
import { begin, finish, gathers, get, isBackward, Pass, scatters, Sweep } from './pass.as';

/** The bytes from one step to the next. */
function stride(pass: Pass, bytes: i32): i32 {
  return isBackward(pass) ? -bytes : bytes;
}

/** The address of the first step. */
function first(pass: Pass, address: usize, bytes: i32): usize {
  return isBackward(pass) ? address - bytes : address;
}

/** The column of a lane, in bytes from the group's first row. */
function columnOf(inStep: bool, size: usize, column: usize, lane: usize): usize {
  return inStep ? load<u32>(column) + size * lane : load<u32>(column + 4 * lane);
}

function addTo(wide: bool, address: usize, z: v128): void {
  if (wide) v128.store(address, f64x2.add(v128.load(address), z));
  else store<f64>(address, load<f64>(address) + f64x2.extract_lane(z, 0));
}

export function singleRow(
  complex: bool,
  pass: Pass,
  args: Sweep,
  row: usize,
  column: usize,
  value: usize,
  steps: i32,
  sums: usize,
): void {
  const size = complex ? 16 : 8;
  const x = args.x + row;
  const own = begin(complex, false, pass, args, row);
  let sum = ZERO;
  let crossed = ZERO;
  column = first(pass, column, 4);
  value = first(pass, value, size);
  for (; steps > 0; steps--, column += stride(pass, 4), value += stride(pass, size)) {
    const j = load<u32>(column);
    const re = v128.load64_splat(value);
    const im = complex ? v128.load64_splat(value, 8) : ZERO;
    if (gathers(pass)) sum = madd(sum, re, get(complex, x + j));
    if (gathers(pass) && complex) crossed = madd(crossed, im, v128.load(x + j));
    if (!scatters(pass)) continue;
    const straight = f64x2.mul(re, own);
    addTo(
      complex,
      sums + row + j,
      complex ? join(straight, f64x2.mul(im, f64x2.neg(own))) : straight,
    );
  }
  finish(complex, false, pass, args, row, complex ? join(sum, crossed) : sum);
}

function gatherPair(inStep: bool, x: usize, j0: usize, j1: usize): v128 {
  return inStep ? v128.load(x + j0) : v128.load64_lane(x + j1, v128.load64_zero(x + j0), 1);
}

/** One at a time even in a run, because a load cannot take its bytes from two earlier stores. */
function scatterPair(sums: usize, j0: usize, j1: usize, terms: v128): void {
  addTo(false, sums + j0, terms);
  addTo(false, sums + j1, swap(terms));
}

export function realGroup(
  pass: Pass,
  inStep: bool,
  args: Sweep,
  row: usize,
  column: usize,
  value: usize,
  steps: i32,
  sums: usize,
): void {
  const columnBytes = inStep ? 4 : 16;
  const x = args.x + row;
  const own01 = begin(false, true, pass, args, row);
  const own23 = begin(false, true, pass, args, row + 16);
  let sum01 = ZERO;
  let sum23 = ZERO;
  sums += row;
  column = first(pass, column, columnBytes);
  value = first(pass, value, 32);
  for (const end = value + stride(pass, 32) * steps; value != end; value += stride(pass, 32)) {
    const j0 = columnOf(inStep, 8, column, 0);
    const j1 = columnOf(inStep, 8, column, 1);
    const j2 = columnOf(inStep, 8, column, 2);
    const j3 = columnOf(inStep, 8, column, 3);
    const a01 = v128.load(value);
    const a23 = v128.load(value, 16);
    column += stride(pass, columnBytes);
    if (gathers(pass)) {
      sum01 = madd(sum01, a01, gatherPair(inStep, x, j0, j1));
      sum23 = madd(sum23, a23, gatherPair(inStep, x, j2, j3));
    }
    if (scatters(pass)) {
      scatterPair(sums, j0, j1, f64x2.mul(a01, own01));
      scatterPair(sums, j2, j3, f64x2.mul(a23, own23));
    }
  }
  finish(false, true, pass, args, row, sum01);
  finish(false, true, pass, args, row + 16, sum23);
}

/** Adds conj(a)·z to two of the sums, for two values a and two elements z in their parts. */
function scatterConjugates(
  first: usize,
  second: usize,
  ar: v128,
  ai: v128,
  zr: v128,
  zi: v128,
): void {
  const re = madd(f64x2.mul(ar, zr), ai, zi);
  const im = f64x2.sub(f64x2.mul(ar, zi), f64x2.mul(ai, zr));
  addTo(true, first, low(re, im));
  addTo(true, second, high(re, im));
}

/** A v128 holds the real parts of two rows, or their imaginary parts. */
export function complexGroup(
  pass: Pass,
  inStep: bool,
  args: Sweep,
  row: usize,
  column: usize,
  value: usize,
  steps: i32,
  sums: usize,
): void {
  const columnBytes = inStep ? 4 : 16;
  const x = args.x + row;
  const own0 = begin(true, false, pass, args, row);
  const own1 = begin(true, false, pass, args, row + 16);
  const own2 = begin(true, false, pass, args, row + 32);
  const own3 = begin(true, false, pass, args, row + 48);
  const ownRe01 = low(own0, own1),
    ownIm01 = high(own0, own1),
    ownRe23 = low(own2, own3),
    ownIm23 = high(own2, own3);
  let re01 = ZERO,
    im01 = ZERO,
    re23 = ZERO,
    im23 = ZERO;
  sums += row;
  column = first(pass, column, columnBytes);
  value = first(pass, value, 64);
  for (const end = value + stride(pass, 64) * steps; value != end; value += stride(pass, 64)) {
    let j = columnOf(inStep, 16, column, 0),
      k = columnOf(inStep, 16, column, 1),
      ar = v128.load(value),
      ai = v128.load(value, 16);
    if (gathers(pass)) {
      const xj = v128.load(x + j),
        xk = v128.load(x + k);
      re01 = f64x2.add(re01, f64x2.sub(f64x2.mul(ar, low(xj, xk)), f64x2.mul(ai, high(xj, xk))));
      im01 = f64x2.add(im01, madd(f64x2.mul(ar, high(xj, xk)), ai, low(xj, xk)));
    }
    if (scatters(pass)) scatterConjugates(sums + j, sums + k, ar, ai, ownRe01, ownIm01);

    j = columnOf(inStep, 16, column, 2);
    k = columnOf(inStep, 16, column, 3);
    ar = v128.load(value, 32);
    ai = v128.load(value, 48);
    if (gathers(pass)) {
      const xj = v128.load(x + j),
        xk = v128.load(x + k);
      re23 = f64x2.add(re23, f64x2.sub(f64x2.mul(ar, low(xj, xk)), f64x2.mul(ai, high(xj, xk))));
      im23 = f64x2.add(im23, madd(f64x2.mul(ar, high(xj, xk)), ai, low(xj, xk)));
    }
    if (scatters(pass)) scatterConjugates(sums + j, sums + k, ar, ai, ownRe23, ownIm23);
    column += stride(pass, columnBytes);
  }
  finish(true, false, pass, args, row, low(re01, im01));
  finish(true, false, pass, args, row + 16, high(re01, im01));
  finish(true, false, pass, args, row + 32, low(re23, im23));
  finish(true, false, pass, args, row + 48, high(re23, im23));
}
