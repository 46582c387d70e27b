/* The routines of other chapters that Fortran callers of F11 use. A program's own come first. */
#include "nag.h"

#define REPLACEABLE __attribute__((weak))

REPLACEABLE double x01aaf_(const double *unused) { return (void)unused, X01AAC; }
REPLACEABLE double x02ajf_(void) { return X02AJC; }
REPLACEABLE double x02akf_(void) { return X02AKC; }
REPLACEABLE double x02alf_(void) { return X02ALC; }
REPLACEABLE double x02amf_(void) { return X02AMC; }
REPLACEABLE Integer x02bbf_(void) { return X02BBC; }

static void get_or_set(Integer iflag, _Atomic Integer *unit, Integer *argument) {
  if (iflag == 1) *unit = *argument;
  if (iflag == 0) *argument = *unit;
}

REPLACEABLE void x04aaf_(const Integer *iflag, Integer *nerr) {
  static _Atomic Integer unit = 6;
  get_or_set(*iflag, &unit, nerr);
}

REPLACEABLE void x04abf_(const Integer *iflag, Integer *nadv) {
  static _Atomic Integer unit = 6;
  get_or_set(*iflag, &unit, nadv);
}
