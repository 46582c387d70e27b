/* A tridiagonal system whose solution is `scale` everywhere, solved in one call or step by step. */
#include <nag.h>

typedef struct {
  Integer n, nnz, *irow, *icol, irevcm, lwork;
  double scale, *a, *u, *v, *work;
  NagError fail;
} Rod;

static Rod rod(Integer n, double diagonal, double scale) {
  Rod r = {.n = n, .scale = scale, .lwork = 120 + 5 * n};
  r.irow = NAG_ALLOC(2 * n, Integer);
  r.icol = NAG_ALLOC(2 * n, Integer);
  r.a = NAG_ALLOC(2 * n, double);
  r.u = NAG_ALLOC(n, double);
  r.v = NAG_ALLOC(n, double);
  r.work = NAG_ALLOC(r.lwork, double);
  for (Integer i = 1; i <= n; i++) {
    for (Integer j = MAX(1, i - 1); j <= i; j++, r.nnz++) {
      r.a[r.nnz] = i == j ? diagonal : -1;
      r.irow[r.nnz] = i;
      r.icol[r.nnz] = j;
    }
    r.v[i - 1] = scale * (diagonal - (i > 1) - (i < n));
  }
  return r;
}

/* "ok", or what went wrong. */
static const char *verdict(const Rod *r) {
  if (r->fail.code != NE_NOERROR) return r->fail.message;
  for (Integer i = 0; i < r->n; i++) {
    if (!(fabs(r->u[i] / r->scale - 1) < 1e-9)) return "wrong answer";
  }
  return "ok";
}

static const char *solve_at_once(Rod *r) {
  double rnorm;
  Integer itn;
  f11jec(Nag_SparseSym_CG, Nag_SparseSym_NoPrec, r->n, r->nnz, r->a, r->irow, r->icol, 0, r->v,
         1e-13, 1000000000, r->u, &rnorm, &itn, NULL, &r->fail);
  return verdict(r);
}

static void set_up(Rod *r, double *work, Integer lwork) {
  Integer lwreq;
  r->irevcm = 0;
  f11gdc(Nag_SparseSym_CG, Nag_SparseSym_NoPrec, Nag_SparseSym_NoBisect, Nag_InfNorm,
         Nag_SparseSym_UnWeighted, 1, r->n, 1e-13, 1000, 5, 0, 0, 0, 0, &lwreq, work, lwork,
         &r->fail);
}

/* Whether the solve goes on. */
static int step(Rod *r) {
  f11gec(&r->irevcm, r->u, r->v, NULL, r->work, r->lwork, &r->fail);
  if (r->irevcm == 4) return 0;
  f11xec(r->n, r->nnz, r->a, r->irow, r->icol, Nag_SparseSym_NoCheck, r->u, r->v, &r->fail);
  return 1;
}

static void begin(Rod *r) {
  set_up(r, r->work, r->lwork);
  if (r->fail.code == NE_NOERROR) step(r);
}

static const char *finish(Rod *r) {
  while (r->fail.code == NE_NOERROR && step(r)) continue;
  return verdict(r);
}
