import { describe, expect, test } from 'vitest';
import { engineFor } from '../../src/kernels/select';
import type { CompressedRows } from '../../src/kernels/storage';
import { withBothTriangles } from '../../src/matrix/rearrange';
import { equilibrate } from '../../src/matrix/scaling';
import type { Scaling } from '../../src/matrix/scaling';
import { SparseMatrix } from '../../src/matrix/sparse-matrix';
import { matchLargeEntries } from '../../src/ordering/matching';
import { assembled, grid } from '../support/families';
import { cross, FIELDS, randomOrder, seeded } from '../support/systems';
import { isPermutation, range } from './support';

const engine = engineFor(Infinity);
/** The precision of a logarithm to base 2 in the matching. */
const GRAIN = 0.006;
const KINDS = cross({ field: FIELDS, hermitian: [false, true], decades: [0, 2, 300] });
type Kind = (typeof KINDS)[number];

/** With moduli from 10^−decades to 10^decades, and some explicit zeros. `regular` plants a matching. */
function randomSparse(seed: number, n: number, kind: Kind, regular = false): SparseMatrix {
  const { field, hermitian, decades } = kind;
  const random = seeded(seed);
  const unit = (): number => Math.abs(random()) % 1;
  const [rows, columns, values]: number[][] = [[], [], []];
  const put = (i: number, j: number, size: number): void => {
    rows.push(hermitian ? Math.max(i, j) : i);
    columns.push(hermitian ? Math.min(i, j) : j);
    const angle = field === 'real' || i === j ? Math.PI * (rows.length % 2) : 7 * unit();
    values.push(size * Math.cos(angle));
    if (field === 'complex') values.push(i === j ? 0 : size * Math.sin(angle));
  };
  const size = (): number => 10 ** (decades * (2 * unit() - 1));
  if (regular) randomOrder(random, n).forEach((j, i) => put(i, j, size()));
  for (let k = 0; k < 3 * n; k++) {
    put(Math.floor(n * unit()), Math.floor(n * unit()), k % 7 === 0 ? 0 : size());
  }
  return SparseMatrix.fromTriplets({
    n,
    rows,
    columns,
    values,
    field,
    hermitian,
    duplicates: 'first',
  });
}

/** For each row, log₂ of the modulus by column, of the nonzero entries. */
function logRows(stored: CompressedRows, scaling?: Scaling): Map<number, number>[] {
  const { n, rowStart, columns, values, field } = withBothTriangles(stored);
  return range(n).map((i) => {
    const row = new Map<number, number>();
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const size =
        field === 'real' ? Math.abs(values[p]) : Math.hypot(values[2 * p], values[2 * p + 1]);
      const scale = scaling
        ? Math.log2(scaling.rows[i]) + Math.log2(scaling.columns[columns[p]])
        : 0;
      if (size > 0) row.set(columns[p], Math.log2(size) + scale);
    }
    return row;
  });
}

/** The most rows that can be matched, and the greatest sum among such matchings. */
function bruteForce(rows: Map<number, number>[], i = 0, taken = 0): [rank: number, sum: number] {
  if (i === rows.length) return [0, 0];
  let best = bruteForce(rows, i + 1, taken);
  for (const [j, log] of rows[i]) {
    if (taken & (1 << j)) continue;
    const [rank, sum] = bruteForce(rows, i + 1, taken | (1 << j));
    if (rank + 1 > best[0] || (rank + 1 === best[0] && sum + log > best[1]))
      best = [rank + 1, sum + log];
  }
  return best;
}

/** Whether some cycle of exchanges gains more than the grain for each row in it, by Bellman and Ford. */
function canImprove(rows: Map<number, number>[], columnOfRow: Int32Array): boolean {
  const gain = new Float64Array(rows.length);
  return range(rows.length + 1).every(() => {
    let changed = false;
    rows.forEach((row, i) => {
      const start = gain[columnOfRow[i]] - row.get(columnOfRow[i])! - GRAIN;
      for (const [j, log] of row)
        if (start + log > gain[j]) [gain[j], changed] = [start + log, true];
    });
    return changed;
  });
}

function expectPowersOfTwo({ rows, columns }: Scaling, symmetric: boolean): void {
  expect([...rows, ...columns].every((x) => Number.isInteger(Math.log2(x)))).toBe(true);
  if (symmetric) expect(columns).toEqual(rows);
}

