/** f11mdf, f11mef and f11mff as a contender: pivoted SYSTEM SOLUTION. */
import * as nag from 'sparse-f11/nag';
import { compress, triplets } from '../problems/assemble';
import { readSystem, writeVector } from '../problems/file';
import { secondsFor, serve } from './serve';

const [systemPath, solutionPath] = process.argv.slice(2);

/** In compressed columns, from 1. */
function load(): {
  n: number;
  icolzp: Int32Array;
  irowix: Int32Array;
  a: Float64Array;
  b: Float64Array;
} {
  const system = readSystem(systemPath);
  const mirrored = triplets(system).map(({ row, column, value }) => ({
    row: column,
    column: row,
    value,
  }));
  const { rowStart, columns, values } = compress(system, mirrored);
  const [icolzp, irowix] = [rowStart, columns].map((indices) => indices.map((k) => k + 1));
  return { n: system.n, b: system.b, icolzp, irowix, a: values };
}

const { n, b, icolzp, irowix, a } = load();
const [nnzl, nnzu, flop] = [0, 0, 0].map((value) => nag.ref(value));
const SHORTAGES = [2, 3, 4];
/** For each of the factor's arrays. It is remembered, so that only the first run tries twice. */
let room = 32 * a.length;

/** The arrays are new each time, as are SuperLU's. */
function factorize(iprm: Int32Array): [Int32Array, Float64Array, Int32Array, Float64Array] {
  nag.f11mdf('M', n, icolzp, irowix, iprm, nag.ref(0));
  for (; ; room *= 2) {
    const [il, iu] = [7 * n + room + 4, 2 * n + room + 1].map((length) => new Int32Array(length));
    const [lval, uval] = [room, room].map((length) => new Float64Array(length));
    const ifail = nag.ref(1);
    const sizes = [room, nag.ref(room), room] as const;
    nag.f11mef(n, irowix, a, iprm, 1, ...sizes, il, lval, iu, uval, nnzl, nnzu, flop, ifail);
    if (ifail.value === 0) return [il, lval, iu, uval];
    if (!SHORTAGES.includes(ifail.value)) throw new Error(`f11mef: IFAIL = ${ifail.value}`);
  }
}

serve(() => {
  const [iprm, x] = [new Int32Array(7 * n), b.slice()];
  let factors: ReturnType<typeof factorize>;
  const factorSeconds = secondsFor(() => (factors = factorize(iprm)));
  const solving = secondsFor(() => nag.f11mff('N', n, iprm, ...factors, 1, x, n, nag.ref(0)));
  writeVector(solutionPath, x);
  const factorEntries = nnzl.value + nnzu.value - n;
  return { seconds: factorSeconds + solving, factorSeconds, iterations: 0, factorEntries };
});
