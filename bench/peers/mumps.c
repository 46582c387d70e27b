/* MUMPS in one process, with its defaults. Compiled for one field: -DWIDTH=1 or 2. */
#include <mpi.h>
#if WIDTH == 1
#include <dmumps_c.h>
#define mumps_c dmumps_c
static DMUMPS_STRUC_C id;
#else
#include <zmumps_c.h>
#define mumps_c zmumps_c
static ZMUMPS_STRUC_C id;
#endif

#include "direct.h"

enum { INITIALIZE = -1, END = -2, ANALYSE = 1, FACTORIZE = 2, SOLVE = 3 };
enum { GENERAL, DEFINITE, SYMMETRIC };
#define ICNTL(k) id.icntl[k - 1]
#define INFOG(k) id.infog[k - 1]

static System A;
static int symmetry, count, *rows;
/* What delayed pivots were found to need is remembered, so that only the first run tries twice. */
static int spare_percent = 20;

static int perform(int job) {
  id.job = job;
  mumps_c(&id);
  return INFOG(1);
}

static Timing run(double *x) {
  Timing timing;
  id.comm_fortran = MPI_Comm_c2f(MPI_COMM_WORLD);
  id.par = 1;
  id.sym = symmetry;
  perform(INITIALIZE);
  ICNTL(1) = ICNTL(2) = ICNTL(3) = ICNTL(4) = 0; /* no printing */
  if (spare_percent > ICNTL(14)) ICNTL(14) = spare_percent;
  id.n = A.n;
  id.nnz = count;
  id.irn = rows;
  id.jcn = A.columns;
  id.a = (void *)A.values;
  id.rhs = memcpy(x, A.b, A.n * WIDTH * sizeof(double));

  const double start = now();
  if (perform(ANALYSE) >= 0) {
    while (perform(FACTORIZE) == -8 || INFOG(1) == -9) spare_percent = ICNTL(14) *= 2;
  }
  check(INFOG(1) < 0, "factorization", INFOG(1));
  timing.factor_seconds = now() - start;
  timing.factor_entries = INFOG(29) < 0 ? -1e6 * INFOG(29) : INFOG(29);
  perform(SOLVE);
  check(INFOG(1) < 0, "solve", INFOG(1));
  timing.seconds = now() - start;
  perform(END);
  return timing;
}

/* Turns A into 1-based triplets, of the lower triangle if the factorization is symmetric. */
static void list_entries(void) {
  rows = malloc(A.nnz * sizeof(int));
  for (int i = 0; i < A.n; i++) {
    for (int k = A.row_start[i]; k < A.row_start[i + 1]; k++) {
      if (symmetry != GENERAL && A.columns[k] > i) break;
      memmove(A.values + WIDTH * count, A.values + WIDTH * k, WIDTH * sizeof(double));
      rows[count] = i + 1;
      A.columns[count++] = A.columns[k] + 1;
    }
  }
}

int main(int argc, char **argv) {
  MPI_Init(&argc, &argv);
  A = read_system(argv[1]);
  if (!strcmp(argv[3], "symmetric")) symmetry = SYMMETRIC;
  /* It has no Hermitian factorization. */
  if (!strcmp(argv[3], "definite") && WIDTH == 1) symmetry = DEFINITE;
  list_entries();
  serve("MUMPS " MUMPS_VERSION, &A, argv[2], run);
  return MPI_Finalize();
}
