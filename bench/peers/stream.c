/* Memory bandwidth, after McCalpin's STREAM (see harness/child.ts): stream KERNEL BYTES.
   Each run moves BYTES through "triad" (a = b + 3c) or "dot" (which only reads, as A·x mostly does). */
#include <omp.h>
#include <string.h>

#include "system.h"

int main(int argc, char **argv) {
  const int triad = strcmp(argv[1], "triad") == 0;
  const long n = atol(argv[2]) / sizeof(double) / (triad ? 3 : 2);
  double *a = malloc(n * sizeof *a), *b = malloc(n * sizeof *b), *c = malloc(n * sizeof *c);
#pragma omp parallel for
  for (long i = 0; i < n; i++) a[i] = b[i] = c[i] = i;
  puts("{}");
  fflush(stdout);
  while (await_request()) {
    double sum = 0;
    const double start = omp_get_wtime();
    if (triad) {
#pragma omp parallel for simd
      for (long i = 0; i < n; i++) a[i] = b[i] + 3 * c[i];
    } else {
#pragma omp parallel for simd reduction(+ : sum)
      for (long i = 0; i < n; i++) sum += b[i] * c[i];
    }
    reply(omp_get_wtime() - start, 0, 1);
    *(volatile double *)a = sum;
  }
}
