import { describe, expect, it } from 'vitest';
import { Engine } from '../../src/kernels/simd/engine';
import { sortedRowStarts } from '../../src/kernels/simd/sorted';
import { CHUNK_ENTRIES } from '../../src/kernels/simd/source';

describe.each([0, 3])('the quick check of coordinates from position %i', (start) => {
  const n = 30_000;
  const [rows, columns, rowStart] = [Array(start).fill(-5), Array(start).fill(-5), []];
  for (let i = 1; i <= n + 1; i++) {
    rowStart.push(rows.length + 1);
    for (let k = i < 9 || i > n - 4 ? 0 : (i * i) % 5; k > 0; k--) {
      rows.push(i);
      columns.push(i - 2 * k + 2);
    }
  }
  const check = (change = () => {}, end = rows.length) => {
    const arrays = [Int32Array.from(rows), Int32Array.from(columns)];
    change(...arrays);
    return sortedRowStarts(Engine.acquire(), ...arrays, { n, lower: true, start, end });
  };

  it('finds the starts of the rows, empty ones included', () => {
    expect(Array.from(check())).toEqual(rowStart);
    expect(new Set(check(undefined, start + 1))).toEqual(new Set([start + 1, start + 2]));
  });

  const edges = [
    0,
    1,
    CHUNK_ENTRIES - 1,
    CHUNK_ENTRIES,
    2 * CHUNK_ENTRIES - 2,
    rows.length - start - 1,
  ];
  it.each(edges.map((k) => start + k))('declines a fault at %i', (k) => {
    expect(check((i) => (i[k] = 0))).toBeUndefined();
    expect(check((i) => (i[k] = n + 1))).toBeUndefined();
    expect(check((_, j) => (j[k] = 0))).toBeUndefined();
    expect(check((i, j) => (j[k] = i[k] + 1))).toBeUndefined();
    const other = k === start ? k + 1 : k - 1;
    expect(check((i, j) => ([i[k], j[k]] = [i[other], j[other]]))).toBeUndefined();
  });
});
