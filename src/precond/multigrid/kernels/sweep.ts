// The one kernel of the cycle. WebAssembly has sweep.as.ts, which gives the same bits.
import { int, lesser } from '../../../kernels/dual/host';
import { Action, Pass } from './pass';

/** The new values of a slice, none of which is stored before all are known. */
const results = new Float64Array(8);

export function sweep(task: int, _thread: int, pass: Pass): void {
  const { A, action, y } = pass;
  const width = A.complex ? 2 : 1;
  const first = pass.blocks[task] * A.chunk;
  const count = lesser(A.chunk, A.count - first);
  for (let k = 0; k < count; k++) {
    const slice = first + (action === Action.Backward ? count - 1 - k : k);
    for (let lane = 0; lane < 4; lane++) (A.complex ? complexRow : realRow)(pass, slice, lane);
    for (let lane = 0; lane < 4; lane++) {
      const i = width * A.rows[4 * slice + lane];
      for (let part = 0; part < width; part++) y[i + part] = results[2 * lane + part];
    }
  }
}

function courseOf({ start }: Pass['A'], slice: int, action: Action): [int, int, int] {
  return action === Action.Backward
    ? [start[slice + 1] - 4, start[slice] - 4, -4]
    : [start[slice], start[slice + 1], 4];
}

function realRow({ A, action, steps, b, x, y }: Pass, slice: int, lane: int): void {
  const { columns, values } = A;
  const k = 4 * slice + lane;
  const i = A.rows[k];
  let sum = 0;
  const [from, to, step] = courseOf(A, slice, action);
  for (let p = from + lane; p !== to + lane; p += step) sum += values[p] * x[columns[p]];
  if (action >= Action.Residual) sum = b[i] - sum;
  if (action >= Action.Forward) sum *= steps[k];
  results[2 * lane] = action === Action.Multiply || action === Action.Residual ? sum : y[i] + sum;
}

function complexRow({ A, action, steps, b, x, y }: Pass, slice: int, lane: int): void {
  const { columns, values } = A;
  const k = 4 * slice + lane;
  const i = 2 * A.rows[k];
  let [reRe, reIm, imRe, imIm] = [0, 0, 0, 0];
  const [from, to, step] = courseOf(A, slice, action);
  for (let p = from + lane; p !== to + lane; p += step) {
    const j = 2 * columns[p];
    reRe += values[2 * p] * x[j];
    reIm += values[2 * p] * x[j + 1];
    imRe += values[2 * p + 1] * x[j];
    imIm += values[2 * p + 1] * x[j + 1];
  }
  let [re, im] = [reRe - imIm, reIm + imRe];
  if (action >= Action.Residual) [re, im] = [b[i] - re, b[i + 1] - im];
  if (action >= Action.Forward)
    [re, im] = [
      steps[2 * k] * re - steps[2 * k + 1] * im,
      steps[2 * k] * im + steps[2 * k + 1] * re,
    ];
  const replaces = action === Action.Multiply || action === Action.Residual;
  results[2 * lane] = replaces ? re : y[i] + re;
  results[2 * lane + 1] = replaces ? im : y[i + 1] + im;
}
