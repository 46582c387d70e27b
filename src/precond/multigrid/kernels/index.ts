export { countAdjoint, fillAdjoint, findReach } from './adjoint';
export {
  joinAggregates,
  numberAggregates,
  seedAggregates,
  setBars,
  settleAggregates,
} from './aggregates';
export { condenseRows, jacobiRows, orthonormalize } from './blocks';
export { permuteRows, scaleRows, searchBreadthFirst, surveyRows, transfer } from './finest';
export { productRows } from './product';
export { prolongationRows } from './prolongation';
export { reverseSweep } from './reverse';
export { clear } from './rows';
export { arrangeSlices, fillSlices, findSteps } from './slices';
export { compareRows, weighRows } from './strength';
export { sweep } from './sweep';
