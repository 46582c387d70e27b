/* The routines of other chapters that Fortran callers of F11 use. */
#include "nag.h"

double x02ajf_(void) { return X02AJC; }

void x04aaf_(const Integer *iflag, Integer *nerr) {
  static _Atomic Integer unit = 6;
  if (*iflag == 1) unit = *nerr;
  if (*iflag == 0) *nerr = unit;
}
