// Every exit of the solvers, held to what it promises by a residual that is computed here.
// EXIT_SEEDS sets the number of problems in each family.
import { describe, expect, it } from 'vitest';
import { type Random, seeded } from '../support/systems';
import { backwardError, FAMILIES, grid, matrixNorm, scaled, scaleOf } from './hard-systems';
import { vectorNorm, withOnes } from './hard-systems';
import { type Kind, KINDS, methodsOf, type Program, type Variables } from './program';

const SEEDS = Number(process.env.EXIT_SEEDS ?? 32);
const EPSILON = 2 ** -53;
const NEAR_ROUNDING = 1e-12;

const chooser =
  (random: Random) =>
  <Choice>(...choices: Choice[]): Choice =>
    choices[Math.floor(((1 + random()) / 2) * choices.length)];

const allMethodsOf = (kind: Kind): string[] => [
  ...methodsOf(kind),
  ...(kind.hermitian && kind.field === 'real' ? ['MINRES'] : []),
];

/** The settings of the criterion on the preconditioned system, for a method that has one. */
function preconditionedCriterion(method: string, sigma: number): Variables | undefined {
  if (method === 'TFQMR' || method === 'CG') return undefined;
  const given = method === 'CGS' || method === 'BICGSTAB';
  return { iterm: method === 'MINRES' ? 3 : 2, norm: '2', sigmax: given ? sigma : 0 };
}

/** A factorized problem in any units, with a first guess in both x and u. */
function drawProblem(family: string, random: Random): Program {
  const choose = chooser(random);
  const kind = choose(...KINDS);
  const [unitOfA, unitOfB] = [choose(1, 1, 1e-40, 1e40), choose(1, 1, 1e-40, 1e40)];
  const entries = FAMILIES[family](kind, choose(2, 5, 8, 12), random);
  const program = withOnes(
    kind,
    scaled(entries, () => unitOfA),
  );
  const { v } = program;
  v.b = v.b.map(() => unitOfB * random());
  if (choose(false, true)) v.b = program.times(v.b).map((each) => each / unitOfA);
  const distance = (choose(0, 0, 1, 1e8) * unitOfB) / unitOfA;
  v.x = v.x.map(() => distance * random());
  v.u.set(v.x);
  v.v.set(v.b);
  Object.assign(v, {
    method: choose(...methodsOf(kind)),
    m: Math.min(v.n, choose(1, 2, 4, 10)),
    tol: choose(1e-4, 1e-8, 1e-12, 1e-17, 1e-17),
    maxitn: choose(7, 150, 150),
    lfill: choose(0, 0, 1),
    pstrat: choose('N', kind.hermitian ? 'M' : 'C'),
  });
  expect(program.call('factorize')).toBe(0);
  return program;
}

const tauOf = ({ v }: Program): number => Math.max(v.tol, 10 * EPSILON, Math.sqrt(v.n) * EPSILON);

function expectHonestAccuracyLimit(program: Program, x: Float64Array): void {
  expect(backwardError(program, x)).toBeLessThan(NEAR_ROUNDING);
  const relative = program.infinityNorm(program.residual(x)) / program.infinityNorm(program.v.b);
  expect(relative).toBeLessThan(0.01);
}

function checkOneCall(program: Program, random: Random): void {
  const { v } = program;
  const precon = chooser(random)('factor', 'factor', 'N', 'J', 'S');
  const exit = program.call(precon === 'factor' ? 'solveWithFactor' : 'solveWithSplitting', {
    precon,
  });
  expect(v.x.every(Number.isFinite)).toBe(true);
  expect(v.itn.value).toBeLessThanOrEqual(v.maxitn);
  if (Number.isNaN(v.rnorm.value)) return expect(exit).not.toBe(0);

  const scale = scaleOf(program, v.x);
  const residual = program.infinityNorm(program.residual(v.x));
  expect(Math.abs(v.rnorm.value - residual)).toBeLessThanOrEqual(8 * EPSILON * scale);
  if (exit === 0) expect(residual).toBeLessThanOrEqual((tauOf(program) + 8 * EPSILON) * scale);
  else expect(v.rnorm.value).toBeGreaterThan(0.999 * tauOf(program) * scale);
  if ([4, 'NE_ACCURACY', 'NE_ACC_LIMIT'].includes(exit)) expectHonestAccuracyLimit(program, v.x);
}

/** The left side of the criterion on the preconditioned system. */
function preconditionedNorm(program: Program, r: Float64Array): number {
  const { v, kind } = program;
  if (v.precon === 'N' || v.method === 'BICGSTAB') return Math.hypot(...r);
  const z = r.slice();
  program.call('applyFactor', { y: r, x: z });
  return kind.hermitian
    ? Math.sqrt(r.reduce((sum, each, k) => sum + each * z[k], 0))
    : Math.hypot(...z);
}

