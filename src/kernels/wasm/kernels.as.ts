// The WebAssembly kernels. Each takes the range `from` to `to` of its work, so that a job can be cut into
// tasks, and then a record of arguments. Helpers are all inlined, so a constant argument such as
// `complex` selects code at compile time.
export { layOut, listRows, locate, placeDiagonal, planRecords } from './packing/layout.as';
export { deliver } from './packing/values.as';
export { addRows, collect } from './sweeps/rows.as';
export { adjointSweep, downSweep, hermitianSweep, upSweep } from './sweeps/sweep.as';
export { dismiss, lead, serve } from './threads/scheduler.as';
export { complexCombine, complexProject, realCombine, realProject } from './vectors/basis.as';
export { complexAxpby, complexDot, complexSizes } from './vectors/vectors.as';
export { realAxpby, realDot, realSizes, scale, weigh } from './vectors/vectors.as';
