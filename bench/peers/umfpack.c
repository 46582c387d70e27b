/* UMFPACK with its defaults, which include iterative refinement. With 32-bit indices it would stop
   at 2 GiB. */
#include <suitesparse/umfpack.h>

#include "direct.h"

static System A;
static SuiteSparse_long *starts, *rows;

static SuiteSparse_long *widened(const int *narrow, int count) {
  SuiteSparse_long *wide = malloc(count * sizeof *wide);
  for (int k = 0; k < count; k++) wide[k] = narrow[k];
  return wide;
}

static Timing run(double *x) {
  const int real = A.width == 1;
  const double *a = A.values, start = now();
  double info[UMFPACK_INFO];
  void *symbolic, *numeric;
  Timing timing;
  int status = real ? umfpack_dl_symbolic(A.n, A.n, starts, rows, a, &symbolic, NULL, info)
                    : umfpack_zl_symbolic(A.n, A.n, starts, rows, a, NULL, &symbolic, NULL, info);
  check(status, "analysis", status);
  status = real ? umfpack_dl_numeric(starts, rows, a, symbolic, &numeric, NULL, info)
                : umfpack_zl_numeric(starts, rows, a, NULL, symbolic, &numeric, NULL, info);
  check(status, "factorization", status);
  timing.factor_seconds = now() - start;
  timing.factor_entries = info[UMFPACK_LNZ] + info[UMFPACK_UNZ] - A.n;
  status = real ? umfpack_dl_solve(UMFPACK_A, starts, rows, a, x, A.b, numeric, NULL, info)
                : umfpack_zl_solve(UMFPACK_A, starts, rows, a, NULL, x, NULL, A.b, NULL, numeric,
                                   NULL, info);
  check(status, "solve", status);
  timing.seconds = now() - start;
  (real ? umfpack_dl_free_symbolic : umfpack_zl_free_symbolic)(&symbolic);
  (real ? umfpack_dl_free_numeric : umfpack_zl_free_numeric)(&numeric);
  return timing;
}

int main(int argc, char **argv) {
  A = transposed(read_system(argv[1]));
  starts = widened(A.row_start, A.n + 1);
  rows = widened(A.columns, A.nnz);
  serve(VERSION("UMFPACK", UMFPACK_MAIN_VERSION, UMFPACK_SUB_VERSION, UMFPACK_SUBSUB_VERSION), &A,
        argv[2], run);
}