function checkReverseCommunication(program: Program, random: Random): void {
  const choose = chooser(random);
  const { v, kind } = program;
  Object.assign(v, { method: choose(...allMethodsOf(kind)), precon: choose('N', 'P', 'P') });
  const norm = choose('1', 'I' as const);
  const first = { iterm: 1, norm, anorm: choose(0, matrixNorm(program, norm)) };
  const second = preconditionedCriterion(v.method, v.precon === 'P' ? 1 : matrixNorm(program, 'I'));
  Object.assign(v, v.method === 'MINRES' ? second : choose(first, second ?? first));
  v.monit = choose(0, 1);
  expect(program.call('setUp')).toBe(0);

  const [stop, at] = [choose(0, 0, 0, 5, 6), Math.floor(15 ** (1 + random()))];
  let requests = 0;
  const exit = program.loop(() => ++requests === at && stop && (v.irevcm.value = stop));
  expect(program.call('diagnose')).toBe(0);
  const [stplhs, stprhs] = [v.stplhs.value, v.stprhs.value];
  expect(v.u.every(Number.isFinite)).toBe(true);
  expect(v.itn.value).toBeLessThanOrEqual(v.maxitn);
  const interrupted = exit === program.exit(8, 'NE_USER_STOP');
  if (!interrupted) expect(stplhs <= stprhs).toBe(exit === 0);
  if (!Number.isFinite(stplhs)) return;

  const residual = program.residual(v.u);
  const accuracyLimit = exit === program.exit(2, 'NE_ACCURACY');
  if (accuracyLimit) expectHonestAccuracyLimit(program, v.u);
  if (v.method === 'SYMMLQ' && exit !== 0 && !accuracyLimit) return;

  // A recurrence carries the rounding errors of every iterate so far, so it is only approximate.
  const error = program.infinityNorm(residual.map((each, k) => each - v.v[k]));
  if (!interrupted || v.method === 'RGMRES') expect(error).toBe(0);
  const left = v.iterm === 1 ? vectorNorm(program, v.v, norm) : preconditionedNorm(program, v.v);
  if (!interrupted || v.iterm === 1)
    expect(Math.abs(stplhs - left)).toBeLessThanOrEqual(1e-10 * left);
  if (v.iterm === 1)
    expect(stprhs).toBeLessThanOrEqual(1.001 * tauOf(program) * scaleOf(program, v.u, norm));
}

describe.each(Object.keys(FAMILIES))('a system that is %s', (family) => {
  const seeds = Array.from(
    { length: SEEDS },
    (_, k) => 1e6 * Object.keys(FAMILIES).indexOf(family) + k,
  );

  it.each(seeds)('gets a true exit from a one-call solver, seed %i', (seed) => {
    const random = seeded(2 * seed);
    checkOneCall(drawProblem(family, random), random);
  });

  it.each(seeds)('gets a true exit by reverse communication, seed %i', (seed) => {
    const random = seeded(2 * seed + 1);
    checkReverseCommunication(drawProblem(family, random), random);
  });
});

describe.each(['FL', 'CL'] as const)('an unstable factor, %s', (api) => {
  const kind = { api, field: 'complex', hermitian: false } as const;

  it.each([
    { g: 45, centre: 2, pstrat: 'N' },
    { g: 45, centre: 2, pstrat: 'C' },
    { g: 20, centre: 1, pstrat: 'C' },
  ])(
    'is not taken for the limit of accuracy: %j',
    ({ g, centre, pstrat }) => {
      const program = withOnes(kind, grid(kind, g, [centre, 0.1]));
      Object.assign(program.v, { pstrat, m: 20, tol: 1e-8, maxitn: 500, precon: 'P' });
      program.call('factorize');
      const failures = [program.exit(5, 'NE_CONVERGENCE'), program.exit(6, 'NE_ALG_FAIL')];
      expect(failures).toContain(program.call('solveWithFactor'));
      program.call('setUp');
      expect(failures).toContain(program.loop());
    },
    60_000,
  );
});

describe.each(KINDS)('$api, $field, hermitian: $hermitian', (kind) => {
  const cases = allMethodsOf(kind)
    .filter((method) => preconditionedCriterion(method, 1))
    .flatMap((method) => ['N', 'P'].map((precon) => ({ method, precon })));

  it.each(cases)('$method with precon = $precon starts again from its solution', (settings) => {
    const program = withOnes(kind, grid(kind, 6, [4, 0.1], 0.3));
    const { v } = program;
    program.call('factorize');
    for (let solve = 0; solve < 4; solve++) {
      const criterion = preconditionedCriterion(settings.method, settings.precon === 'N' ? 8 : 1.5);
      Object.assign(v, settings, criterion, { m: 4, maxitn: 200 });
      v.v.set(v.b);
      v.irevcm.value = 0;
      expect([program.call('setUp'), program.loop(), program.call('diagnose')]).toEqual([0, 0, 0]);
      expect(v.stplhs.value).toBeLessThanOrEqual(v.stprhs.value);
      expect(backwardError(program, v.u)).toBeLessThan(1e-9);
    }
  });
});
