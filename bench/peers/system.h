/* Reads the file that problems/file.ts writes. For C and C++. */
#include <stdio.h>
#include <stdlib.h>

/* A calibration that has not met the tolerance by now has failed. */
#define ITERATION_LIMIT 10000

typedef struct {
  int n, nnz, width;
  double norm_a, norm_b, tolerance;
  double *values, *b;
  int *row_start, *columns;
} System;

static void *read_array(FILE *file, size_t count, size_t size) {
  void *array = malloc(count * size);
  if (!file || !array || fread(array, size, count, file) != count) {
    fputs("cannot read the system\n", stderr);
    exit(1);
  }
  return array;
}

static System read_system(const char *path) {
  FILE *file = fopen(path, "rb");
  double *header = (double *)read_array(file, 7, sizeof(double));
  System s = {(int)header[0], (int)header[1], (int)header[2], header[4], header[5], header[6]};
  s.values = (double *)read_array(file, s.nnz, s.width * sizeof(double));
  s.b = (double *)read_array(file, s.n, s.width * sizeof(double));
  s.row_start = (int *)read_array(file, s.n + 1, sizeof(int));
  s.columns = (int *)read_array(file, s.nnz, sizeof(int));
  free(header);
  fclose(file);
  return s;
}

static int meets_tolerance(const System *s, double norm_residual, double norm_x) {
  return norm_residual <= s->tolerance * (s->norm_b + s->norm_a * norm_x);
}

/* Waits for the harness to ask for a run. False when it has no more to ask. */
static int await_request(void) { return getchar() == '\n'; }

static void reply(double seconds, double factor_seconds, int iterations) {
  printf("{\"seconds\":%g,\"factorSeconds\":%g,\"iterations\":%d}\n", seconds, factor_seconds,
         iterations);
  fflush(stdout);
}
