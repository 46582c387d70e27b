import { describe, expect, it } from 'vitest';
import { compare } from '../../examples/verify/compare';

const accepts = (figure, x, noiseBound?) =>
  compare({ shows: '', sources: [], noiseBound, figures: { x: figure } }, { x }).mismatches
    .length === 0;

describe('the notation for published figures', () => {
  it.each([
    ['17', 17, 17.000001],
    ['0', -0, 1e-300],
    ['0.000', -4.9e-4, -5.1e-4],
    ['140.59', 140.5949, 140.5951],
    ['-2.3500e-4', -2.349951e-4, -2.349949e-4],
    ['1.9624±0.001', 1.9633, 1.9635],
    ['1.0,-2.0', [1.04, -2.04], [1.04, 2.04]],
    ['1 2', [1, 2], [1, 2, 3]],
    ['1 2', [1, 2], [1]],
    ['1 2', [1, 2], 1],
    ['1 2 ...', [1, 2, 3], [1]],
  ])('%s accepts %j and rejects %j', (figure, good, bad) => {
    expect(accepts(figure, good)).toBe(true);
    expect(accepts(figure, bad)).toBe(false);
  });

  it('holds rounding noise to the bound, whatever was printed', () => {
    expect(accepts('~7.105e-15', -9e-7, 1e-6)).toBe(true);
    expect(accepts('~7.105e-15', -2e-6, 1e-6)).toBe(false);
    expect(accepts('~7.105e-15', 7.105e-15)).toBe(false);
  });

  it.each([undefined, null, NaN, Infinity, '1', {}])('rejects a result of %s', (value) => {
    for (const figure of ['1', '1.00', '~1.0', '1.0±0.1']) {
      expect(accepts(figure, value, 2)).toBe(false);
    }
  });

  it('counts monitoring steps', () => {
    const step = { itn: 1 };
    expect(accepts([], [])).toBe(true);
    expect(accepts([], [step])).toBe(false);
    expect(accepts([], undefined)).toBe(false);
    expect(accepts([{ itn: '1' }], [step, step])).toBe(false);
    expect(accepts([{ itn: '1' }, '...'], [step, step])).toBe(true);
  });
});
