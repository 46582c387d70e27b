// The survey of a matrix, the plan that follows from it, and the leaving of a candidate.
import { describe, expect, it } from 'vitest';
import { SparseMatrix } from '../../src';
import { asHermitian } from '../../src/matrix/rearrange';
import { Agenda, nameOf } from '../../src/solve/agenda';
import { totalOf } from '../../src/solve/costs';
import { projection } from '../../src/solve/pace';
import { plan } from '../../src/solve/plan';
import { survey } from '../../src/solve/survey';
import { assembled, FAMILIES, grid, stencil, stokes } from '../support/families';

describe('the survey', () => {
  it('describes a Laplacian alike in either storage and any units', () => {
    const expected = {
      ...{ n: 1600, entries: 7840, bandwidth: 40, blockSize: 1, hermitian: true, mirrored: 1 },
      ...{ zeroDiagonals: 0, positiveDiagonals: 1600, contraryDiagonals: 0 },
      ...{ weight: 1, shift: { re: 0, im: 0 }, rowSpread: 1 },
    };
    for (const unit of [1, 2 ** 600, 2 ** -600]) {
      const A = grid(40, 4 * unit, 0, unit);
      for (const stored of [A, asHermitian(A)])
        expect(survey(stored).facts).toMatchObject(expected);
    }
  });

  it('takes the noise of cancelled terms for symmetric, and no more', () => {
    const noisy = (size: number) =>
      assembled(2, (put) => [put(0, 0, 3), put(1, 1, 1e20), put(0, 1, size), put(1, 0, -2 * size)]);
    expect([1e-16, 1e-12].map((size) => survey(noisy(size)).facts.hermitian)).toEqual([
      true,
      false,
    ]);
  });

  it('does not take the units of the unknowns for a wave', () => {
    const { shift, weight } = survey(FAMILIES['badly scaled'](30)).facts;
    expect([shift.re, weight < 1.1]).toEqual([0, true]);
  });

  it('weighs the coupling of two fields alike in any units', () => {
    const weightIn = (unit: number) => {
      const A = assembled(800, (put) =>
        stencil(
          (i, j, a) => {
            for (const k of [0, 1]) put(2 * i + k, 2 * j + k, a);
            put(2 * i, 2 * j + 1, (a / 4) * unit);
            put(2 * i + 1, 2 * j, a / 4 / unit);
          },
          20,
          4,
        ),
      );
      return survey(A).facts.weight;
    };
    // 1 within the field, and (4 + 4)/4 over 4 from the other.
    for (const unit of [1, 1e6, 1e-6]) {
      expect(weightIn(unit)).toBeGreaterThanOrEqual(1);
      expect(weightIn(unit)).toBeLessThanOrEqual(1.5);
    }
  });

  it('sees waves, damping, constraints and signs', () => {
    const damped = assembled(1600, (put) => {
      stencil(put, 40, 3);
      for (let i = 0; i < 1600; i++) put(i, i, 0, 1);
    });
    // (3 + i − 4) / (3 + i)
    const shift = { re: expect.closeTo(-0.2), im: expect.closeTo(0.4) };
    expect(survey(damped).facts).toMatchObject({ hermitian: false, symmetric: true, shift });
    expect(survey(stokes(10, 2)).facts).toMatchObject({
      zeroDiagonals: 100,
      positiveDiagonals: 200,
    });
    const heldByIdentity = assembled(400, (put) => {
      stencil((i, j, a) => i >= 20 && put(i, j, -a), 20, 4);
      for (let i = 0; i < 20; i++) put(i, i, 1);
    });
    expect(survey(heldByIdentity).facts).toMatchObject({
      positiveDiagonals: 20,
      contraryDiagonals: 0,
    });
  });

  it.each([2, 3])('finds blocks of %s', (size) => {
    const A = assembled(400 * size, (put) =>
      stencil(
        (i, j, a) => {
          for (let k = 0; k < size ** 2; k++)
            put(size * i + (k % size), size * j + Math.floor(k / size), a);
        },
        20,
        4,
      ),
    );
    for (const stored of [A, asHermitian(A)]) expect(survey(stored).facts.blockSize).toBe(size);
  });

  it('scales each row by its largest entry, in both triangles', () => {
    const entries = { n: 4, rows: [0, 1, 1, 2], columns: [0, 0, 1, 2], values: [1, -8, 2, 4] };
    const { facts, rowScales } = survey(SparseMatrix.fromTriplets({ ...entries, hermitian: true }));
    expect([facts.rowSpread, ...rowScales]).toEqual([2, 0.5, 0.5, 1, 0.5]);
    expect(survey(FAMILIES['badly scaled'](20)).facts.rowSpread).toBeGreaterThan(1e6);
  });
});

/** What is known of diffusion on a grid, once its width has been measured. */
function diffusion(side: number, dimensions: number, changes = {}) {
  const [n, width] = [side ** dimensions, side ** (dimensions - 1)];
  return {
    ...{
      n,
      field: 'real',
      entries: (2 * dimensions + 1) * n,
      bandwidth: width,
      longestRow: 7,
      blockSize: 1,
    },
    ...{
      hermitian: true,
      symmetric: true,
      mirrored: 1,
      rowSpread: 1,
      weight: 1,
      shift: { re: 0, im: 0 },
    },
    ...{ zeroDiagonals: 0, positiveDiagonals: n, contraryDiagonals: 0 },
    factor: { known: 'width', width },
    ...changes,
  };
}

