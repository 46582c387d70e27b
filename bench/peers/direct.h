/* What the direct solvers share (see harness/child.ts): PROGRAM SYSTEM SOLUTION KIND, where KIND is
   definite, symmetric (A = Aᵀ) or general. A run is analysis, factorization and one solve. Putting
   the matrix in the solver's own storage is not timed, and nor is freeing the factor. */
#include <string.h>
#include <time.h>

#include "system.h"

typedef struct {
  double factor_seconds, seconds;
  /* Of L and U with one diagonal, or of L alone in a symmetric factorization. */
  double factor_entries;
} Timing;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void check(int failed, const char *step, int code) {
  if (!failed) return;
  fprintf(stderr, "%s failed with code %d\n", step, code);
  exit(1);
}

/* The compressed rows of Aᵀ, which are the compressed columns of A. */
static System transposed(System s) {
  System t = s;
  t.row_start = calloc(s.n + 2, sizeof(int));
  t.columns = malloc(s.nnz * sizeof(int));
  t.values = malloc(s.nnz * s.width * sizeof(double));
  for (int k = 0; k < s.nnz; k++) t.row_start[s.columns[k] + 2]++;
  for (int j = 0; j < s.n; j++) t.row_start[j + 2] += t.row_start[j + 1];
  for (int i = 0; i < s.n; i++) {
    for (int k = s.row_start[i]; k < s.row_start[i + 1]; k++) {
      const int place = t.row_start[s.columns[k] + 1]++;
      t.columns[place] = i;
      memcpy(t.values + s.width * place, s.values + s.width * k, s.width * sizeof(double));
    }
  }
  return t;
}

char *openblas_get_corename(void);

/* The version names OpenBLAS's kernels, as it falls back to slow ones on a processor it does not know. */
static void serve(const char *version, const System *s, const char *path, Timing run(double *x)) {
  double *x = calloc(s->n * s->width, sizeof(double));
  printf("{\"version\":\"%s on OpenBLAS for %s\"}\n", version, openblas_get_corename());
  fflush(stdout);
  while (await_request()) {
    const Timing timing = run(x);
    FILE *file = fopen(path, "wb");
    check(!file || fwrite(x, s->width * sizeof(double), s->n, file) != s->n, "writing x", 0);
    fclose(file);
    printf("{\"seconds\":%g,\"factorSeconds\":%g,\"iterations\":0,\"factorEntries\":%.0f}\n",
           timing.seconds, timing.factor_seconds, timing.factor_entries);
    fflush(stdout);
  }
}

#define QUOTED(text) #text
#define VERSION(name, major, minor, patch) name " " QUOTED(major) "." QUOTED(minor) "." QUOTED(patch)
