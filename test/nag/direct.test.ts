/** f11md, f11me, f11mf, f11mg, f11mh and f11mm. */
import { describe, expect, it } from 'vitest';
import * as nag from '../../compat';
import * as dense from '../support/dense';
import { range } from '../support/dense';
import { randomMatrix, randomOrder, seeded } from '../support/systems';

type Rows = number[][];

// prettier-ignore
const EXAMPLE = [[2, 1, 0, 0, 0], [0, 0, 1, -1, 0], [4, 0, 1, 0, 1], [0, 0, 0, 1, 2], [0, -2, 0, 0, 3]];

const random = (n: number, density = 0.15): Rows =>
  randomMatrix(seeded(n), 'real', n, { density, dominance: 0.1 }).map((row) => row.map(([a]) => a));

/** Runs an FL routine quietly, and returns its IFAIL. */
function exitOf(routine: (ifail: nag.Ref<number>) => void): number {
  const ifail = nag.ref(1);
  routine(ifail);
  return ifail.value;
}

/** A caller's variables. */
class Program {
  readonly n: number;
  readonly icolzp: Int32Array;
  readonly irowix: Int32Array;
  readonly a: Float64Array;
  iprm: Int32Array;
  il = new Int32Array(0);
  lval = new Float64Array(0);
  iu = new Int32Array(0);
  uval = new Float64Array(0);
  readonly nzlumx = nag.ref(0);
  readonly counts = [nag.ref(-1), nag.ref(-1), nag.ref(-1)] as const;
  readonly fail = new nag.NagError();

  constructor(rows: Rows) {
    const n = (this.n = rows.length);
    const columns = range(n).map((j) => range(n).filter((i) => rows[i][j] !== 0));
    this.icolzp = new Int32Array(n + 1).fill(1);
    columns.forEach((column, j) => (this.icolzp[j + 1] = this.icolzp[j] + column.length));
    this.irowix = Int32Array.from(columns.flat(), (i) => i + 1);
    this.a = Float64Array.from(columns.flatMap((column, j) => column.map((i) => rows[i][j])));
    this.iprm = new Int32Array(7 * n);
  }

  static factorized(rows: Rows, order?: number[]): Program {
    const program = new Program(rows);
    expect([program.order(order), program.factorize()]).toEqual([0, nag.NE_NOERROR]);
    return program;
  }

  get factors() {
    return [this.il, this.lval, this.iu, this.uval] as const;
  }

  order(given?: number[], spec = given ? 'U' : 'M'): number {
    this.iprm.set(given ?? []);
    return exitOf((ifail) => nag.f11mdf(spec, this.n, this.icolzp, this.irowix, this.iprm, ifail));
  }

  /** Into new arrays of just the documented lengths. */
  factorize(sizes = range(3).map(() => this.n ** 2 + 1), thresh = 1): number {
    const { n, irowix, a, iprm, nzlumx, fail } = this;
    const [nzlmx, , nzumx] = sizes;
    nzlumx.value = sizes[1];
    this.il = new Int32Array(7 * n + nzlmx + 4);
    this.lval = new Float64Array(nzlumx.value);
    this.iu = new Int32Array(2 * n + nzumx + 1);
    this.uval = new Float64Array(nzumx);
    nag.f11mec(
      n,
      irowix,
      a,
      iprm,
      thresh,
      nzlmx,
      nzlumx,
      nzumx,
      ...this.factors,
      ...this.counts,
      fail,
    );
    return fail.code;
  }

  solve(b: Float64Array, trans = 'N'): number {
    const { n, iprm } = this;
    return exitOf((ifail) => nag.f11mff(trans, n, iprm, ...this.factors, 1, b, n || 1, ifail));
  }

  rcond(norm: string): number {
    const [anorm, rcond] = [nag.ref(NaN), nag.ref(NaN)];
    nag.f11mlf(norm, anorm, this.n, this.icolzp, this.irowix, this.a, nag.ref(0));
    nag.f11mgf(norm, this.n, ...this.factors, anorm.value, rcond, nag.ref(0));
    return rcond.value;
  }

  rpg(): number {
    const rpg = nag.ref(NaN);
    nag.f11mmf(this.n, this.icolzp, this.a, this.iprm, ...this.factors, rpg, nag.ref(0));
    return rpg.value;
  }

