import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ilu, solve } from '../../src';
import { areIdentical, copy } from '../../src/kernels/bytes';
import { Engine } from '../../src/kernels/wasm/engine';
import { Arena, withArena } from '../../src/kernels/wasm/memory/arena';
import { Heap, HEAP_BYTES, HeapExhausted } from '../../src/kernels/wasm/memory/heap';
import { Program } from '../nag/program';
import { distance, gridMatrix, noise } from './support';

describe('the heap', () => {
  const heap = new Heap(4096);

  it('hands out blocks that never overlap, and joins what is freed in any order', () => {
    const steps = fc.array(fc.record({ bytes: fc.nat(5000), free: fc.option(fc.nat()) }));
    const property = fc.property(steps, (list) => {
      const arena = new Arena(heap);
      const live: [number, number][] = [];
      for (const { bytes, free } of list) {
        const address = arena.take(bytes);
        expect(address % 64).toBe(0);
        expect(live.filter(([a, size]) => a < address + bytes && address < a + size)).toEqual([]);
        live.push([address, bytes]);
        if (free !== null && free % 2) arena.free(live.splice(free % live.length, 1)[0][0]);
      }
      arena.dispose();
      expect(withArena(heap, (whole) => whole.take(HEAP_BYTES - 4096))).toBe(4096);
    });
    fc.assert(property, { seed: 3, numRuns: 50 });
  });

  it('refuses what does not fit, and loses nothing by that', () => {
    const { freeBytes } = heap;
    expect(() => withArena(heap, (arena) => [arena.take(64), arena.take(freeBytes)])).toThrow(
      HeapExhausted,
    );
    expect(heap.freeBytes).toBe(freeBytes);
  });
});

describe('when WebAssembly memory runs short', () => {
  const A = gridMatrix([20, 20, 20], 'real');
  const expected = noise(A.n, 1);

  /** With only so many bytes left. Untouched pages cost nothing. */
  function crowded(bytes, task) {
    const { heap } = Engine.acquire();
    return withArena(heap, (crowd) => {
      crowd.take(heap.freeBytes - bytes);
      const result = task();
      expect(heap.freeBytes).toBe(bytes);
      return result;
    });
  }

  it.each([0, 2 ** 19, 2 ** 20, 3 * 2 ** 19])(
    'with %i bytes, a solve ends on the portable kernels',
    (bytes) => {
      const { x, backend } = crowded(bytes, () =>
        solve(A, A.multiply(expected), { tolerance: 1e-12 }),
      );
      expect(backend).toBe('portable');
      expect(distance(x, expected)).toBeLessThan(1e-10);
    },
  );

  it('an elimination starts again in JavaScript, to the same bits', () => {
    const apply = () => ilu(A, { dropTolerance: 1e-4 }).apply(expected);
    expect(crowded(3 * 2 ** 20, apply)).toEqual(apply());
  });
});

describe('reverse communication', () => {
  it('holds its vectors in WebAssembly memory until it ends', () => {
    const n = 3000;
    const entries = Array.from({ length: n }, (_, i) => [i + 1, i + 1, 2 + Math.sin(i), 0.5]);
    const program = new Program({ api: 'FL', field: 'complex', hermitian: false }, entries);
    const { heap } = Engine.acquire();
    const { freeBytes } = heap;
    const held = [];
    expect(program.call('setUp')).toBe(0);
    expect(program.loop(() => held.push(freeBytes - heap.freeBytes))).toBe(0);
    expect(Math.min(...held)).toBeGreaterThan(8 * 16 * n);
    expect(heap.freeBytes).toBe(freeBytes);
    expect(program.infinityNorm(program.residual(program.v.u))).toBeLessThan(1e-8);
  });
});

describe.each([3, 5000])('%i elements', (length) => {
  it('are copied to any offset, and no further', () => {
    const source = Int32Array.from({ length }, (_, k) => k + 1);
    const target = new Int32Array(new SharedArrayBuffer(4 * (length + 2)));
    copy(source, target.subarray(1));
    expect([...target]).toEqual([0, ...source, 0]);
  });

  it('are compared by their bits', () => {
    const zeros = new Float64Array(length);
    expect(areIdentical(zeros.with(1, NaN), zeros.with(1, NaN))).toBe(true);
    expect(areIdentical(zeros, zeros.with(length - 1, -0))).toBe(false);
    expect(areIdentical(zeros, zeros.subarray(1))).toBe(false);
  });
});
