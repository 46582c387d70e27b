/* PETSc as a contender (see harness/child.ts): petsc SYSTEM SOLUTION ITERATIONS [PETSc options].
   It does that many iterations and computes no norms. With 0 it finds how many are needed.
   With -solves K it solves K times after one set-up, and reports each solve's share.
   With -own_test it ignores ITERATIONS, and stops where PETSc's options say. */
#include <fcntl.h>
#include <petscksp.h>
#include <unistd.h>

#include "system.h"

#define WORLD PETSC_COMM_WORLD

typedef struct {
  System system;
  Mat A;
  Vec b, x, iterate, residual;
  double check_seconds;
} Problem;

static PetscErrorCode assemble(Problem *p) {
  System *s = &p->system;
  PetscInt rows = PETSC_DECIDE, first, *row_start;
  PetscBool symmetric_storage;
  PetscCall(PetscSplitOwnership(WORLD, &rows, &s->n));
  PetscCall(VecCreate(WORLD, &p->b));
  PetscCall(VecSetSizes(p->b, rows, s->n));
  PetscCall(VecSetType(p->b, VECSTANDARD));
  PetscCall(VecGetOwnershipRange(p->b, &first, NULL));
  PetscCall(VecPlaceArray(p->b, (PetscScalar *)s->b + first));
  PetscCall(VecDuplicate(p->b, &p->x));
  PetscCall(VecDuplicate(p->b, &p->iterate));
  PetscCall(VecDuplicate(p->b, &p->residual));

  const PetscInt offset = s->row_start[first], *columns = s->columns + offset;
  const PetscScalar *values = (PetscScalar *)s->values + offset;
  PetscCall(PetscMalloc1(rows + 1, &row_start));
  for (PetscInt i = 0; i <= rows; i++) row_start[i] = s->row_start[first + i] - offset;
  PetscCall(MatCreate(WORLD, &p->A));
  PetscCall(MatSetSizes(p->A, rows, rows, s->n, s->n));
  PetscCall(MatSetType(p->A, MATAIJ));
  /* Only the call that suits the number of ranks has any effect. */
  PetscCall(MatSeqAIJSetPreallocationCSR(p->A, row_start, columns, values));
  PetscCall(MatMPIAIJSetPreallocationCSR(p->A, row_start, columns, values));
  PetscCall(PetscOptionsHasName(NULL, NULL, "-sbaij", &symmetric_storage));
  if (symmetric_storage) {
    PetscCall(MatSetOption(p->A, MAT_SYMMETRIC, PETSC_TRUE));
    PetscCall(MatConvert(p->A, MATSBAIJ, MAT_INPLACE_MATRIX, &p->A));
  }
  return PetscFree(row_start);
}

/* The largest |re| + |im|. */
static PetscErrorCode norm(Vec v, double *largest) {
  const PetscScalar *entries;
  PetscInt count;
  *largest = 0;
  PetscCall(VecGetLocalSize(v, &count));
  PetscCall(VecGetArrayRead(v, &entries));
  for (PetscInt i = 0; i < count; i++) {
    const double size = fabs(PetscRealPart(entries[i])) + fabs(PetscImaginaryPart(entries[i]));
    if (size > *largest) *largest = size;
  }
  PetscCall(VecRestoreArrayRead(v, &entries));
  return MPI_Allreduce(MPI_IN_PLACE, largest, 1, MPI_DOUBLE, MPI_MAX, WORLD);
}

static PetscErrorCode check(KSP ksp, PetscInt iteration, PetscReal estimate,
                            KSPConvergedReason *reason, void *context) {
  Problem *p = context;
  const double start = MPI_Wtime();
  double norm_residual, norm_x;
  *reason = KSP_CONVERGED_ITERATING;
  if (iteration == 0) return 0;
  PetscCall(KSPBuildSolution(ksp, p->iterate, NULL));
  PetscCall(MatResidual(p->A, p->b, p->iterate, p->residual));
  PetscCall(norm(p->residual, &norm_residual));
  PetscCall(norm(p->iterate, &norm_x));
  if (meets_tolerance(&p->system, norm_residual, norm_x)) *reason = KSP_CONVERGED_RTOL;
  p->check_seconds += MPI_Wtime() - start;
  return 0;
}

