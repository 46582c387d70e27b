/* Whether sizes and indices are valid. Saying what is wrong with them is left to the server. */
#include "local.h"

bool sf11_has_matrix(const Operands *call, bool lower) {
  const int64_t n = call->n, nnz = call->nnz;
  const int64_t most = lower ? n * (n + 1) / 2 : n * n;
  return call->irow && nnz >= 1 && nnz < INT32_MAX && (call->check == MEANS_NO || nnz <= most);
}

/* In range, and strictly rising by row and then column. No branch depends on where a row ends. */
bool sf11_is_sorted(const Operands *call, bool lower) {
  const size_t n = (size_t)call->n, nnz = (size_t)call->nnz;
  uint64_t least = 0;
  for (size_t p = 0; p < nnz; p++) {
    const size_t i = offset(call->irow[p]), j = offset(call->icol[p]);
    const uint64_t place = i << 32 | j;
    if (i >= n || j >= (lower ? i + 1 : n) || place < least) return false;
    least = place + 1;
  }
  return true;
}

/* Gives sorted entries the pointers of a factor. False if a row has no diagonal entry. */
bool sf11_find_rows(const Operands *call, Integer *istr, Integer *idiag) {
  Integer p = 0;
  for (Integer i = 0; i < call->n; i++) {
    istr[i] = p + 1;
    idiag[i] = 0;
    for (; p < call->nnz && call->irow[p] == i + 1; p++) {
      if (call->icol[p] == i + 1) idiag[i] = p + 1;
    }
    if (!idiag[i]) return false;
  }
  istr[call->n] = p + 1;
  return true;
}

/* The pointers stay within la, and give each row a diagonal. */
bool sf11_has_factor(const Operands *call) {
  const Integer n = call->n, *istr = call->istr, *idiag = call->idiag;
  if (!istr || !call->ipivp || !call->ipivq || (!idiag && !call->hermitian)) return false;
  if (istr[0] < 1) return false;
  for (Integer i = 0; i < n; i++) {
    const Integer pivot = idiag ? idiag[i] : istr[i];
    if (pivot < istr[i] || pivot >= istr[i + 1]) return false;
  }
  return istr[n] - 1 <= call->la && istr[n] < INT32_MAX;
}

/* Each row holds its own entries, in rising columns up to n, and its pivot is on the diagonal. */
bool sf11_is_factor_sorted(const Operands *call) {
  if (!call->irow) return false;
  for (Integer i = 0; i < call->n; i++) {
    const size_t end = offset(call->istr[i + 1]);
    Integer column = 0;
    for (size_t p = offset(call->istr[i]); p < end; column = call->icol[p++]) {
      if (call->irow[p] != i + 1 || call->icol[p] <= column) return false;
    }
    const Integer pivot_column = call->idiag ? call->icol[offset(call->idiag[i])] : column;
    if (column > call->n || pivot_column != i + 1) return false;
  }
  return true;
}

/* This is asked at every solve, so it takes four pivots at a time and does not stop early. */
bool sf11_is_identity(const Integer *pivots, size_t n) {
  typedef Integer Four __attribute__((vector_size(4 * sizeof(Integer)), aligned(1), may_alias));
  Four stages = {1, 2, 3, 4}, differences = {0};
  size_t k = 0;
  for (; k + 4 <= n; k += 4, stages += 4) differences |= *(const Four *)(pivots + k) ^ stages;
  while (k < n && offset(pivots[k]) == k) k++;
  return k == n && !(differences[0] | differences[1] | differences[2] | differences[3]);
}

bool sf11_is_in_range(const Integer *pivots, size_t n) {
  size_t k = 0;
  while (k < n && offset(pivots[k]) < n) k++;
  return k == n;
}

/* The pivots are in range. `seen` is room for n flags. */
bool sf11_is_permutation(const Integer *pivots, size_t n, bool *seen) {
  memset(seen, 0, n * sizeof *seen);
  size_t k = 0;
  while (k < n && !seen[offset(pivots[k])]) seen[offset(pivots[k++])] = true;
  return k == n;
}
