/* f11db, dp, jb and jp. */

static bool solve_by_stage(const Operands *call, const Scalar *y, Scalar *x) {
  const Factor M = {.n = (size_t)call->n, .hermitian = call->hermitian, .a = call->a,
                    .istr = call->istr, .idiag = call->idiag, .icol = call->icol};
  return solve(M, call->trans, y, x);
}

static bool solve_unpivoted(const Operands *call, Scalar *room) {
  Scalar *x = draft(call, room);
  return solve_by_stage(call, call->input, x) && deliver(call, x);
}

static bool are_pivots(const Operands *call, const Integer *pivots, void *room) {
  const size_t n = (size_t)call->n;
  return sf11_is_in_range(pivots, n) &&
         (call->check == MEANS_NO || sf11_is_permutation(pivots, n, room));
}

static bool solve_pivoted(const Operands *call, Scalar *t) {
  if (!are_pivots(call, call->ipivp, t) || !are_pivots(call, call->ipivq, t)) return false;
  const size_t n = (size_t)call->n;
  const Integer *source = call->trans == MEANS_PLAIN ? call->ipivp : call->ipivq;
  const Integer *target = call->trans == MEANS_PLAIN ? call->ipivq : call->ipivp;
  const Scalar *y = call->input;
  Scalar *x = call->output;

  for (size_t k = 0; k < n; k++) t[k] = y[offset(source[k])];
  if (!solve_by_stage(call, t, t)) return false;
  memset(x, 0, n * sizeof *x);
  for (size_t k = 0; k < n; k++) x[offset(target[k])] += t[k];
  return true;
}

bool LOOP(apply_factor)(const Operands *call) {
  if ((!call->hermitian && !call->trans) || !sf11_has_factor(call)) return false;
  if (call->check == MEANS_YES && !sf11_is_factor_sorted(call)) return false;

  const size_t n = (size_t)call->n;
  const bool unpivoted = sf11_is_identity(call->ipivp, n) && sf11_is_identity(call->ipivq, n);
  Scalar *room = sf11_borrow(n * sizeof *room);
  const bool done = room && (unpivoted ? solve_unpivoted : solve_pivoted)(call, room);
  sf11_give_back(room);
  return done;
}
