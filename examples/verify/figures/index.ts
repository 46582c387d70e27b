import type { Published } from '../compare';
import { complexGeneral } from './complex-general';
import { complexHermitian } from './complex-hermitian';
import { direct } from './direct';
import { realGeneral } from './real-general';
import { realSymmetric } from './real-symmetric';

export const published: Record<string, Published> = {
  ...complexGeneral,
  ...complexHermitian,
  ...realGeneral,
  ...realSymmetric,
  ...direct,
};
