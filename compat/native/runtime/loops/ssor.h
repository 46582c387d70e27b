/* f11dd, dr, jd and jr, with the factor of src/precond/ssor.ts. */

/* `room` holds a vector and 2n + 1 integers. */
static bool relax(const Operands *call, Scalar *room) {
  const size_t n = (size_t)call->n;
  Integer *idiag = (Integer *)(room + n), *istr = idiag + n;
  const Factor M = {.n = n, .hermitian = call->hermitian, .a = call->a,
                    .istr = istr, .idiag = idiag, .icol = call->icol,
                    .relaxed = true, .rdiag = call->rdiag, .omega = call->omega};
  Scalar *x = draft(call, room);
  return sf11_find_rows(call, istr, idiag) && solve(M, call->trans, call->input, x) &&
         deliver(call, x);
}

bool LOOP(apply_ssor)(const Operands *call) {
  const bool lower = call->hermitian;
  if ((!lower && !call->trans) || !call->rdiag) return false;
  if (!(call->omega > 0 && call->omega < 2)) return false;
  if (!sf11_has_matrix(call, lower) || !sf11_is_sorted(call, lower)) return false;

  const size_t n = (size_t)call->n;
  Scalar *room = sf11_borrow(n * sizeof *room + (2 * n + 1) * sizeof(Integer));
  const bool done = room && relax(call, room);
  sf11_give_back(room);
  return done;
}
