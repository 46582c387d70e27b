// LU by columns. This file and all that it imports is dual code: see kernels/dual/host.ts.
export { eliminateColumns, perform } from './eliminate';
export { postorderColumns } from './postorder';
