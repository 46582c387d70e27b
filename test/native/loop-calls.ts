/** Seeded calls of the routines that libsparsef11 runs in C. */
import { Nag_ConjTrans } from '../../compat';
import { Program } from '../nag/program';
import { randomOrder } from '../support/systems';

const uniform = (random) => Math.abs(random());
const pick = (random, list) => list[Math.floor(uniform(random) * list.length)];

/** Mostly ordinary, but with the zeros and subnormal numbers that show a change in the arithmetic. */
const number = (random) => (uniform(random) < 0.8 ? random() : pick(random, [0, -0, 1, 3e-310]));

/** A sorted matrix with a full diagonal, its factor and its vectors. */
function randomProgram(random, kind) {
  const n = pick(random, [1, 2, 7, 12, 20]);
  const density = pick(random, [0, 0.2, 0.6]);
  const entries = [];
  for (let i = 1; i <= n; i++) {
    for (let j = 1; j <= (kind.hermitian ? i : n); j++) {
      if (i === j) entries.push([i, i, n + uniform(random), kind.hermitian ? 0 : number(random)]);
      else if (uniform(random) < density) entries.push([i, j, number(random), number(random)]);
    }
  }
  const p = new Program(kind, entries);
  const order = () => Int32Array.from(randomOrder(random, n), (k) => k + 1);
  Object.assign(p.v, { ipiv: order(), ipivp: order(), ipivq: order() });
  if (p.call('factorize', { pstrat: pick(random, 'NU') })) throw new Error('no factor');
  const sparse = uniform(random) < 0.3;
  for (const name of ['b', 'x', 'y', 'rdiag']) {
    p.v[name] = p.v[name].map(() => number(random) * (sparse && uniform(random) < 0.8 ? 0 : 1));
  }
  p.v.diag = p.v.diag.map(() => pick(random, [-1, 1]) * (n + uniform(random)));
  return p;
}

/** Calls each job on fresh copies of the vectors, with the changes that `spoil` returns. */
function callEach(random, kind, spoil) {
  const p = randomProgram(random, kind);
  for (const job of ['multiply', 'applyFactor', 'applySsor', 'applyJacobi']) {
    const adjoint = kind.api === 'CL' && kind.field === 'complex' ? [Nag_ConjTrans] : [];
    const changes = {
      ...Object.fromEntries(['x', 'y', 'diag'].map((name) => [name, p.v[name].slice()])),
      trans: pick(random, ['N', kind.api === 'FL' ? 't' : 'T', ...adjoint]),
      check: pick(random, 'CN'),
      init: pick(random, 'IN'),
      niter: pick(random, [1, 2, 4]),
      omega: 0.1 + 1.8 * uniform(random),
    };
    p.call(job, { ...changes, ...spoil(p, job, changes) });
  }
}

export const validCalls = (random, kind) => callEach(random, kind, () => ({}));

/** One argument is wrong. Unchecked, an index is out of range, as the result is otherwise undefined. */
export function spoiltCalls(random, kind) {
  callEach(random, kind, ({ v }, job, { check }) => {
    const { n, nnz, istr } = v;
    const wild = [0, -3, n + 1, 2 ** 31 - 1];
    const indices = check === 'C' ? [...wild, 1, 2, n, n] : wild;
    const element = (name, start, end, values) => ({
      [name]: v[name].with(
        start + Math.floor(uniform(random) * (end - start)),
        pick(random, values),
      ),
    });
    const [start, end] = job === 'applyFactor' ? [nnz, istr[n] - 1] : [0, nnz];
    const faults = [
      element('icol', start, end, indices),
      element('icol', start, end, indices),
      pick(random, [{ trans: 'X' }, { check: 'X' }, { init: 'X' }, { store: 'X' }, { niter: 0 }]),
      pick(random, [{ n: -1 }, { n: 0 }, { nnz: 0 }, { omega: 2 }, { omega: NaN }]),
    ];
    if (check === 'C' || job === 'multiply') faults.push(element('irow', start, end, indices));
    if (job === 'applyJacobi')
      faults.push({ diag: v.diag.slice().fill(0, -2), a: v.a.map(() => 0) });
    if (job === 'applyFactor') {
      const positions = check === 'C' ? [0, istr[0], istr[n] - 1, v.la + 2] : [0, v.la + 2];
      faults.push(element('istr', 0, n + 1, positions), element('idiag', 0, n, positions));
      faults.push(
        element(kind.hermitian ? 'ipiv' : pick(random, ['ipivp', 'ipivq']), 0, n, [...wild, 1]),
      );
      faults.push({ la: istr[n] - 2 });
    }
    return pick(random, faults);
  });
}
