export { DistributedMatrix } from './matrix/distributed-matrix';
export type { DistributedTriplets } from './matrix/distributed-matrix';
export type { DistributedOptions, DistributedRecipe } from './solve/options';
export { prepare, solve } from './solve/solve';
export type { DistributedSolver } from './solve/solve';
export type { DistributedResult } from './solve/trials';
export { connect } from './world/world';
export type { World } from './world/world';
export type { Traffic } from './world/traffic';
