/* The loops, on complex numbers. C's own would round as they please, and test for infinities. */
#include "local.h"

#define LOOP(name) sf11_complex_##name

/* A pair in one register, on which +, − and a real factor act as they should. */
typedef double Scalar __attribute__((vector_size(16), aligned(8), may_alias));

static inline Scalar from_real(double x) { return (Scalar){x, 0}; }
static inline Scalar conjugate(Scalar x) { return x * (Scalar){1, -1}; }

/* The sign goes with a, because a triangular solve waits for x. */
static inline Scalar times(Scalar a, Scalar x) {
  return a[0] * x + a[1] * (Scalar){-1, 1} * (Scalar){x[1], x[0]};
}

/* As `div` in src/kernels/scalar.ts, short of the extremes at which that needs Math.hypot. */
static inline bool invert(Scalar x, Scalar *inverse) {
  const double square = x[0] * x[0] + x[1] * x[1], size = sqrt(square);
  *inverse = times(from_real(1), conjugate(x) / size) / size;
  return square > 1e-280 && square < 1e280;
}

#include "loops/all.h"
