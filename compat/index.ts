/** `sparse-f11/nag`: the routines of NAG's chapter F11, under their own names. */
export * from './constants.generated';
export * from './routines.generated';
export {
  HardFailure,
  INIT_FAIL,
  Nag_Sparse_Comm,
  NAGERR_DEFAULT,
  NagError,
  ref,
  type Ref,
  SET_FAIL,
} from './types';