  refine(order: number, trans: number, nrhs: number, b: Float64Array, x: Float64Array, pd: number) {
    const { n, icolzp, irowix, a, iprm, factors } = this;
    const [ferr, berr] = range(2).map(() => new Float64Array(nrhs).fill(NaN));
    nag.f11mhc(
      order,
      trans,
      n,
      icolzp,
      irowix,
      a,
      iprm,
      ...factors,
      nrhs,
      b,
      pd,
      x,
      pd,
      ferr,
      berr,
      null,
    );
    return { ferr, berr };
  }
}

/** How far the program is from solving A·x = A·(1, 2, …). */
function errorOf(program: Program, rows: Rows): number {
  const x = Float64Array.from(rows, (row) => row.reduce((sum, a, j) => sum + a * (j + 1), 0));
  expect(program.solve(x)).toBe(0);
  return Math.max(...x.map((value, j) => Math.abs(value - (j + 1))));
}

describe('the published example', () => {
  it('has its ordering and factors', () => {
    const { iprm, lval, uval, counts } = Program.factorized(EXAMPLE);
    expect([...iprm.subarray(5, 10)]).toEqual([1, 0, 2, 3, 4]);
    expect([...lval.subarray(0, 10)]).toEqual([-2, -0.5, 4, 0.5, 1, -0.5, 1, -0.5, 2, 2]);
    expect([...uval.subarray(0, 4)]).toEqual([1, -1, 1, 3]);
    expect(counts.map(({ value }) => value)).toEqual([9, 10, 19]);
  });

  it('has its condition estimate and pivot growth', () => {
    const program = Program.factorized(EXAMPLE);
    expect(1 / program.rcond('1')).toBeCloseTo(10.875, 12);
    expect(1 / program.rcond('I')).toBeCloseTo(18, 12);
    expect(program.rpg()).toBe(1);
    expect(Program.factorized(EXAMPLE, [4, 3, 2, 1, 0]).rpg()).toBe(0.75);
  });

  it('has its solution and error bounds', () => {
    const program = Program.factorized(EXAMPLE);
    const b = Float64Array.of(1.56, -0.25, 3.6, 1.33, 0.52);
    const x = b.slice();
    program.solve(x);
    const { ferr, berr } = program.refine(nag.Nag_ColMajor, nag.Nag_NoTrans, 1, b, x, 5);
    expect([...x].map((value) => +value.toFixed(14))).toEqual([0.7, 0.16, 0.52, 0.77, 0.28]);
    expect([ferr[0].toExponential(1), berr[0].toExponential(1)]).toEqual(['5.0e-15', '3.6e-17']);
  });

  it('is stored in version 1 of the format', () => {
    const { iprm, il, iu } = Program.factorized(EXAMPLE);
    expect([...iprm.subarray(10, 20)]).toEqual([4, 2, 1, 3, 0, 3, 5, 7, 9, 12]);
    const lower = [
      [1, 5, 4],
      [0, 1, 2, 3, 5],
      [0, 2, 4, 6, 8],
      [0, 4, 1, 4, 2, 4, 3, 4],
    ].flat();
    expect([...il.subarray(0, lower.length)]).toEqual(lower);
    expect([...iu.subarray(0, 11)]).toEqual([[1], [0, 0, 0, 1, 2, 4], [1, 2, 1, 0]].flat());
  });
});

describe('f11md', () => {
  it("reads the caller's permutation as new positions, and keeps it beside the postordered one", () => {
    // Column 0 is the parent of column 1 once it comes after it, and column 2 is apart.
    const program = Program.factorized(
      [
        [1, 2, 0],
        [3, 4, 0],
        [0, 0, 5],
      ],
      [2, 0, 1],
    );
    expect([...program.iprm.subarray(0, 6)]).toEqual([2, 1, 0, 2, 0, 1]);
  });

  it.each(['N', 'U', 'M'])('prepares a factorization with spec %s', (spec) => {
    const rows = random(40);
    const program = new Program(rows);
    expect(program.order(randomOrder(seeded(1), 40), spec)).toBe(0);
    program.factorize();
    expect(errorOf(program, rows)).toBeLessThan(1e-10);
  });

  it.each([[[0, 1, 2, 3, 5]], [[0, 1, 1, 3, 4]], [[-1, 1, 2, 3, 4]]])('refuses %j', (given) => {
    const program = new Program(EXAMPLE);
    expect(program.order(given)).toBe(2);
    expect([...program.iprm]).toEqual([...given, ...new Int32Array(30)]);
  });
});

