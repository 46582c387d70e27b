/* The loops, on real numbers. */
#include "local.h"

#define LOOP(name) sf11_real_##name

typedef double Scalar;

static inline Scalar from_real(double x) { return x; }
static inline Scalar conjugate(Scalar x) { return x; }
static inline Scalar times(Scalar a, Scalar x) { return a * x; }

static inline bool invert(Scalar x, Scalar *inverse) {
  *inverse = 1 / x;
  return x != 0 && isfinite(x);
}

#include "loops/all.h"
