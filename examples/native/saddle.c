/* A saddle-point system, whose last diagonal entry is zero, by the direct routines. The factor's arrays
 * start far too small and grow until f11mec has room. Dense matrices are stored by rows. */
#include <nag.h>
#include <nag_stdlib.h>
#include <nagf11.h>
#include <nagx04.h>

enum { SIDE = 12, N = SIDE * SIDE + 1, NRHS = 2, PD = 3 };

static Integer icolzp[N + 1], irowix[7 * N], iprm[7 * N];
static double a[7 * N], exact[N][PD], b[N][PD], x[N][PD];

/* Convection and diffusion on a grid, bordered by a constraint on the sum of the unknowns. */
static void assemble(void) {
  const Integer offset[] = {-SIDE, -1, 0, 1, SIDE};
  const double stencil[] = {-1.0, -1.4, 4.0, -0.6, -1.0};
  Integer i, j, k, nnz = 0;
  for (j = 0; j < N - 1; j++) {
    icolzp[j] = nnz + 1;
    for (k = 0; k < 5; k++) {
      i = j + offset[k];
      if (i < 0 || i >= N - 1 || (i / SIDE != j / SIDE && i % SIDE != j % SIDE)) continue;
      a[nnz] = stencil[k], irowix[nnz++] = i + 1;
    }
    a[nnz] = 1.0, irowix[nnz++] = N;
  }
  icolzp[N - 1] = nnz + 1;
  for (i = 0; i < N - 1; i++) a[nnz] = 1.0, irowix[nnz++] = i + 1;
  icolzp[N] = nnz + 1;
}

int main(void) {
  Integer nzlmx = N, nzlumx = N, nzumx = N, *il = 0, *iu = 0, nnzl, nnzu, i, j;
  double *lval = 0, *uval = 0, flop, ferr[NRHS], berr[NRHS], worst = 0.0;
  NagError fail;

  INIT_FAIL(fail);
  assemble();
  nag_superlu_column_permutation(Nag_Sparse_Colamd, N, icolzp, irowix, iprm, NAGERR_DEFAULT);
  do {
    NAG_FREE(il);
    NAG_FREE(iu);
    NAG_FREE(lval);
    NAG_FREE(uval);
    if (!(il = NAG_ALLOC(7 * N + nzlmx + 4, Integer)) || !(lval = NAG_ALLOC(nzlumx, double)) ||
        !(iu = NAG_ALLOC(2 * N + nzumx + 1, Integer)) || !(uval = NAG_ALLOC(nzumx, double))) {
      return -1;
    }
    nag_superlu_lu_factorize(N, irowix, a, iprm, 1.0, nzlmx, &nzlumx, nzumx, il, lval, iu, uval,
                             &nnzl, &nnzu, &flop, &fail);
    printf("f11mec: %s\n", nag_code_to_error_name(fail.code));
    /* nzlumx comes back as a size that will do. */
    if (fail.code == NE_NZLMX_TOO_SMALL) nzlmx *= 4;
    else if (fail.code == NE_NZUMX_TOO_SMALL) nzumx *= 4;
    else if (fail.code != NE_NZLUMX_TOO_SMALL && fail.code != NE_NOERROR) return 1;
  } while (fail.code != NE_NOERROR);

  for (i = 0; i < N; i++) exact[i][0] = 1.0, exact[i][1] = 2.0 + (double)i;
  f11mkc(Nag_RowMajor, Nag_NoTrans, N, NRHS, 1.0, icolzp, irowix, a, *exact, PD, 0.0, *b, PD,
         NAGERR_DEFAULT);
  memcpy(x, b, sizeof x);
  f11mfc(Nag_RowMajor, Nag_NoTrans, N, iprm, il, lval, iu, uval, NRHS, *x, PD, NAGERR_DEFAULT);
  f11mhc(Nag_RowMajor, Nag_NoTrans, N, icolzp, irowix, a, iprm, il, lval, iu, uval, NRHS, *b, PD, *x,
         PD, ferr, berr, NAGERR_DEFAULT);
  x04cac(Nag_RowMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, 3, NRHS, *x, PD, "The first rows of X", 0,
         NAGERR_DEFAULT);

  for (i = 0; i < N; i++) {
    for (j = 0; j < NRHS; j++) worst = MAX(worst, fabs(x[i][j] - exact[i][j]));
  }
  printf("f11mhc: largest error %8.2e\n", worst);
  NAG_FREE(il);
  NAG_FREE(iu);
  NAG_FREE(lval);
  NAG_FREE(uval);
  return 0;
}