describe('f11me', () => {
  it('names each shortage, and succeeds with just the sizes that it names', () => {
    const rows = random(60);
    const program = new Program(rows);
    program.order();
    const iprm = program.iprm.slice();
    expect(program.factorize([1, 1, 1])).toBe(nag.NE_NZLMX_TOO_SMALL);
    const [, nzlmx, nzumx, nzlumx] = /fit in nzlmx = (\d+), nzumx = (\d+), nzlumx = (\d+)/
      .exec(program.fail.message)!
      .map(Number);
    expect(program.nzlumx.value).toBe(1);
    expect(program.factorize([nzlmx - 1, nzlumx, nzumx])).toBe(nag.NE_NZLMX_TOO_SMALL);
    expect(program.factorize([nzlmx, nzlumx, nzumx - 1])).toBe(nag.NE_NZUMX_TOO_SMALL);
    expect(program.factorize([nzlmx, nzlumx - 1, nzumx])).toBe(nag.NE_NZLUMX_TOO_SMALL);
    expect(program.nzlumx.value).toBe(nzlumx);
    expect(program.iprm).toEqual(iprm);
    expect(program.factorize([nzlmx, nzlumx, nzumx])).toBe(nag.NE_NOERROR);
    expect(errorOf(program, rows)).toBeLessThan(1e-9);
  });

  it('stops a large factorization soon after its room runs out', () => {
    // An arrow that points the wrong way, and so fills in entirely.
    const entry = (i: number, j: number) => (i === j ? 1000 : Number(i * j === 0));
    const program = new Program(range(900).map((i) => range(900).map((j) => entry(i, j))));
    program.order([], 'N');
    expect(program.factorize([1e6, 1e6, 10])).toBe(nag.NE_NZUMX_TOO_SMALL);
    expect(program.fail.message).toMatch(/first \d+ of the 900 columns/);
  });

  it('takes new values after one f11md', () => {
    const rows = random(30);
    const program = Program.factorized(rows);
    program.a.set(program.a.map((a) => 1 / a));
    program.factorize();
    expect(
      errorOf(
        program,
        rows.map((row) => row.map((a) => a && 1 / a)),
      ),
    ).toBeLessThan(1e-9);
  });

  it.each([
    [0, 0],
    [0.25, 0],
    [0.26, 1],
  ])('with thresh %d takes its first pivot from row %i', (thresh, row) => {
    const program = new Program([
      [1, 1],
      [4, 1],
    ]);
    program.order([], 'N');
    program.factorize(undefined, thresh);
    expect(program.iprm[4 + row]).toBe(0);
  });

  it('passes over a stored zero on the diagonal even with thresh 0', () => {
    const program = new Program([
      [1, 1],
      [4, 1],
    ]);
    program.a[0] = 0;
    program.order([], 'N');
    program.factorize(undefined, 0);
    expect(
      errorOf(program, [
        [0, 1],
        [4, 1],
      ]),
    ).toBe(0);
  });

  it('names the column at which A is singular', () => {
    const program = new Program([
      [1, 2],
      [2, 4],
    ]);
    program.order([1, 0]);
    expect(program.factorize()).toBe(nag.NE_SINGULAR_MATRIX);
    expect(program.fail.message).toMatch(/column 1 /);
    expect(program.solve(new Float64Array(2))).toBe(2);
  });

  it('refuses bad input', () => {
    const program = new Program(EXAMPLE);
    expect(program.factorize()).toBe(nag.NE_INVALID_PERM_COL);
    program.order();
    for (const thresh of [-0.1, 1.1, NaN])
      expect(program.factorize(undefined, thresh)).toBe(nag.NE_REAL);
    expect(program.factorize([88, 0, 88])).toBe(nag.NE_INT);
    program.a[3] = NaN;
    expect(program.factorize()).toBe(nag.NE_REAL_ARRAY);
    program.irowix[0] = 6;
    expect(program.factorize()).toBe(nag.NE_SPARSE_ROW);
    program.iprm[16] = 1;
    expect(program.factorize()).toBe(nag.NE_INVALID_PERM_COL);
  });
});

