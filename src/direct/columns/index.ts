// LU by columns. This file and all that it imports is dual code: see kernels/dual/host.ts.
export { eliminateColumns } from './eliminate';
export { postorderColumns } from './postorder';
export { perform } from './strips';
