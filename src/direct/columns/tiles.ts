// The innermost loops of the elimination. The WebAssembly build takes tiles.as.ts instead, which does the
// same operations two at a time, and so gives the same bits.
import { Doubles, int } from '../../kernels/dual/host';
import { Operands } from './operands';

/** Forward substitution in block q, on the rows from its start to `to`. They are copied to its segment. */
export function solveTriangle(operands: Operands, q: int, to: int): void {
  const { complex, L, first, height, places, x, segments } = operands;
  const from = operands.starts[q];
  const segment = operands.segmentOf(q);
  for (let i = from; i < to; i++) {
    const at = operands.origins[q] + 4 * places[i];
    for (let lane = 0; lane < 4; lane += 2) {
      let [s0, s1, t0, t1] = [0, 0, 0, 0];
      for (let k = from, u = segment + lane; k < i; k++, u += 4) {
        const p = (complex ? 2 : 1) * (first + k * height + i);
        s0 += segments[u] * L[p];
        s1 += segments[u + 1] * L[p];
        if (!complex) continue;
        t0 += segments[u] * L[p + 1];
        t1 += segments[u + 1] * L[p + 1];
      }
      if (complex) deduct(x, at + lane, s0 - t1, s1 + t0);
      else deduct(x, at + lane, s0, s1);
    }
    for (let lane = 0; lane < 4; lane++) segments[segment + 4 * (i - from) + lane] = x[at + lane];
  }
}

/** From the rows below `to` in the first `count` blocks, subtracts the products of L and their segments. */
// prettier-ignore
export function subtractBelow(operands: Operands, count: int, to: int): void {
  const { complex, L, first, height, places, x, segments } = operands;
  const width = complex ? 2 : 1;
  for (let i = to; i < height; i += 2 / width) {
    for (let q = 0; q < count; q++) {
      const from = operands.starts[q];
      let s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
      let p = width * (first + from * height + i);
      for (let k = from, u = operands.segmentOf(q); k < to; k++, u += 4, p += width * height) {
        const u0 = segments[u], u1 = segments[u + 1], u2 = segments[u + 2], u3 = segments[u + 3];
        const s = L[p], t = L[p + 1];
        s0 += u0 * s; s1 += u1 * s; s2 += u2 * s; s3 += u3 * s;
        t0 += u0 * t; t1 += u1 * t; t2 += u2 * t; t3 += u3 * t;
      }
      const at = operands.origins[q] + 4 * places[i];
      if (complex) {
        deduct(x, at, s0 - t1, s1 + t0);
        deduct(x, at + 2, s2 - t3, s3 + t2);
      } else {
        const next = operands.origins[q] + 4 * places[i + 1];
        deduct(x, at, s0, s1); deduct(x, at + 2, s2, s3);
        deduct(x, next, t0, t1); deduct(x, next + 2, t2, t3);
      }
    }
  }
}

function deduct(x: Doubles, at: int, first: number, second: number): void {
  x[at] -= first;
  x[at + 1] -= second;
}
