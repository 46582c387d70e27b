// The incomplete factorizations. All of this folder is dual code: see kernels/dual/host.ts.
export { eliminateCholesky } from './cholesky';
export { eliminateLu } from './lu';
