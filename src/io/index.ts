export { readMatrix, readProblem, type Problem } from './read-matrix';
export { readVector, type Vector } from './read-vector';
export type { Source } from './source';
export {
  writeMatrix,
  writeVector,
  type MatrixWriteOptions,
  type VectorWriteOptions,
} from './write';