static PetscErrorCode write_solution(Vec x, const char *path) {
  const PetscScalar *entries;
  PetscInt first, end;
  PetscCall(VecGetOwnershipRange(x, &first, &end));
  PetscCall(VecGetArrayRead(x, &entries));
  const ssize_t bytes = (end - first) * sizeof *entries;
  const int file = open(path, O_WRONLY | O_CREAT, 0600);
  PetscCheck(pwrite(file, entries, bytes, first * sizeof *entries) == bytes, PETSC_COMM_SELF,
             PETSC_ERR_FILE_WRITE, "cannot write %s", path);
  close(file);
  PetscCall(VecRestoreArrayRead(x, &entries));
  return MPI_Barrier(WORLD);
}

static PetscErrorCode run(Problem *p, PetscInt iterations, const char *solution_path) {
  KSP ksp;
  PetscInt solves = 1;
  PetscBool own_test;
  PetscCall(PetscOptionsHasName(NULL, NULL, "-own_test", &own_test));
  PetscCall(PetscOptionsGetInt(NULL, NULL, "-solves", &solves, NULL));
  p->check_seconds = 0;
  PetscCall(KSPCreate(WORLD, &ksp));
  PetscCall(KSPSetOperators(ksp, p->A, p->A));
  PetscCall(KSPSetFromOptions(ksp));
  if (!own_test) {
    const PetscInt limit = iterations ? iterations : ITERATION_LIMIT;
    PetscCall(KSPSetNormType(ksp, KSP_NORM_NONE));
    PetscCall(KSPSetTolerances(ksp, 0, 0, PETSC_DEFAULT, limit));
    PetscCall(KSPSetConvergenceTest(ksp, iterations ? KSPConvergedSkip : check, p, NULL));
  }

  MPI_Barrier(WORLD);
  const double start = MPI_Wtime();
  PetscCall(KSPSetUp(ksp));
  PetscCall(KSPSetUpOnBlocks(ksp));
  const double factor_seconds = MPI_Wtime() - start;
  for (PetscInt k = 0; k < solves; k++) PetscCall(KSPSolve(ksp, p->b, p->x));
  MPI_Barrier(WORLD);
  const double seconds = MPI_Wtime() - start - p->check_seconds;

  PetscCall(KSPGetIterationNumber(ksp, &iterations));
  PetscCall(KSPDestroy(&ksp));
  PetscCall(write_solution(p->x, solution_path));
  if (PetscGlobalRank == 0) reply(seconds / solves, factor_seconds / solves, iterations);
  return 0;
}

/* A blocking broadcast would spin, and take a core from whichever contender is being timed. */
static int all_await_request(void) {
  int requested = PetscGlobalRank == 0 && await_request(), arrived;
  MPI_Request broadcast;
  MPI_Ibcast(&requested, 1, MPI_INT, 0, WORLD, &broadcast);
  while (MPI_Test(&broadcast, &arrived, MPI_STATUS_IGNORE), !arrived) usleep(50000);
  return requested;
}

static void announce(void) {
  int pid = getpid(), pids[PetscGlobalSize];
  (void)MPI_Gather(&pid, 1, MPI_INT, pids, 1, MPI_INT, 0, WORLD);
  if (PetscGlobalRank > 0) return;
  printf("{\"version\":\"PETSc %d.%d.%d\",\"pids\":[%d", PETSC_VERSION_MAJOR, PETSC_VERSION_MINOR,
         PETSC_VERSION_SUBMINOR, pid);
  for (int rank = 1; rank < PetscGlobalSize; rank++) printf(",%d", pids[rank]);
  puts("]}");
  fflush(stdout);
}

int main(int argc, char **argv) {
  PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
  Problem problem = {read_system(argv[1])};
  PetscCall(assemble(&problem));
  announce();
  while (all_await_request()) PetscCall(run(&problem, atoi(argv[3]), argv[2]));
  return PetscFinalize();
}
