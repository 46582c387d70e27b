/* SuperLU's simple driver on a real matrix: COLAMD, partial pivoting and no equilibration. */
#include <superlu/slu_ddefs.h>

#include "direct.h"

static System columns;
static SuperMatrix A;

static Timing run(double *x) {
  const int n = columns.n;
  int info, *column_order = malloc(n * sizeof(int)), *row_order = malloc(n * sizeof(int));
  superlu_options_t options;
  SuperLUStat_t statistics;
  SuperMatrix L, U, B;
  Timing timing;
  set_default_options(&options);
  options.ColPerm = COLAMD;
  options.DiagPivotThresh = 1;
  options.Equil = NO;
  StatInit(&statistics);
  dCreate_Dense_Matrix(&B, n, 1, memcpy(x, columns.b, n * sizeof *x), n, SLU_DN, SLU_D, SLU_GE);

  const double start = now();
  dgssv(&options, &A, column_order, row_order, &L, &U, &B, &statistics, &info);
  check(info, "factorization", info);
  timing.seconds = now() - start;
  timing.factor_seconds = timing.seconds - statistics.utime[SOLVE];
  timing.factor_entries = (double)((SCformat *)L.Store)->nnz + ((NCformat *)U.Store)->nnz - n;

  Destroy_SuperNode_Matrix(&L);
  Destroy_CompCol_Matrix(&U);
  Destroy_SuperMatrix_Store(&B);
  StatFree(&statistics);
  free(column_order);
  free(row_order);
  return timing;
}

int main(int argc, char **argv) {
  columns = transposed(read_system(argv[1]));
  dCreate_CompCol_Matrix(&A, columns.n, columns.n, columns.nnz, columns.values, columns.columns,
                         columns.row_start, SLU_NC, SLU_D, SLU_GE);
  serve(VERSION("SuperLU", SUPERLU_MAJOR_VERSION, SUPERLU_MINOR_VERSION, SUPERLU_PATCH_VERSION),
        &columns, argv[2], run);
}