const oneBased = (A: SparseMatrix): CompressedRows => ({
  ...A,
  base: 1,
  rowStart: A.rowStart.map((p) => p + 1),
  columns: A.columns.map((j) => j + 1),
});

describe.each(KINDS)('$field, hermitian $hermitian, over $decades decades', (kind) => {
  test('the matching is as good as any, on either host and base', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const A = randomSparse(seed, 1 + (seed % 7), kind);
      const rows = logRows(A);
      const [rank, best] = bruteForce(rows);
      const matching = matchLargeEntries(A, engine);
      const picked = rows.flatMap((row, i) => row.get(matching.columnOfRow[i]) ?? []);
      expect([matching.rank, picked.length]).toEqual([rank, rank]);
      expect(isPermutation(matching.columnOfRow, A.n)).toBe(true);
      if (rank === A.n) expect(picked.reduce((a, b) => a + b)).toBeGreaterThan(best - A.n * GRAIN);
      expectPowersOfTwo(matching, A.hermitian);
      expect(matchLargeEntries(oneBased(A), undefined)).toEqual(matching);
    }
  });

  test('a large matching is optimal, and its scaling leaves it largest', () => {
    const A = randomSparse(5, 600, { ...kind, decades: Math.min(kind.decades, 20) }, true);
    const matching = matchLargeEntries(A, engine);
    const rows = logRows(A, matching);
    expect(matching.rank).toBe(A.n);
    expect(canImprove(rows, matching.columnOfRow)).toBe(false);
    expect(
      Math.min(...rows.map((row, i) => row.get(matching.columnOfRow[i])!)),
    ).toBeGreaterThanOrEqual(-1);
    expect(Math.max(...rows.flatMap((row) => [...row.values()]))).toBeLessThan(1 + GRAIN);
  });

  test('equilibration brings every row and column within a factor of two of 1', () => {
    const A = randomSparse(9, 200, kind);
    const scaling = equilibrate(A);
    const rows = logRows(A, scaling);
    const columns = range(A.n).map((j) => rows.flatMap((row) => row.get(j) ?? []));
    const factors = [...scaling.rows, ...scaling.columns];
    const wrong = [...rows.map((row) => [...row.values()]), ...columns].filter((line, k) => {
      if (line.length === 0) return factors[k] !== 1;
      return Math.max(...line) >= 1 || (Math.max(...line) < -1 && factors[k] < 2 ** 1022);
    });
    expect(wrong).toEqual([]);
    expectPowersOfTwo(scaling, A.hermitian);
    expect(equilibrate(oneBased(A))).toEqual(scaling);
    expect(equilibrate(withBothTriangles(A))).toEqual(scaling);
  });
});

test.each([5e-324, 1e-300, 1, 4e307])(
  'a dominant diagonal of about %d stays, scaled to 1',
  (unit) => {
    const plain = grid(5, 4);
    const A = { ...plain, values: plain.values.map((value) => unit * value) };
    const matching = matchLargeEntries(A, engine);
    expect([...matching.columnOfRow]).toEqual(range(25));
    for (const scaling of [matching, equilibrate(A)]) {
      logRows(A, scaling).forEach((row, i) => expect(Math.abs(row.get(i)!)).toBeLessThanOrEqual(1));
    }
  },
);

test('a chain whose scaling would overflow is equilibrated instead', () => {
  const A = assembled(50, (put) => {
    for (let i = 0; i < 50; i++) put(i, i, 1);
    for (let i = 1; i < 50; i++) put(i, i - 1, 1e100);
  });
  expect(matchLargeEntries(A, engine)).toEqual({
    rank: 50,
    columnOfRow: Int32Array.from(range(50)),
    ...equilibrate(A),
  });
});

test('many rows that cannot be matched do not each search the rest', () => {
  // Searching the whole cycle from each of the other rows would take 10¹⁰ steps.
  const half = 100_000;
  const A = assembled(2 * half, (put) => {
    for (let i = 0; i < 2 * half; i++) put(i, i % half, 1);
    for (let i = 0; i < half; i++) put(i, (i + 1) % half, 1);
  });
  const { rank, columnOfRow } = matchLargeEntries(A, engine);
  expect([rank, isPermutation(columnOfRow, A.n)]).toEqual([half, true]);
});
