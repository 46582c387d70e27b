// The adjoint of a pass, on the same slices. It scatters where the pass gathers, so its tasks run in turn.
import { int, lesser } from '../../../kernels/dual/host';
import { Action, Pass } from './pass';

/**
 * For a product, y ← y + Aᴴx. For a sweep, the slices come in the opposite order, and each takes
 * t ← stepᴴ·x on its rows, and then y ← y + t and x ← x − Aᴴt. Here `b` is room for t.
 */
export function reverseSweep(task: int, _thread: int, pass: Pass): void {
  const A = pass.A;
  const first = pass.blocks[task] * A.chunk;
  const count = lesser(A.chunk, A.count - first);
  for (let k = 0; k < count; k++) {
    const slice = first + (pass.action === Action.Forward ? count - 1 - k : k);
    let lanes = 1;
    while (lanes < 4 && A.rows[4 * slice + lanes] !== A.rows[4 * slice + lanes - 1]) lanes++;
    for (let lane = 0; lane < lanes; lane++) weigh(pass, slice, lane);
    for (let lane = 0; lane < lanes; lane++) spread(pass, slice, lane);
  }
}

function weigh(pass: Pass, slice: int, lane: int): void {
  const complex = pass.A.complex;
  const k = (complex ? 2 : 1) * (4 * slice + lane);
  const i = (complex ? 2 : 1) * pass.A.rows[4 * slice + lane];
  let re = pass.x[i];
  let im: number = complex ? pass.x[i + 1] : 0;
  if (pass.action >= Action.Forward) {
    const stepIm: number = complex ? pass.steps[k + 1] : 0;
    const stepped = pass.steps[k] * re + stepIm * im;
    im = pass.steps[k] * im - stepIm * re;
    re = stepped;
    pass.y[i] += re;
    if (complex) pass.y[i + 1] += im;
  }
  const sign: number = pass.action >= Action.Residual ? -1 : 1;
  pass.b[2 * lane] = sign * re;
  pass.b[2 * lane + 1] = sign * im;
}

function spread(pass: Pass, slice: int, lane: int): void {
  const A = pass.A;
  const target = pass.action >= Action.Forward ? pass.x : pass.y;
  const re = pass.b[2 * lane];
  const im = pass.b[2 * lane + 1];
  for (let p = A.start[slice] + lane, end = A.start[slice + 1]; p < end; p += 4) {
    const j = A.columns[p];
    if (A.complex) {
      target[2 * j] += A.values[2 * p] * re + A.values[2 * p + 1] * im;
      target[2 * j + 1] += A.values[2 * p] * im - A.values[2 * p + 1] * re;
    } else target[j] += A.values[p] * re;
  }
}
