/* Solves with M = LDU, as src/kernels/portable/triangular.ts. False means a column out of place. */

/* Stored as L + D⁻¹ + U − 2I. A Hermitian factor has no U, and its pivots end the rows. */
typedef struct {
  size_t n;
  bool hermitian;
  const Integer *istr, *idiag, *icol;
  const Scalar *a;
  /* `a` is A itself, and the entries of its SSOR factor are formed as they are needed. */
  bool relaxed;
  const void *rdiag;
  double omega;
} Factor;

SPECIALIZED size_t pivot_position(Factor M, size_t i) {
  return M.hermitian ? offset(M.istr[i + 1]) - 1 : offset(M.idiag[i]);
}

SPECIALIZED Scalar rdiag_at(Factor M, size_t i) {
  if (M.hermitian) return from_real(((const double *)M.rdiag)[i]);
  return ((const Scalar *)M.rdiag)[i];
}

/* Entry p, which is in column k of L or in row k of U. */
SPECIALIZED Scalar entry(Factor M, size_t p, size_t k) {
  if (!M.relaxed) return M.a[p];
  return M.omega * times(M.a[p], rdiag_at(M, k));
}

SPECIALIZED Scalar inverse_pivot(Factor M, size_t i) {
  if (!M.relaxed) return M.a[pivot_position(M, i)];
  return M.omega * (2 - M.omega) * rdiag_at(M, i);
}

/* A sweep skips half of each row, which keeps the processor from looking far enough ahead. */
SPECIALIZED void look_ahead(Factor M, size_t i, int direction) {
  const uintptr_t p = (uintptr_t)M.istr[i] + (uintptr_t)(128 * direction);
  __builtin_prefetch((void *)((uintptr_t)M.a + p * sizeof *M.a));
  __builtin_prefetch((void *)((uintptr_t)M.a + p * sizeof *M.a + 64));
  __builtin_prefetch((void *)((uintptr_t)M.icol + p * sizeof *M.icol));
}

/* x ← L⁻¹y */
SPECIALIZED bool solve_lower(Factor M, const Scalar *y, Scalar *x) {
  for (size_t i = 0; i < M.n; i++) {
    look_ahead(M, i, 1);
    Scalar sum = ZERO;
    for (size_t p = offset(M.istr[i]), end = pivot_position(M, i); p < end; p++) {
      const size_t j = offset(M.icol[p]);
      if (j >= i) return false;
      sum += times(entry(M, p, j), x[j]);
    }
    x[i] = y[i] - sum;
  }
  return true;
}

/* x ← U⁻¹D⁻¹x */
SPECIALIZED bool solve_upper(Factor M, Scalar *x) {
  for (size_t i = M.n; i-- > 0;) {
    look_ahead(M, i, -1);
    Scalar sum = ZERO;
    for (size_t p = pivot_position(M, i) + 1, end = offset(M.istr[i + 1]); p < end; p++) {
      const size_t j = offset(M.icol[p]);
      if (j >= M.n) return false;
      sum += times(entry(M, p, i), x[j]);
    }
    x[i] = times(inverse_pivot(M, i), x[i]) - sum;
  }
  return true;
}

/* x ← U⁻ᵀx, or U⁻ᴴx */
SPECIALIZED bool solve_upper_transposed(Factor M, bool conjugated, Scalar *x) {
  for (size_t i = 0; i < M.n; i++) {
    look_ahead(M, i, 1);
    const Scalar multiple = -x[i];
    for (size_t p = pivot_position(M, i) + 1, end = offset(M.istr[i + 1]); p < end; p++) {
      const size_t j = offset(M.icol[p]);
      if (j >= M.n) return false;
      x[j] += times(conjugate_if(conjugated, entry(M, p, i)), multiple);
    }
  }
  return true;
}

/* x ← L⁻ᵀD⁻¹x, or L⁻ᴴD⁻ᴴx */
SPECIALIZED bool solve_lower_transposed(Factor M, bool conjugated, Scalar *x) {
  for (size_t i = 0; i < M.n; i++) {
    x[i] = times(conjugate_if(conjugated, inverse_pivot(M, i)), x[i]);
  }
  for (size_t i = M.n; i-- > 0;) {
    look_ahead(M, i, -1);
    const Scalar multiple = -x[i];
    for (size_t p = offset(M.istr[i]), end = pivot_position(M, i); p < end; p++) {
      const size_t j = offset(M.icol[p]);
      if (j >= i) return false;
      x[j] += times(conjugate_if(conjugated, entry(M, p, j)), multiple);
    }
  }
  return true;
}

/* x ← M⁻¹y, M⁻ᵀy or M⁻ᴴy. x may be y. */
SPECIALIZED bool solve(Factor M, Meaning trans, const Scalar *y, Scalar *x) {
  if (M.hermitian) return solve_lower(M, y, x) && solve_lower_transposed(M, true, x);
  if (trans == MEANS_PLAIN) return solve_lower(M, y, x) && solve_upper(M, x);
  const bool conjugated = trans == MEANS_ADJOINT;
  if (x != y) memcpy(x, y, M.n * sizeof *x);
  return solve_upper_transposed(M, conjugated, x) && solve_lower_transposed(M, conjugated, x);
}