const UNSYMMETRIC = { hermitian: false, symmetric: false };
const wave = (im: number) => ({
  ...UNSYMMETRIC,
  field: 'complex',
  weight: 1.07,
  shift: { re: -0.07, im },
});

describe('the plan', () => {
  it.each([
    ['a small problem', diffusion(30, 2), {}, 'gmres with direct'],
    ['large diffusion in 2-D', diffusion(1000, 2), {}, 'cg with multigrid'],
    ['large diffusion in 3-D', diffusion(100, 3), {}, 'cg with multigrid'],
    ['convection', diffusion(1000, 2, UNSYMMETRIC), {}, 'bicgstab with multigrid'],
    [
      'a short time step',
      diffusion(100, 3, { weight: 0.7, shift: { re: 0.3, im: 0 } }),
      {},
      'cg with IC(0)',
    ],
    ['undamped waves in 2-D', diffusion(500, 2, wave(0)), {}, 'gmres with direct'],
    ['damped waves in 3-D', diffusion(100, 3, wave(0.03)), {}, 'bicgstab with ILU(0)'],
    [
      'constraints in 2-D',
      diffusion(500, 2, { zeroDiagonals: 8e4, positiveDiagonals: 17e4 }),
      {},
      'gmres with direct',
    ],
    [
      'one constraint in 3-D',
      diffusion(30, 3, { zeroDiagonals: 1, positiveDiagonals: 26999 }),
      {},
      'bicgstab with ILU(1)',
    ],
    [
      'a matrix that has proved indefinite',
      diffusion(100, 3, { indefinite: true }),
      {},
      'bicgstab with multigrid',
    ],
    ['a named method', diffusion(100, 3), { method: 'minres' }, 'minres with multigrid'],
    [
      'a named ordering',
      diffusion(100, 3),
      { ordering: 'rcm' },
      'cg with IC(0), reverse Cuthill-McKee order',
    ],
  ])('for %s', (_, known, wishes, first) => {
    const candidates = plan(Object.freeze(known), wishes);
    expect(nameOf(candidates[0])).toBe(first);
    const totals = candidates.flatMap(({ cost }) => (cost ? [totalOf(cost)] : []));
    expect(totals).toEqual(totals.toSorted((a, b) => a - b));
    expect(candidates.at(-1).preconditioner).toBe('none');
    for (const { preconditioner, limits } of candidates)
      if (['ilu', 'cholesky'].includes(preconditioner.kind))
        expect(limits.maxUpdates).toBeLessThan(Infinity);
  });

  it('keeps the diagonal for a definite matrix whose incomplete factor fails', () => {
    const names = (changes) => plan(diffusion(100, 3, changes)).map(nameOf);
    const heavy = names({ weight: 0.7, shift: { re: 0.3, im: 0 } });
    expect(heavy[0]).toBe('cg with IC(0)');
    expect(heavy.indexOf('cg with Jacobi')).toBeGreaterThan(0);
    expect(heavy.indexOf('cg with Jacobi')).toBeLessThan(heavy.indexOf('gmres with direct'));
    expect(names(UNSYMMETRIC).join()).not.toContain('Jacobi');
  });

  it('goes by the analysis, once there is one', () => {
    const first = (flops: number) =>
      nameOf(
        plan(diffusion(100, 2, { factor: { known: 'analysis', work: { flops, nnz: 2e5 } } }))[0],
      );
    expect([first(1e7), first(1e11)]).toEqual(['gmres with direct', 'cg with multigrid']);
  });
});

describe('a run is left', () => {
  const candidate = (kind: string, setUp: number, reserve = false) => ({
    ...{ method: 'gmres', preconditioner: { kind }, reserve },
    cost: { setUp, step: 1, iterations: 10 },
  });
  const agendaOf = (...candidates) => new Agenda({ candidates, sharpen: () => false });

  /** The iteration at which a run with this residual is left for a rival that costs 400. */
  function leaves(residual: (k: number) => number, reserve = false): number {
    const agenda = agendaOf(candidate('ilu', 20), candidate('direct', 390, reserve));
    const [running, project] = [agenda.next(), projection(1e-8)];
    for (let k = 0; k < 5000 && residual(k) > 1e-8; k++)
      if (agenda.offersBetter(running, k, project(k, residual(k)))) return k;
    return -1;
  }

  it('not while it would finish about as soon as its rival', () =>
    expect(leaves((k) => 10 ** (-k / 70))).toBe(-1));
  it('once it has cost a quarter of a quicker rival', () =>
    expect(leaves((k) => 10 ** (-k / 200))).toBe(81));
  it('when it comes to a standstill', () =>
    expect(leaves((k) => 10 ** -Math.min(k / 20, 7))).toBeLessThan(2 * 140));
  it('soon, if its residual falls only as a power', () =>
    expect(leaves((k) => (1 + k) ** -2.2)).toBe(81));
  it('never for a candidate in reserve', () => expect(leaves(() => 1, true)).toBe(-1));

  it('and taken up once more if the others do worse', () => {
    const agenda = agendaOf(candidate('ilu', 20), candidate('ssor', 90), candidate('direct', 1e6));
    const first = agenda.next();
    agenda.postpone(first, 500);
    const second = agenda.next();
    expect([agenda.offersBetter(second, 50, 600), agenda.offersBetter(second, 50, 2000)]).toEqual([
      false,
      true,
    ]);
    expect(agenda.next()).toBe(first);
    agenda.postpone(first, 500);
    expect(nameOf(agenda.next())).toBe('gmres with direct');
  });
});
