// Eigen as a contender (see harness/child.ts): eigen SYSTEM SOLUTION ITERATIONS METHOD PRECONDITIONER.
// It does that many iterations. With 0 it finds how many are needed. Compile with -DSCALAR=type.
#include <Eigen/Sparse>
#include <chrono>
#include <fstream>
#include <functional>
#include <string>

#include "system.h"

using Scalar = SCALAR;
using Matrix = Eigen::SparseMatrix<Scalar, Eigen::RowMajor>;
using Vector = Eigen::VectorX<Scalar>;

static double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

static double norm(const Vector &v) { return (v.real().cwiseAbs() + v.imag().cwiseAbs()).maxCoeff(); }

// Eigen's solvers have no monitor, but they update x in place, so a preconditioner can watch it.
template <class Preconditioner> struct Watching : Preconditioner {
  std::function<void()> watch;
  decltype(auto) solve(const Vector &r) const {
    if (watch) watch();
    return Preconditioner::solve(r);
  }
};

template <class P>
using Cg = Eigen::ConjugateGradient<Matrix, Eigen::Lower | Eigen::Upper, Watching<P>>;
template <class P> using Bicgstab = Eigen::BiCGSTAB<Matrix, Watching<P>>;

struct Converged {};

struct Contender {
  System system;
  Matrix A;
  Vector b, x;
  const char *solution_path;
  int given_iterations;

  template <class Solver> void run(Solver &&solver, int solves_per_iteration) {
    int solves = 0, iterations;
    double check_seconds = 0;
    if (given_iterations == 0) {
      solver.preconditioner().watch = [&] {
        if (solves++ % solves_per_iteration != 0) return;
        const double start = now();
        const bool met = meets_tolerance(&system, norm(b - A * x), norm(x));
        check_seconds += now() - start;
        if (met) throw Converged();
      };
    }
    solver.setTolerance(0).setMaxIterations(given_iterations ? given_iterations : ITERATION_LIMIT);
    const double start = now();
    solver.compute(A);
    const double factor_seconds = now() - start;
    try {
      x = solver.solve(b);
      iterations = solver.iterations();
    } catch (Converged) {
      iterations = solves / solves_per_iteration;
    }
    const double seconds = now() - start - check_seconds;
    std::ofstream(solution_path, std::ios::binary).write((char *)x.data(), x.size() * sizeof(Scalar));
    reply(seconds, factor_seconds, iterations);
  }
};

using Identity = Eigen::IdentityPreconditioner;
using Jacobi = Eigen::DiagonalPreconditioner<Scalar>;
using Cholesky = Eigen::IncompleteCholesky<Scalar, Eigen::Lower, Eigen::NaturalOrdering<int>>;

// The default settings keep ten times the entries of A, and take far longer than they save.
struct LightIlut : Eigen::IncompleteLUT<Scalar> {
  LightIlut() {
    setFillfactor(2);
    setDroptol(1e-2);
  }
};

int main(int, char **argv) {
  const System s = read_system(argv[1]);
  Contender contender{s,
                      Eigen::Map<Matrix>(s.n, s.n, s.nnz, s.row_start, s.columns, (Scalar *)s.values),
                      Eigen::Map<Vector>((Scalar *)s.b, s.n),
                      Vector::Ones(s.n),
                      argv[2],
                      atoi(argv[3])};
  const std::string method = argv[4], preconditioner = argv[5];
  printf("{\"version\":\"Eigen %d.%d.%d\"}\n", EIGEN_WORLD_VERSION, EIGEN_MAJOR_VERSION,
         EIGEN_MINOR_VERSION);
  fflush(stdout);
  while (await_request()) {
    if (method == "cg") {
      if (preconditioner == "none") contender.run(Cg<Identity>(), 1);
      else if (preconditioner == "jacobi") contender.run(Cg<Jacobi>(), 1);
      else contender.run(Cg<Cholesky>(), 1);
    } else {
      if (preconditioner == "none") contender.run(Bicgstab<Identity>(), 2);
      else if (preconditioner == "jacobi") contender.run(Bicgstab<Jacobi>(), 2);
      else contender.run(Bicgstab<LightIlut>(), 2);
    }
  }
}
