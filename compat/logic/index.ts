/** What each family of routines does. The description refers to these functions by name. */
export { applyFactor, applyJacobi, applySsor, multiply } from './apply';
export { factorizeColumns, orderColumns } from './direct/factorize';
export { measureNorm, multiplyColumns } from './direct/operators';
export { estimateCondition, measureGrowth, refineSolutions, solveWithLu } from './direct/solves';
export { factorizeBlocks, factorizeCholesky, factorizeLu } from './factorize';
export { orderForBandwidth } from './ordering';
export { printMatrix } from './print/matrix';
export { sortByColumns, sortByRows } from './sort';
export { diagnose, iterate } from './reverse-communication';
export { setUp } from './setup';
export { solveWithBlocks, solveWithFactor, solveWithSplitting } from './solve';