describe('the stored factor', () => {
  const rows = random(30);

  it('survives being saved as text', () => {
    const saved = Program.factorized(rows);
    const reread = (array: Int32Array | Float64Array) => array.join().split(',').map(Number);
    const program = new Program(rows);
    Program.factorized(EXAMPLE);
    for (const name of ['iprm', 'il', 'iu'] as const)
      program[name] = Int32Array.from(reread(saved[name]));
    for (const name of ['lval', 'uval'] as const)
      program[name] = Float64Array.from(reread(saved[name]));
    expect(errorOf(program, rows)).toBeLessThan(1e-10);
  });

  it.each(['il', 'iu'] as const)('is refused if any element of %s is far out of range', (name) => {
    const program = Program.factorized(rows);
    const array = program[name];
    const b = new Float64Array(30).fill(1);
    for (const k of range(array.findLastIndex((value) => value !== 0) + 1)) {
      const held = array[k];
      array[k] = k % 2 ? -1 : 2 ** 31 - 1;
      expect(program.solve(b)).toBe(1);
      array[k] = held;
    }
    expect(b.every((value) => value === 1)).toBe(true);
  });

  it('is refused if its values are cut short, or a permutation is damaged', () => {
    const program = Program.factorized(EXAMPLE);
    const b = new Float64Array(5);
    program.uval = program.uval.subarray(0, 3);
    expect(program.solve(b)).toBe(1);
    program.iprm[0] = program.iprm[1];
    expect(program.solve(b)).toBe(3);
    program.iprm[10] = 5;
    expect(program.solve(b)).toBe(2);
  });
});

describe.each([nag.Nag_RowMajor, nag.Nag_ColMajor])('in order %i', (order) => {
  it.each([nag.Nag_NoTrans, nag.Nag_Trans])('solves and refines with trans %i', (trans) => {
    const [n, nrhs, pd] = [20, 11, 23];
    const rows = random(n, 0.3);
    const program = Program.factorized(rows);
    const entry = (i: number, k: number) => (trans === nag.Nag_Trans ? rows[k][i] : rows[i][k]);
    const X = (i: number, j: number) => 1 + i + j * j;
    const place = (i: number, j: number) => (order === nag.Nag_RowMajor ? pd * i + j : i + pd * j);
    const b = new Float64Array(pd * pd).fill(NaN);
    for (const i of range(n)) {
      for (const j of range(nrhs))
        b[place(i, j)] = range(n).reduce((s, k) => s + entry(i, k) * X(k, j), 0);
    }
    const x = b.slice();
    const error = (j: number) =>
      Math.max(...range(n).map((i) => Math.abs(x[place(i, j)] - X(i, j)))) / X(n - 1, j);

    nag.f11mfc(order, trans, n, program.iprm, ...program.factors, nrhs, x, pd, null);
    for (const j of range(nrhs)) expect(error(j)).toBeLessThan(1e-12);
    x.set(x.map((value) => value + 0.01));
    const { ferr, berr } = program.refine(order, trans, nrhs, b, x, pd);
    for (const j of range(nrhs)) {
      expect(berr[j]).toBeLessThan(3e-16);
      expect(ferr[j]).toBeGreaterThan(error(j));
      expect(ferr[j]).toBeLessThan(1e-11);
    }
    expect(x.map((value) => 0 * value + 1)).toEqual(b.map((value) => 0 * value + 1));
  });
});

it.each([1e-300, 1, 1e300])('estimates the condition at the scale %d', (scale) => {
  const rows = random(25);
  const A = dense.mat(rows);
  const program = Program.factorized(rows.map((row) => row.map((a) => scale * a)));
  for (const [letter, norm] of [
    ['O', 1],
    ['I', 'infinity'],
  ] as const) {
    const ratio =
      program.rcond(letter) * dense.matrixNorm(A, norm) * dense.matrixNorm(dense.inverse(A), norm);
    expect(ratio).toBeGreaterThan(1 - 1e-10);
    expect(ratio).toBeLessThan(2);
  }
});

it('takes a matrix of order 0', () => {
  const program = Program.factorized([]);
  const none = new Float64Array(0);
  expect(program.counts.map(({ value }) => value)).toEqual([0, 0, 0]);
  expect([program.solve(none), program.rcond('1'), program.rpg()]).toEqual([0, 1, 1]);
  const { ferr, berr } = program.refine(nag.Nag_ColMajor, nag.Nag_NoTrans, 1, none, none, 1);
  expect([...ferr, ...berr]).toEqual([0, 0]);
});
