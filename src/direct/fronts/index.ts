// The multifrontal method. All of this folder is dual code: see kernels/dual/host.ts.
export { analyse } from './analysis';
export { factorizeFronts, perform } from './factorization';
export { solveFronts } from './substitution';
