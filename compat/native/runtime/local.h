/*
 * The routines of an inner loop run in the caller's process, as sending them the matrix would cost
 * more than their work. They take only calls that are plainly valid, and give the bits of
 * compat/logic. Any other call goes on to the server, which alone knows the errors.
 */
#include "runtime.h"

#pragma GCC visibility push(hidden)

/* What an option says, whichever interface spelt it. The names are those of the description. */
typedef enum {
  MEANS_NOTHING,
  MEANS_NO,
  MEANS_YES,
  MEANS_PLAIN,
  MEANS_TRANSPOSE,
  MEANS_ADJOINT,
  MEANS_FULL,
  MEANS_LOWER,
  MEANS_EXTRACT,
  MEANS_GIVEN,
  MEANS_ROWS,
  MEANS_COLUMNS,
} Meaning;

/* The arguments of any of these routines. Those that it lacks are 0; null scalars, 0 or NaN. */
typedef struct {
  bool hermitian;
  Meaning trans, check, store, init, order;
  Integer n, nnz, la, niter, m, ldb, ldc;
  double omega, alpha, beta;
  const Integer *irow, *icol, *istr, *idiag, *ipivp, *ipivq, *icolzp, *irowix;
  const void *a, *rdiag, *input;
  void *diag, *output;
} Operands;

/* False declines the call. The output is then untouched, unless the server is sure to fill it. */
typedef bool Loop(const Operands *call);

/* real-loops.c and complex-loops.c */
Loop sf11_real_multiply, sf11_real_apply_factor, sf11_real_apply_ssor, sf11_real_apply_jacobi;
Loop sf11_complex_multiply, sf11_complex_apply_factor, sf11_complex_apply_ssor,
    sf11_complex_apply_jacobi;

/* column-product.c */
Loop sf11_real_multiply_columns;

/* local.c. Every borrowed block, even a null one, is given back. */
bool sf11_run_locally(Loop *loop, const Operands *call);
void *sf11_borrow(size_t bytes);
void sf11_give_back(void *block);

/* indices.c */
bool sf11_has_matrix(const Operands *call, bool lower);
bool sf11_is_sorted(const Operands *call, bool lower);
bool sf11_find_rows(const Operands *call, Integer *istr, Integer *idiag);
bool sf11_has_factor(const Operands *call);
bool sf11_is_factor_sorted(const Operands *call);
bool sf11_is_identity(const Integer *pivots, size_t n);
bool sf11_is_in_range(const Integer *pivots, size_t n);
bool sf11_is_permutation(const Integer *pivots, size_t n, bool *seen);

#pragma GCC visibility pop

/* An index counted from 0. One below 1 becomes huge, so a single comparison bounds it. */
static inline size_t offset(Integer index) { return (size_t)index - 1; }
