// The WebAssembly kernels. Each takes the range `from` to `to` of its work first, so that a job can
// be cut into tasks. Pointers are byte addresses; one complex number is one v128. Helpers are all
// inlined, so a constant argument such as `complex` selects code at compile time.
export { TASK_BYTES, MAX_BASIS, scale, sizes } from './dense';
export { realAxpby, complexAxpby, realDot, complexDot } from './dense';
export * from './basis';
export * from './sparse';
export * from './pattern';
export * from './survey';
export * from './pack';
export * from './sorted';
export { realLu, complexLu, realCholesky, complexCholesky } from './zero-fill';
export * from './pivoted';
export * from './scheduler';
