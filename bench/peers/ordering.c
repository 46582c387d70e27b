/* SuiteSparse's AMD or METIS, through the analysis of CHOLMOD: ordering SYSTEM amd|dissection. */
#include <suitesparse/cholmod.h>

#include "direct.h"

static cholmod_common common;
static cholmod_sparse A;

static Timing run(double *x) {
  const double start = now();
  cholmod_factor *L = cholmod_analyze(&A, &common);
  check(!L, "analysis", common.status);
  const double seconds = now() - start;
  cholmod_free_factor(&L, &common);
  return (Timing){seconds, seconds, common.lnz};
}

int main(int argc, char **argv) {
  const System s = read_system(argv[1]);
  cholmod_start(&common);
  common.nmethods = 1;
  common.method[0].ordering = strcmp(argv[2], "amd") ? CHOLMOD_METIS : CHOLMOD_AMD;
  A = (cholmod_sparse){.nrow = s.n, .ncol = s.n, .nzmax = s.nnz, .p = s.row_start, .i = s.columns,
                       .stype = 1, .itype = CHOLMOD_INT, .xtype = CHOLMOD_PATTERN,
                       .dtype = CHOLMOD_DOUBLE, .sorted = 1, .packed = 1};
  serve(VERSION("CHOLMOD", CHOLMOD_MAIN_VERSION, CHOLMOD_SUB_VERSION, CHOLMOD_SUBSUB_VERSION), &s,
        "/dev/null", run);
}
