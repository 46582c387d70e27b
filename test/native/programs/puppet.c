/* Does what each line of its input names, and answers with one line. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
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

/* A solve holds about 200 kB, so these would hold 600 MB if none were forgotten. */
static const char *abandon(void) {
  current = rod(4000, 3, 1);
  double *memory = NAG_ALLOC(2 * current.lwork, double);
  for (int k = 0; k < 3000 && current.fail.code == NE_NOERROR; k++) {
    current.work = memory + (k < 500 ? 0 : 7 * k % current.lwork);
    begin(&current);
  }
  return current.fail.code == NE_NOERROR ? "ok" : current.fail.message;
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
               ACTION(linger),    ACTION(prepare),     ACTION(reuse_descriptors)};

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
