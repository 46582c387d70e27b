// tiles.ts, on the two lanes of WebAssembly SIMD. The contracts are stated there.
import { Doubles, int } from '../../kernels/dual/host';
import { join, madd, ZERO } from '../../kernels/wasm/lanes.as';
import { Operands } from './operands';

function at(array: Doubles, i: int): usize {
  return changetype<usize>(array) + 8 * i;
}

// prettier-ignore
export function solveTriangle(operands: Operands, q: int, to: int): void {
  const complex = operands.complex, size = complex ? 16 : 8, stride = size * operands.height;
  const from = operands.starts[q], places = operands.places;
  const segment = at(operands.segments, operands.segmentOf(q));
  const block = at(operands.x, operands.origins[q]);
  let row = at(operands.L, 0) + size * (operands.first + from) + from * stride;
  for (let i = from, end = segment; i < to; i++, end += 32, row += size) {
    let s0 = ZERO, s1 = ZERO, t0 = ZERO, t1 = ZERO;
    for (let u = segment, l = row; u < end; u += 32, l += stride) {
      const left = v128.load(u), right = v128.load(u, 16), re = v128.load64_splat(l);
      s0 = madd(s0, left, re); s1 = madd(s1, right, re);
      if (!complex) continue;
      const im = v128.load64_splat(l, 8);
      t0 = madd(t0, left, im); t1 = madd(t1, right, im);
    }
    if (complex) { s0 = join(s0, t0); s1 = join(s1, t1); }
    const target = block + 32 * places[i];
    deduct(target, s0, s1);
    v128.store(end, v128.load(target));
    v128.store(end, v128.load(target, 16), 16);
  }
}

/** A tile stays in eight registers. Its four doubles of L are four real rows, or two complex ones. */
// prettier-ignore
export function subtractBelow(operands: Operands, count: int, to: int): void {
  const complex = operands.complex, size = complex ? 16 : 8, stride = size * operands.height;
  let tile = at(operands.L, 0) + size * (operands.first + to);
  for (let i = to; i < operands.height; i += complex ? 2 : 4, tile += 32) {
    for (let q = 0; q < count; q++) {
      const from = operands.starts[q];
      let u = at(operands.segments, operands.segmentOf(q)), l = tile + from * stride;
      const end = u + 32 * (to - from);
      let a0 = ZERO, a1 = ZERO, b0 = ZERO, b1 = ZERO, c0 = ZERO, c1 = ZERO, d0 = ZERO, d1 = ZERO;
      do {
        const left = v128.load(u), right = v128.load(u, 16);
        let s = v128.load64_splat(l);
        a0 = madd(a0, left, s); a1 = madd(a1, right, s);
        s = v128.load64_splat(l, 8);
        b0 = madd(b0, left, s); b1 = madd(b1, right, s);
        s = v128.load64_splat(l, 16);
        c0 = madd(c0, left, s); c1 = madd(c1, right, s);
        s = v128.load64_splat(l, 24);
        d0 = madd(d0, left, s); d1 = madd(d1, right, s);
        l += stride;
      } while ((u += 32) < end);
      const block = at(operands.x, operands.origins[q]), places = operands.places;
      if (complex) {
        deduct(block + 32 * places[i], join(a0, b0), join(a1, b1));
        deduct(block + 32 * places[i + 1], join(c0, d0), join(c1, d1));
      } else {
        deduct(block + 32 * places[i], a0, a1);
        deduct(block + 32 * places[i + 1], b0, b1);
        deduct(block + 32 * places[i + 2], c0, c1);
        deduct(block + 32 * places[i + 3], d0, d1);
      }
    }
  }
}

function deduct(row: usize, left: v128, right: v128): void {
  v128.store(row, f64x2.sub(v128.load(row), left));
  v128.store(row, f64x2.sub(v128.load(row, 16), right), 16);
}
