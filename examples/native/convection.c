/* Convection and diffusion on a square grid. The arrays hold only A, and f11dac enlarges them for
 * its factor. f11dcc solves with that factor, and f11dec with SSOR instead. */
#include <nag.h>
#include <nag_stdlib.h>
#include <nagf11.h>

#define SIDE 12

static void report(const char *name, Integer itn, Integer n, double x[]) {
  double worst = 0.0;
  Integer i;
  for (i = 0; i < n; i++) {
    worst = MAX(worst, fabs(x[i] - 1.0));
    x[i] = 0.0;
  }
  printf("%s:%4" NAG_IFMT " iterations, largest error %8.2e\n", name, itn, worst);
}

int main(void) {
  const Integer offset[] = {-SIDE, -1, 0, 1, SIDE};
  const double stencil[] = {-1.0, -1.4, 4.0, -0.6, -1.0};
  Integer exit_status = 0, n = SIDE * SIDE, la = 5 * n - 4 * SIDE, nnz = 0;
  Integer i, k, itn, nnzc, npivm;
  Integer *irow = 0, *icol = 0, *ipivp = 0, *ipivq = 0, *istr = 0, *idiag = 0;
  double *a = 0, *b = 0, *x = 0, rnorm;
  Nag_SparseNsym_Method method;
  Nag_Sparse_Comm comm;
  NagError fail;

  INIT_FAIL(fail);
  if (!(a = NAG_ALLOC(la, double)) || !(irow = NAG_ALLOC(la, Integer)) ||
      !(icol = NAG_ALLOC(la, Integer)) || !(ipivp = NAG_ALLOC(n, Integer)) ||
      !(ipivq = NAG_ALLOC(n, Integer)) || !(istr = NAG_ALLOC(n + 1, Integer)) ||
      !(idiag = NAG_ALLOC(n, Integer)) || !(b = NAG_ALLOC(n, double)) ||
      !(x = NAG_ALLOC(n, double))) {
    printf("Out of memory\n");
    exit_status = -1;
    goto END;
  }

  /* b holds the row sums, so the solution is all ones. */
  for (i = 0; i < n; i++) {
    b[i] = x[i] = 0.0;
    for (k = 0; k < 5; k++) {
      Integer j = i + offset[k];
      if (j < 0 || j >= n || (j / SIDE != i / SIDE && j % SIDE != i % SIDE)) continue;
      a[nnz] = stencil[k];
      irow[nnz] = i + 1;
      icol[nnz++] = j + 1;
      b[i] += stencil[k];
    }
  }

  nag_sparse_nsym_fac(n, nnz, &a, &la, &irow, &icol, 2, 0.0, Nag_SparseNsym_CompletePiv,
                      Nag_SparseNsym_UnModFact, ipivp, ipivq, istr, idiag, &nnzc, &npivm, &fail);
  if (fail.code != NE_NOERROR) {
    printf("f11dac failed.\n%s\n", fail.message);
    exit_status = 1;
    goto END;
  }
  printf("la grew from %" NAG_IFMT " to %" NAG_IFMT "\n", nnz, la);

  /* With NAGERR_DEFAULT, a failure prints its message and ends the program. */
  method = (Nag_SparseNsym_Method)nag_enum_name_to_value("Nag_SparseNsym_RGMRES");
  nag_sparse_nsym_fac_sol(method, n, nnz, a, la, irow, icol, ipivp, ipivq, istr, idiag, b, 20,
                          1e-12, 200, x, &rnorm, &itn, &comm, NAGERR_DEFAULT);
  report("f11dcc", itn, n, x);

  f11dec(Nag_SparseNsym_TFQMR, Nag_SparseNsym_SSORPrec, n, nnz, a, irow, icol, 1.1, b, 0, 1e-12,
         200, x, &rnorm, &itn, &comm, NAGERR_DEFAULT);
  report("f11dec", itn, n, x);

END:
  NAG_FREE(a);
  NAG_FREE(irow);
  NAG_FREE(icol);
  NAG_FREE(ipivp);
  NAG_FREE(ipivq);
  NAG_FREE(istr);
  NAG_FREE(idiag);
  NAG_FREE(b);
  NAG_FREE(x);
  return (int)exit_status;
}
