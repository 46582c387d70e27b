/* f11dk and dx, as src/precond/jacobi.ts. */

/* The entries are sorted. A row without a diagonal entry gets zero. */
static void extract_diagonal(const Operands *call, Scalar *diagonal) {
  const Scalar *a = call->a;
  memset(diagonal, 0, (size_t)call->n * sizeof *diagonal);
  for (Integer p = 0; p < call->nnz; p++) {
    if (call->irow[p] == call->icol[p]) diagonal[offset(call->irow[p])] = a[p];
  }
}

/* x ← x + D⁻¹(b − Ax), niter times from zero. `room` holds four vectors. */
static bool sweep(const Operands *call, bool lower, Scalar *room) {
  const size_t n = (size_t)call->n;
  const bool extracts = call->init == MEANS_EXTRACT, adjoint = !lower && call->trans != MEANS_PLAIN;
  const Scalar *b = call->input;
  Scalar *x = room, *ax = x + n, *inverse = ax + n, *diagonal = extracts ? inverse + n : call->diag;

  if (extracts) extract_diagonal(call, diagonal);
  for (size_t i = 0; i < n; i++) {
    if (!invert(diagonal[i], &inverse[i])) return false;
    inverse[i] = conjugate_if(adjoint, inverse[i]);
    x[i] = ZERO + times(inverse[i], b[i]);
  }
  for (Integer k = 1; k < call->niter; k++) {
    if (!product(call, lower, x, ax)) return false;
    for (size_t i = 0; i < n; i++) x[i] += ZERO + times(inverse[i], b[i] - ax[i]);
  }
  if (extracts) memcpy(call->diag, diagonal, n * sizeof *diagonal);
  return deliver(call, x);
}

bool LOOP(apply_jacobi)(const Operands *call) {
  const bool lower = call->store == MEANS_LOWER;
  if (!call->store || !call->init || (!lower && !call->trans) || !call->diag) return false;
  if (call->niter < 1 || call->niter >= INT32_MAX || !sf11_has_matrix(call, lower)) return false;
  const bool needs_order = call->check == MEANS_YES || call->init == MEANS_EXTRACT;
  if (needs_order && !sf11_is_sorted(call, lower)) return false;

  Scalar *room = sf11_borrow(4 * (size_t)call->n * sizeof *room);
  const bool done = room && sweep(call, lower, room);
  sf11_give_back(room);
  return done;
}
