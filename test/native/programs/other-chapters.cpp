// Includes other chapters, and takes only types and macros from them, as real callers of F11 do.
#include <nag.h>
#include <nag_stddef.h>
#include <nag_stdlib.h>
#include <nagd06.h>
#include <nagf04.h>
#include <nagf11.h>
#include <nagx01.h>

#include <algorithm>
#include <complex>
#include <iostream>
#include <vector>

template <class T>
static void append(T *&array, Integer count, T value) {
  array = NAG_REALLOC(array, count + 1, T);
  array[count] = value;
}

int main() {
  const Nag_OrderType order = Nag_RowMajor;
  const double dense[] = {4, -1, 0, 2, 5, 1, 0, 3, 6};
  Integer nnz = 0, itn, *irow = 0, *icol = 0;
  double *a = 0, rnorm;
  for (Integer i = 0; i < 3; i++) {
    for (Integer j = 0; j < 3; j++) {
      const double entry = order == Nag_ColMajor ? dense[3 * j + i] : dense[3 * i + j];
      if (ABS(entry) < X02AMC) continue;
      append(a, nnz, entry);
      append(irow, nnz, i + 1);
      append(icol, nnz++, j + 1);
    }
  }

  std::vector<double> b = {2, 15, 24}, x(3);
  Nag_Sparse_Comm comm;
  nag_sparse_nsym_sol(Nag_SparseNsym_RGMRES, Nag_SparseNsym_NoPrec, 3, nnz, a, irow, icol, 1, &b[0],
                      3, 1e-12, 10, &x[0], &rnorm, &itn, &comm, NAGERR_DEFAULT);
  std::cout << nag_enum_value_to_name(order) << ": " << x[0] << ' ' << x[1] << ' ' << x[2] << '\n';
  NAG_FREE(a);
  NAG_FREE(irow);
  NAG_FREE(icol);
}
