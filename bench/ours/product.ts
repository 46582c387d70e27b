/** A·x alone, by the kernels that a solve would use: product SYSTEM. */
import { createRequire } from 'node:module';
import type * as Select from '../../src/kernels/select';
import { readSystem } from '../problems/file';
import { secondsFor, serve } from './serve';

const PRODUCTS_PER_RUN = 5;

// The package does not export its kernels, so they are reached by path.
const fromPackage = createRequire(require.resolve('sparse-f11/package.json'));
const { withBackend }: typeof Select = fromPackage('./dist/src/kernels/select');

const { n, width, rowStart, columns, values, b } = readSystem(process.argv[2]);
const field = width === 1 ? 'real' : 'complex';
const matrix = { field, n, rowStart, columns, values, base: 0, hermitian: false } as const;

withBackend({ field, n, matrices: [matrix], vectorCount: 2 }, {}, ({ space, products }) => {
  const [x, y] = [space.load(b), space.vector()];
  serve(() => {
    const seconds = secondsFor(() => {
      for (let count = 0; count < PRODUCTS_PER_RUN; count++) products[0](x, y);
    });
    return { seconds: seconds / PRODUCTS_PER_RUN, factorSeconds: 0, iterations: 1 };
  });
});
