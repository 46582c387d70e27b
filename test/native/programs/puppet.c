/* Does what each line of its input names, and answers with one line. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rod.h"

static _Thread_local Rod current;
static Rod paused;
static volatile sig_atomic_t caught[NSIG];

static int ok(const char *text) { return strcmp(text, "ok") == 0; }

static const char *solve_of_size(Integer n, double diagonal) {
  current = rod(n, diagonal, 1);
  return solve_at_once(&current);
}

static const char *solve(void) { return solve_of_size(30, 3); }
static const char *large(void) { return solve_of_size(300000, 4); }
/* Conjugate gradients needs n/2 iterations here, which take many minutes. */
static const char *endless(void) { return solve_of_size(1000000, 2); }

static const char *pause_solve(void) {
  paused = rod(30, 3, 2);
  begin(&paused);
  return paused.irevcm == 1 ? "ok" : paused.fail.message;
}

static const char *prepare(void) {
  paused = rod(30, 3, 2);
  set_up(&paused, paused.work, paused.lwork);
  return paused.fail.code == NE_NOERROR ? "ok" : paused.fail.message;
}

static const char *resume(void) {
  const char *result = finish(&paused);
  return paused.irevcm == 4 ? result : "irevcm is not 4";
}

static const char *begin_and_resume(void) {
  current = rod(30, 4, 1);
  begin(&current);
  return resume();
}

static void *both_ways(void *number) {
  for (int round = 0; round < 3; round++) {
    Rod once = rod(20 + (Integer)(size_t)number, 3, 1 + round), steps = rod(once.n, 4, -1 - round);
    begin(&steps);
    if (!ok(solve_at_once(&once)) || !ok(finish(&steps))) return "wrong answer";
  }
  return "ok";
}

static const char *threads(void) {
  pthread_t thread[6];
  void *result, *worst = "ok";
  for (size_t k = 0; k < 6; k++) pthread_create(&thread[k], NULL, both_ways, (void *)k);
  for (size_t k = 0; k < 6; k++) {
    pthread_join(thread[k], &result);
    if (!ok(result)) worst = result;
  }
  return worst;
}

static const char *openmp(void) {
  int right = 0;
#pragma omp parallel for num_threads(4) reduction(+ : right)
  for (size_t k = 0; k < 4; k++) right += ok(both_ways((void *)k));
  return right == 4 ? "ok" : "wrong answer";
}

static const char *interleave(void) {
  enum { COUNT = 40 };
  static Rod rods[COUNT];
  double *packed = NAG_ALLOC(COUNT * 170, double);
  for (int k = 0; k < COUNT; k++) {
    rods[k] = rod(10, 3 + k % 3, 1 + k);
    rods[k].work = packed + k * rods[k].lwork;
    begin(&rods[k]);
  }
  for (int k = 0; k < 2 * COUNT; k++) step(&rods[k % COUNT]);
  for (int k = 0; k < COUNT; k++) {
    if (!ok(finish(&rods[k]))) return verdict(&rods[k]);
  }
  return "ok";
}

static const char *copy_head(void) {
  double head[120] = {0};
  current = rod(30, 3, 1);
  set_up(&current, head, 120);
  memcpy(current.work, head, sizeof head);
  return finish(&current);
}

/* Every step finds the work array somewhere else. */
static const char *move_work(void) {
  current = rod(30, 3, 1);
  for (begin(&current); current.irevcm != 4; step(&current)) {
    const size_t bytes = (size_t)current.lwork * sizeof(double);
    double *old = current.work;
    current.work = memcpy(malloc(bytes), old, bytes);
    memset(old, 0, bytes);
  }
  return verdict(&current);
}

/* A solve takes 9 MB, so these would hold 2.7 GB if none were freed. */
static const char *abandon(void) {
  Rod *r = &current;
  *r = rod(20000, 3, 1);
  Integer lwreq, lwork = 60 * r->n;
  double *work = NAG_ALLOC(lwork, double);
  for (int k = 0; k < 300 && r->fail.code == NE_NOERROR; k++) {
    f11bdc(Nag_SparseNsym_RGMRES, Nag_SparseNsym_NoPrec, Nag_InfNorm, Nag_SparseNsym_UnWeighted, 1,
           r->n, 50, 1e-13, 1000, 5, 0, 0, &lwreq, work, lwork, NAGERR_DEFAULT);
    f11bec(&(Integer){0}, r->u, r->v, NULL, work, lwork, &r->fail);
  }
  return r->fail.code == NE_NOERROR ? "ok" : r->fail.message;
}

static const char *hundred_solves(void) {
  for (int k = 0; k < 100; k++) {
    if (!ok(solve())) return verdict(&current);
  }
  return "ok";
}

static const char *hundred_steps(void) {
  current = rod(400, 2, 1);
  begin(&current);
  for (int k = 0; k < 100; k++) {
    if (!step(&current)) return "ended early";
  }
  return "ok";
}

static const char *pause_large(void) {
  paused = rod(10000, 2, 1);
  begin(&paused);
  return "ok";
}

static const char *ten_steps(void) {
  for (int k = 0; k < 10; k++) {
    if (!step(&paused)) return "ended early";
  }
  return "ok";
}

static void multiply(Rod *r, const double *x, double *y) {
  f11xec(r->n, r->nnz, r->a, r->irow, r->icol, Nag_SparseSym_NoCheck, x, y, NAGERR_DEFAULT);
}

