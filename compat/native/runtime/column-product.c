/* f11mk, as compat/logic/direct/operators.ts. */
#include "local.h"

/* From one row of a dense matrix to the next, and from one column to the next. */
typedef struct {
  size_t down, across;
} Steps;

static bool find_steps(const Operands *call, Integer stride, Steps *steps) {
  const bool by_rows = call->order == MEANS_ROWS;
  *steps = by_rows ? (Steps){(size_t)stride, 1} : (Steps){1, (size_t)stride};
  return stride >= (by_rows ? call->m : call->n) && stride < INT32_MAX;
}

static bool has_columns(const Operands *call) {
  const Integer n = call->n, *icolzp = call->icolzp;
  if (!call->irowix || icolzp[0] != 1 || icolzp[n] >= INT32_MAX) return false;
  for (Integer j = 0; j < n; j++) {
    if (icolzp[j + 1] < icolzp[j]) return false;
  }
  bool in_range = true;
  for (size_t p = 0; p < offset(icolzp[n]); p++) in_range &= offset(call->irowix[p]) < (size_t)n;
  return in_range;
}

/* y = Ax or Aᵀx, where the elements of x are `down` apart. */
static void product(const Operands *call, const double *x, size_t down, double *y) {
  const Integer *icolzp = call->icolzp, *irowix = call->irowix;
  const double *a = call->a;
  memset(y, 0, (size_t)call->n * sizeof *y);
  for (size_t j = 0; j < (size_t)call->n; j++) {
    const size_t start = offset(icolzp[j]), end = offset(icolzp[j + 1]);
    if (call->trans == MEANS_PLAIN) {
      const double xj = x[j * down];
      for (size_t p = start; p < end; p++) y[offset(irowix[p])] += a[p] * xj;
    } else {
      double sum = 0;
      for (size_t p = start; p < end; p++) sum += a[p] * x[offset(irowix[p]) * down];
      y[j] += sum;
    }
  }
}

bool sf11_real_multiply_columns(const Operands *call) {
  const double alpha = call->alpha, beta = call->beta;
  Steps b, c;
  if (!call->order || !call->trans || call->m < 1 || call->m >= INT32_MAX) return false;
  if (!find_steps(call, call->ldb, &b) || !find_steps(call, call->ldc, &c)) return false;
  if (isnan(alpha) || isnan(beta) || !has_columns(call)) return false;

  double *y = sf11_borrow((size_t)call->n * sizeof *y);
  const bool has_room = y;
  for (size_t j = 0; has_room && j < (size_t)call->m; j++) {
    product(call, (const double *)call->input + j * b.across, b.down, y);
    double *column = (double *)call->output + j * c.across;
    for (size_t i = 0; i < (size_t)call->n; i++) {
      column[i * c.down] = alpha * y[i] + beta * (beta == 0 ? 0 : column[i * c.down]);
    }
  }
  sf11_give_back(y);
  return has_room;
}
