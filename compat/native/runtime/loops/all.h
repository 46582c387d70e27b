/*
 * Each loop is written once, for a field that the including file defines: Scalar, from_real,
 * conjugate, times, invert, and LOOP for the names. Sums keep the order that they have in
 * TypeScript, down to adding the first term to zero, which decides the sign of a zero result.
 */
#define ZERO from_real(0)

/* Copies a loop for each use, so that the choices which are constant there cost nothing. */
#define SPECIALIZED static inline __attribute__((always_inline))

static inline Scalar conjugate_if(bool wanted, Scalar x) {
  if (wanted) return conjugate(x);
  return x;
}

/*
 * Where to form the result. The output will do unless it overlaps the input, or a 64-bit index that
 * is met halfway may yet make the call an error, which must leave the output as it was.
 */
static Scalar *draft(const Operands *call, Scalar *room) {
  const uintptr_t in = (uintptr_t)call->input, out = (uintptr_t)call->output;
  const bool apart = MAX(in, out) - MIN(in, out) >= (size_t)call->n * sizeof(Scalar);
  return apart && sizeof(Integer) == sizeof(int32_t) ? call->output : room;
}

static bool deliver(const Operands *call, const Scalar *result) {
  if (result != call->output) memcpy(call->output, result, (size_t)call->n * sizeof(Scalar));
  return true;
}

#include "product.h"
#include "triangular.h"

#include "factor.h"
#include "jacobi.h"
#include "ssor.h"