static const char *in_place(void) {
  current = rod(30, 3, 1);
  multiply(&current, current.v, current.u);
  multiply(&current, current.v, current.v);
  return memcmp(current.u, current.v, 30 * sizeof(double)) ? "wrong answer" : "ok";
}

/* The product rounds to nearest and overflows quietly, whatever the program has asked for. */
static const char *own_rounding(void) {
  double nearest[30];
  current = rod(30, 3.1, 0.7);
  current.v[0] = 1e308;
  multiply(&current, current.v, nearest);
  feclearexcept(FE_ALL_EXCEPT);
  fesetround(FE_UPWARD);
  feenableexcept(FE_OVERFLOW);
  multiply(&current, current.v, current.u);
  if (fegetround() != FE_UPWARD || fetestexcept(FE_ALL_EXCEPT)) return "not restored";
  return memcmp(nearest, current.u, sizeof nearest) ? "wrong answer" : "ok";
}

/* Orphans now come to this program, as they do to process 1 of a container. */
static const char *adopt(void) { return prctl(PR_SET_CHILD_SUBREAPER, 1) ? "refused" : "ok"; }

static const char *wait_for_all(void) {
  const pid_t child = fork();
  if (child == 0) _exit(0);
  return wait(NULL) == child && wait(NULL) < 0 && errno == ECHILD ? "ok" : "there is a stranger";
}

static void note(int number) { caught[number] = 1; }

static const char *trap(void) {
  sigset_t blocked;
  signal(SIGINT, note);
  signal(SIGCHLD, note);
  signal(SIGHUP, SIG_IGN);
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGTERM);
  sigprocmask(SIG_BLOCK, &blocked, NULL);
  return open("/dev/zero", O_RDONLY) >= 0 ? "ok" : "no file";
}

static const char *childless(void) {
  if (caught[SIGCHLD]) return "SIGCHLD arrived";
  return waitpid(-1, NULL, WNOHANG | __WALL) < 0 && errno == ECHILD ? "ok" : "there is a child";
}

/* What the terminal does on Ctrl-C. The test makes this program lead its own process group. */
static const char *interrupt(void) {
  if (getpgrp() != getpid()) return "not a group leader";
  kill(0, SIGINT);
  return caught[SIGINT] ? "ok" : "no signal";
}

static const char *without_streams(void) {
  int saved[3], still_closed = 1;
  for (int k = 0; k < 3; k++) saved[k] = fcntl(k, F_DUPFD, 50), close(k);
  const char *result = solve();
  for (int k = 0; k < 3; k++) still_closed &= fcntl(k, F_GETFD) < 0;
  for (int k = 0; k < 3; k++) dup2(saved[k], k);
  return still_closed ? result : "a standard descriptor was taken";
}

/* Puts another file under every number that the library may be holding. */
static const char *reuse_descriptors(void) {
  for (int k = 3; k < 20; k++) dup2(1, k);
  return "ok";
}

static const char *lose_folder(void) {
  char folder[] = "gone-XXXXXX";
  return mkdtemp(folder) && !chdir(folder) && !rmdir(get_current_dir_name()) ? "ok" : "no folder";
}

/* A child that outlives the program, until the test ends it. */
static const char *linger(void) {
  static char id[16];
  const pid_t child = fork();
  if (child == 0) _exit((int)sleep(60));
  snprintf(id, sizeof id, "%d", child);
  return id;
}

typedef const char *Action(void);

#define ACTION(name) {#name, name}
static const struct {
  const char *name;
  Action *action;
} actions[] = {ACTION(solve),     ACTION(large),       ACTION(endless),
               ACTION(resume),    ACTION(pause_solve), ACTION(threads),
               ACTION(openmp),    ACTION(interleave),  ACTION(copy_head),
               ACTION(abandon),   ACTION(trap),        ACTION(childless),
               ACTION(interrupt), ACTION(lose_folder), ACTION(without_streams),
               ACTION(linger),    ACTION(prepare),     ACTION(reuse_descriptors),
               ACTION(move_work), ACTION(pause_large), ACTION(hundred_solves),
               ACTION(ten_steps), ACTION(in_place),    ACTION(own_rounding),
               ACTION(adopt),     ACTION(wait_for_all), ACTION(begin_and_resume),
               ACTION(hundred_steps)};

static void *answer(void *action) {
  for (const char *c = ((Action *)action)(); *c; c++) putchar(*c == '\n' ? ' ' : *c);
  putchar('\n');
  fflush(stdout);
  return NULL;
}

/* A line is "here", "thread", "background" or "child", and then an action. */
int main(void) {
  char where[32], name[32];
  while (scanf("%31s %31s", where, name) == 2 && getchar() == '\n') {
    size_t k = 0;
    pthread_t thread;
    while (strcmp(actions[k].name, name) != 0) k++;
    void *action = (void *)actions[k].action;
    if (strcmp(where, "here") == 0) answer(action);
    else if (strcmp(where, "child") == 0) {
      if (fork() == 0) answer(action), _exit(0);
      wait(NULL);
    } else {
      pthread_create(&thread, NULL, answer, action);
      if (strcmp(where, "thread") == 0) pthread_join(thread, NULL);
    }
  }
}
