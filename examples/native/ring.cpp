// A ring of sites in a magnetic field, which is Hermitian: incomplete Cholesky (f11jnc), a solve in
// one call (f11jqc), and one by reverse communication (f11grc, f11gsc and f11gtc). Failures become
// exceptions through the NagError's handler.
#include <nag.h>

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

using Vector = std::vector<Complex>;
using Indices = std::vector<Integer>;

static void NAG_CALL raise_exception(const char *message, int code, const char *name) {
  if (code != NE_NOERROR) throw std::runtime_error(std::string(name) + ": " + message);
}

static void report(const char *name, Integer itn, const Vector &x, const Vector &exact) {
  double worst = 0;
  for (size_t i = 0; i < x.size(); i++) {
    worst = std::max(worst, nag_complex_abs(nag_complex_subtract(x[i], exact[i])));
  }
  printf("%s:%4" NAG_IFMT " iterations, largest error %8.2e\n", name, itn, worst);
}

int main() {
  const Integer n = 60, la = 6 * n, maxitn = 100;
  const double tol = 1e4 * nag_machine_precision;
  Vector a(la), exact(n), b(n), x(n);
  Indices irow(la), icol(la), ipiv(n), istr(n + 1);
  Integer nnz = 0, nnzc, npivm, itn;
  NagError fail;
  INIT_FAIL(fail);
  fail.handler = raise_exception;

  auto add = [&](Integer row, Integer column, Complex value) {
    a[nnz] = value;
    irow[nnz] = row;
    icol[nnz++] = column;
  };
  const Complex hop = nag_complex(-cos(0.1), -sin(0.1));
  add(n, 1, nag_complex_conjg(hop));
  for (Integer i = 1; i <= n; i++) {
    add(i, i, nag_complex(2.1, 0));
    if (i > 1) add(i, i - 1, hop);
    exact[i - 1] = nag_complex(1, double(i) / n);
  }
  nag_sparse_herm_sort(n, &nnz, &a[0], &irow[0], &icol[0], Nag_SparseSym_FailDups,
                       Nag_SparseSym_KeepZeros, &istr[0], &fail);
  auto multiply = [&](const Vector &u, Vector &v) {
    f11xsc(n, nnz, &a[0], &irow[0], &icol[0], Nag_SparseSym_NoCheck, &u[0], &v[0], &fail);
  };
  multiply(exact, b);

  f11jnc(n, nnz, &a[0], la, &irow[0], &icol[0], 0, 0, Nag_SparseSym_UnModFact, 0,
         Nag_SparseSym_MarkPiv, &ipiv[0], &istr[0], &nnzc, &npivm, &fail);
  double rnorm;
  f11jqc(Nag_SparseSym_CG, n, nnz, &a[0], la, &irow[0], &icol[0], &ipiv[0], &istr[0], &b[0], tol,
         maxitn, &x[0], &rnorm, &itn, &fail);
  report("f11jqc", itn, x, exact);

  // The setup says how long work must be. Its head survives the move to a longer array.
  Vector work(120), u(n), v = b;
  Integer lwreq, irevcm = 0, its;
  f11grc(Nag_SparseSym_SYMMLQ, Nag_SparseSym_Prec, Nag_SparseSym_NoBisect, Nag_InfNorm,
         Nag_SparseSym_UnWeighted, 1, n, tol, maxitn, 4.1, 0, 0, 0, 0, &lwreq, &work[0], 120, &fail);
  work.resize(lwreq);
  while (irevcm != 4) {
    f11gsc(&irevcm, &u[0], &v[0], nullptr, &work[0], lwreq, &fail);
    if (irevcm == 1) multiply(u, v);
    if (irevcm == 2) {
      f11jpc(n, &a[0], la, &irow[0], &icol[0], &ipiv[0], &istr[0], Nag_SparseSym_NoCheck, &u[0],
             &v[0], &fail);
    }
  }
  double stplhs, stprhs, anorm, sigmax, sigerr;
  f11gtc(&itn, &stplhs, &stprhs, &anorm, &sigmax, &its, &sigerr, &work[0], lwreq, &fail);
  report("f11gsc", itn, u, exact);

  try {
    f11xsc(-1, nnz, &a[0], &irow[0], &icol[0], Nag_SparseSym_Check, &u[0], &v[0], &fail);
  } catch (const std::runtime_error &error) {
    printf("A bad size is caught as %s\n", error.what());
  }
}
