/* CHOLMOD with its defaults: AMD, and METIS as well if that leaves much fill. */
#include <suitesparse/cholmod.h>

#include "direct.h"

static cholmod_common common;
static cholmod_sparse A;
static cholmod_dense b;
static System columns;

static Timing run(double *x) {
  const double start = now();
  Timing timing;
  cholmod_factor *L = cholmod_analyze(&A, &common);
  check(!L, "analysis", common.status);
  cholmod_factorize(&A, L, &common);
  check(common.status, "factorization", common.status);
  timing.factor_seconds = now() - start;
  timing.factor_entries = common.lnz;
  cholmod_dense *solution = cholmod_solve(CHOLMOD_A, L, &b, &common);
  check(!solution, "solve", common.status);
  timing.seconds = now() - start;
  memcpy(x, solution->x, columns.n * columns.width * sizeof(double));
  cholmod_free_dense(&solution, &common);
  cholmod_free_factor(&L, &common);
  return timing;
}

int main(int argc, char **argv) {
  columns = transposed(read_system(argv[1]));
  const size_t n = columns.n;
  const int xtype = columns.width == 1 ? CHOLMOD_REAL : CHOLMOD_COMPLEX;
  cholmod_start(&common);
  A = (cholmod_sparse){.nrow = n, .ncol = n, .nzmax = columns.nnz, .p = columns.row_start,
                       .i = columns.columns, .x = columns.values, .itype = CHOLMOD_INT,
                       .xtype = xtype, .dtype = CHOLMOD_DOUBLE, .sorted = 1, .packed = 1};
  /* It is quickest with the upper triangle, and ignores the other. */
  A.stype = 1;
  b = (cholmod_dense){.nrow = n, .ncol = 1, .nzmax = n, .d = n, .x = columns.b, .xtype = xtype,
                      .dtype = CHOLMOD_DOUBLE};
  serve(VERSION("CHOLMOD", CHOLMOD_MAIN_VERSION, CHOLMOD_SUB_VERSION, CHOLMOD_SUBSUB_VERSION),
        &columns, argv[2], run);
}
