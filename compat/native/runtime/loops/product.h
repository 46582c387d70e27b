/* f11xa, xe, xn and xs, as src/kernels/portable/product.ts. False means an index out of place. */

/*
 * y += Ax, summing each run of entries in one row. With `lower` they are mirrored as well. Doing
 * that in the same pass keeps the order of the sums only if the rows do not fall.
 */
SPECIALIZED bool add_product(const Operands *call, bool lower, const Scalar *x, Scalar *y) {
  const size_t n = (size_t)call->n, nnz = (size_t)call->nnz;
  const Integer *irow = call->irow, *icol = call->icol;
  const Scalar *a = call->a;
  for (size_t p = 0; p < nnz;) {
    const Integer row = irow[p];
    const size_t i = offset(row);
    if (i >= n || (lower && p > 0 && row < irow[p - 1])) return false;
    Scalar sum = ZERO;
    do {
      const size_t j = offset(icol[p]);
      if (j >= (lower ? i + 1 : n)) return false;
      sum += times(a[p], x[j]);
      if (lower && j != i) y[j] += times(conjugate(a[p]), x[i]);
    } while (++p < nnz && irow[p] == row);
    y[i] += sum;
  }
  return true;
}

/* y += Aᴴx */
static bool add_adjoint_product(const Operands *call, const Scalar *x, Scalar *y) {
  const size_t n = (size_t)call->n, nnz = (size_t)call->nnz;
  const Integer *irow = call->irow, *icol = call->icol;
  const Scalar *a = call->a;
  for (size_t p = 0; p < nnz; p++) {
    const size_t i = offset(irow[p]), j = offset(icol[p]);
    if (i >= n || j >= n) return false;
    y[j] += times(conjugate(a[p]), x[i]);
  }
  return true;
}

static bool product(const Operands *call, bool lower, const Scalar *x, Scalar *y) {
  memset(y, 0, (size_t)call->n * sizeof *y);
  if (lower) return add_product(call, true, x, y);
  if (call->trans == MEANS_PLAIN) return add_product(call, false, x, y);
  return add_adjoint_product(call, x, y);
}

bool LOOP(multiply)(const Operands *call) {
  const bool lower = call->hermitian;
  if ((!lower && !call->trans) || !sf11_has_matrix(call, lower)) return false;
  if (call->check == MEANS_YES && !sf11_is_sorted(call, lower)) return false;

  Scalar *room = sf11_borrow((size_t)call->n * sizeof *room), *y = draft(call, room);
  const bool done = room && product(call, lower, call->input, y) && deliver(call, y);
  sf11_give_back(room);
  return done;
}
