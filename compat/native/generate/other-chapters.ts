/** What callers of F11 take from the rest of NAG's library without calling into it. */
import { ENUMS, ERROR_CODES } from '../../description';

/** Programs often include these headers and use nothing from them. */
export const OTHER_CHAPTERS = `
  a00 c02 c05 c06 c09 d01 d02 d03 d04 d05 d06 e01 e02 e04 e05 f01 f02 f03 f04 f06 f07 f08 f10 f12 f16
  g01 g02 g03 g04 g05 g07 g08 g10 g11 g12 g13 g22 h h02 h03 m01 s x03 x05 x06 x07 x10`
  .trim()
  .split(/\s+/);

/** Before Mark 27, the Fortran routines were declared in a header named after the Mark. */
export const MARKS = [19, 20, 21, 22, 23, 24, 25, 26];

/** F11's enumerations, and those that describe a dense matrix, with values that stay distinct. */
export const ALL_ENUMS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  Nag_UploType: { Nag_Upper: 121, Nag_Lower: 122 },
  Nag_SideType: { Nag_LeftSide: 141, Nag_RightSide: 142 },
  ...ENUMS,
};

/** F11's codes, and the others whose values are known. */
export const ALL_ERROR_CODES: Readonly<Record<string, number>> = {
  NE_CODE_NOT_SET: 1,
  NE_INCOMPAT_PARAM: 88,
  NE_COMPLEX_ZERO: 133,
  NE_NOT_MONOTONIC: 245,
  NE_TOO_MANY_ITER: 357,
  NE_INITIALIZATION: 2049,
  ...ERROR_CODES,
};
