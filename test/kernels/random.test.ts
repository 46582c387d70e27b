// The SIMD kernels against the portable ones, on random patterns.
import { describe, expect, it } from 'vitest';
import { SparseMatrix } from '../../src';
import { Engine } from '../../src/kernels/wasm/engine';
import { withArena } from '../../src/kernels/wasm/memory/arena';
import { build } from '../../src/solve/build';
import { distance, noise, withBackend } from './support';

function generator(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { next, below, pick: (...choices) => choices[below(choices.length)] };
}

/** Bands with holes, scattered entries and dense lines. Unless `gaps`, the diagonal dominates. */
function randomMatrix({ next, below, pick }, { hermitian, gaps = false, alike = false }) {
  const n = pick(1 + below(9), 1 + below(70), 1 + below(300), pick(2047, 4096, 6144) + below(6));
  const field = pick('real', 'complex');
  const offsets = Array.from({ length: below(pick(4, 8, n < 2100 ? 90 : 8)) }, () =>
    Math.round((2 * next() - 1) * pick(3, 70, n)),
  );
  const [holes, scattered, dense] = [pick(0, 0, 0.02, 0.4), pick(0, 0, 3), pick(-1, -1, below(n))];
  const [rows, columns, values] = [[], [], []];
  const put = (i, j, re, im) => {
    rows.push(i);
    columns.push(j);
    values.push(...(field === 'real' ? [re] : [re, im]));
  };
  const weight = new Float64Array(n).fill(1);
  for (let i = 0; i < n; i++) {
    if (next() < holes / 4) continue;
    const wanted = i === dense ? weight.keys() : offsets.map((offset) => i + offset);
    const others = Array.from({ length: below(scattered + 1) }, () => below(n));
    for (const j of new Set([...wanted, ...others, dense])) {
      if (j < 0 || j === i || j >= (hermitian ? i : n) || next() < holes) continue;
      put(i, j, alike ? -1 : 2 * next() - 1, alike ? 0 : next() - 0.5);
      weight[i] += 1.25;
      weight[j] += 1.25;
    }
  }
  for (let i = 0; i < n; i++) if (!gaps || next() < 0.8) put(i, i, weight[i], 0);
  return SparseMatrix.fromTriplets({ n, rows, columns, values, field, hermitian });
}

/** The same rows as a Fortran caller holds a factor: 1-based, after other entries. */
function atOffset(stored, offset) {
  const plus = (array, shift) => array?.map((k) => k + shift);
  const { field, rowStart, columns, values, diagonal, pivots } = stored;
  const before = (field === 'real' ? 1 : 2) * offset;
  return {
    ...stored,
    base: 1,
    rowStart: plus(rowStart, offset + 1),
    diagonal: plus(diagonal, offset + 1),
    columns: Int32Array.from([...Array(offset).fill(-9), ...plus(columns, 1)]),
    values: Float64Array.from([...Array(before).fill(NaN), ...values]),
    pivots: pivots && { rows: plus(pivots.rows, 1), columns: plus(pivots.columns, 1) },
  };
}

/** Runs `task` on a heap full of NaN, and checks that it frees all that it takes. */
function onUsedHeap(task, skippedBytes = 0) {
  const { heap } = Engine.acquire();
  return withArena(heap, (below) => {
    below.take(skippedBytes);
    withArena(heap, (used) => used.integers(2 ** 20).fill(-1));
    const { freeBytes } = heap;
    const result = task();
    expect(heap.freeBytes).toBe(freeBytes);
    return result;
  });
}

const seeds = Array.from({ length: 60 }, (_, k) => k + 1);
/** Addresses from here on are negative as 32-bit integers. The pages below are never touched. */
const skipFor = (seed) => (seed % 3 === 0 ? 2 ** 31 - 2 ** 22 - 2 ** 14 : 0);

describe('on random patterns', () => {
  it.each(seeds)('products and solves agree with the portable ones: seed %i', (seed) => {
    const random = generator(seed);
    const { pick, below } = random;
    const hermitian = pick(false, true);
    const gaps = seed % 5 === 0;
    const A = randomMatrix(random, { hermitian, gaps });
    const { field, n } = A;
    const fill = n < 400 ? below(2) : 0;
    const recipe = pick(
      hermitian
        ? { kind: 'cholesky', fill, pivoting: pick('none', 'markowitz') }
        : { kind: 'ilu', fill, pivoting: pick('none', 'partial', 'complete') },
      { kind: 'ssor', omega: 1.2, ordering: pick('natural', 'rcm') },
      { kind: 'schwarz', blocks: 1 + below(Math.min(n, 6)), overlap: below(3) },
    );
    let factor = gaps ? undefined : build(A, recipe, { backend: 'portable' }).form.factor;
    if (factor?.pivots && pick(false, true)) {
      factor = { ...factor, pivots: { ...factor.pivots, rows: factor.pivots.rows.toReversed() } };
    }
    if (factor && pick(false, true)) factor = atOffset(factor, below(50));

    const results = (backend) =>
      withBackend({ field, n, matrices: [A], factor, vectorCount: 2 }, { backend }, (kernels) => {
        const { name, space, products, solveWithFactor } = kernels;
        expect(name).toBe(backend);
        const [x, y] = [space.load(noise(space.length, seed)), space.vector()];
        return [products[0], solveWithFactor ?? products[0]].map((apply) => {
          apply(x, y);
          return [1, space.norm(y), ...space.store(y)];
        });
      });
    const simd = onUsedHeap(() => results('simd'), skipFor(seed));
    results('portable').forEach((y, k) => expect(distance(simd[k], y)).toBeLessThan(1e-12));
  });

  it.each(seeds)('eliminations give the same bits as in JavaScript: seed %i', (seed) => {
    const random = generator(-seed);
    const { pick } = random;
    const hermitian = pick(false, true);
    const A = randomMatrix(random, { hermitian, gaps: seed % 5 === 0, alike: pick(false, true) });
    const recipe = hermitian
      ? { kind: 'cholesky', pivoting: pick('none', 'markowitz'), diagonalShift: pick(0, 0.5) }
      : { kind: 'ilu', pivoting: pick('none', 'partial', 'complete') };
    const rule =
      A.n < 400 ? pick({}, { fill: 1 }, { fill: 3 }, { dropTolerance: pick(0, 1e-3) }) : {};
    const modified = A.n < 400 && pick(false, true);
    const bitsBy = (backend) => {
      const { pivots, rowStart, diagonal, columns, values } = build(
        A,
        { ...recipe, ...rule, modified },
        { backend },
      ).form.factor;
      return [pivots.rows, pivots.columns, rowStart, diagonal, columns, values].join(';');
    };
    expect(onUsedHeap(() => bitsBy('simd'), skipFor(seed)) === bitsBy('portable')).toBe(true);
  });
});

describe.each(['real', 'complex'])('a %s SIMD vector', (field) => {
  it('keeps no trace of an infinite coefficient once it is overwritten', () => {
    withBackend({ field, n: 3, matrices: [], vectorCount: 2 }, { backend: 'simd' }, ({ space }) => {
      const [x, y] = space.vectors(2);
      const infinite = { re: Infinity, im: 1 };
      for (const spoil of [
        () => space.scale(Infinity, x, y),
        () => space.axpy(infinite, x, y),
        () => space.combine([x], [infinite], y),
      ]) {
        spoil();
        space.zero(y);
        expect(space.norm(y)).toBe(0);
      }
    });
  });
});
