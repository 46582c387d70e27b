import { describe, expect, it } from 'vitest';
import { factorize } from '../../src';
import { readMatrix } from '../../src/io';
import { lacks } from '../support/needs';
import { hasPublicMatrices, PUBLIC_MATRICES, publicPath } from '../support/public';
import { backwardError, vectorFor } from './support';

/** It has rows of zeros. */
const SINGULAR = /zenios/;

describe.skipIf(lacks('the public matrices', hasPublicMatrices))('factorize', () => {
  it.each(PUBLIC_MATRICES)('takes %s', async (name) => {
    const A = await readMatrix(publicPath(name));
    if (SINGULAR.test(name)) return expect(() => factorize(A)).toThrow(/singular/);
    const [F, b] = [factorize(A), A.multiply(vectorFor(A))];
    expect(backwardError(A, b, F.solve(b))).toBeLessThan(1e-14);
    const c = A.multiplyAdjoint(vectorFor(A));
    expect(backwardError(A, c, F.solveAdjoint(c), true)).toBeLessThan(1e-14);
    F.dispose();
  });
});
