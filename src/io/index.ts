export { readMatrix, readProblem, type Problem } from './read-matrix';
export { readVector, readVectors, type VectorReadOptions } from './read-vector';
export type { Source } from './source';
export type { Vector } from './vector';
export {
  writeMatrix,
  writeVector,
  writeVectors,
  type MatrixWriteOptions,
  type VectorWriteOptions,
} from './write';
