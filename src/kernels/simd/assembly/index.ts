// The WebAssembly kernels. Each takes the range `from` to `to` of its work first, so that a job can
// be cut into tasks. Pointers are byte addresses; one complex number is one v128.
export * from './dense';
export * from './sparse';
export * from './scheduler';
