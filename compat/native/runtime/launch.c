/*
 * Starts Node.js so that the program cannot tell. A go-between starts it, so the server is no child
 * of the program. The go-between is cloned without an exit signal, so it raises no SIGCHLD and
 * wait() does not see it; and it borrows the program's memory instead of copying it.
 *
 * It then exits, unless the program adopts orphans and so would inherit the server after all. In
 * that case it stays for as long as the server lives.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <signal.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "runtime.h"

enum { STACK_BYTES = 1 << 18 };

typedef struct GoBetween {
  int socket, lifeline;
  char *command[4], **environment;
  bool stays, has_cores;
  cpu_set_t cores;
  /* Zero once `error` is known. The kernel clears it too, should the go-between die. */
  _Atomic pid_t starting;
  int error;
  pid_t pid;
  struct GoBetween *earlier;
  _Alignas(16) char stack[STACK_BYTES];
} GoBetween;

static void close_from(int first) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) return;
#endif
  for (long number = sysconf(_SC_OPEN_MAX) - 1; number >= first; number--) close((int)number);
}

/* Leaves this process with /dev/null as its standard streams, the socket and the lifeline. */
static bool arrange_descriptors(const GoBetween *self) {
  if (dup2(self->socket, SERVER_SOCKET) < 0 || dup2(self->lifeline, SERVER_LIFELINE) < 0) {
    return false;
  }
  close_from(SERVER_LIFELINE + 1);
  for (int stream = 0; stream < 3; stream++) {
    close(stream);
    if (open("/dev/null", O_RDWR) < 0) return false;
  }
  return true;
}

/* Returns 0 or an errno value. */
static int start_server(const GoBetween *self) {
  if (!arrange_descriptors(self)) return errno;
  if (self->has_cores) sched_setaffinity(0, sizeof self->cores, &self->cores);

  /* In a session of its own, the server is spared the Ctrl-C that the program may handle. */
  posix_spawnattr_t fresh;
  sigset_t all, none;
  sigfillset(&all);
  sigemptyset(&none);
  posix_spawnattr_init(&fresh);
  posix_spawnattr_setsigdefault(&fresh, &all);
  posix_spawnattr_setsigmask(&fresh, &none);
  posix_spawnattr_setflags(&fresh,
                           POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);

  pid_t server;
  const int error =
      posix_spawnp(&server, self->command[0], NULL, &fresh, self->command, self->environment);
  if (error) return error;

  /* The notice that the pipe has closed is sent as SIGKILL, which reaches even a busy server. */
  fcntl(SERVER_LIFELINE, F_SETOWN, -server);
  fcntl(SERVER_LIFELINE, F_SETSIG, SIGKILL);
  fcntl(SERVER_LIFELINE, F_SETFL, O_ASYNC);
  return 0;
}

static int go_between(void *argument) {
  GoBetween *self = argument;
  self->error = start_server(self);
  if (self->error || !self->stays) return 0;

  setsid();
  signal(SIGCHLD, SIG_DFL);
  close(SERVER_SOCKET);
  close(SERVER_LIFELINE);
  /* The thread whose errno this process shares now runs on, and may end. None of these can fail. */
  self->starting = 0;
  syscall(SYS_futex, &self->starting, FUTEX_WAKE, 1, NULL, NULL, 0);
  syscall(SYS_wait4, -1, NULL, __WALL, NULL);
  return (int)syscall(SYS_exit, 0);
}

/* Signals are blocked, as the program's handlers must not run in the go-between. */
static int run(GoBetween *self) {
  const int flags = CLONE_VM | (self->stays ? CLONE_CHILD_CLEARTID : CLONE_VFORK);
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  self->starting = self->stays;
  char *top = self->stack + STACK_BYTES;
  self->pid = clone(go_between, top, flags, self, NULL, NULL, &self->starting);
  if (self->pid < 0) self->error = errno;
  while (self->pid > 0 && self->starting) {
    syscall(SYS_futex, &self->starting, FUTEX_WAIT, 1, NULL, NULL, 0);
  }
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return self->error;
}

/* Frees the go-betweens that have ended, and in a forked child those of its parent. */
static void reap(GoBetween **link) {
  while (*link) {
    GoBetween *each = *link;
    const int options = __WCLONE | (each->stays ? WNOHANG : 0);
    pid_t ended = -1;
    while (each->pid > 0 && (ended = waitpid(each->pid, NULL, options)) < 0 && errno == EINTR) {}
    if (ended == 0) link = &each->earlier;
    else *link = each->earlier, free(each);
  }
}

static bool adopts_orphans(void) {
  int subreaper = 0;
  prctl(PR_GET_CHILD_SUBREAPER, &subreaper);
  return subreaper || getpid() == 1;
}

int sf11_launch(int socket, int lifeline) {
  static GoBetween *latest;
  char **environment = sf11_server_environment();
  GoBetween *self = environment ? calloc(1, sizeof *self) : NULL;
  int error = ENOMEM;
  if (self) {
    self->socket = socket;
    self->lifeline = lifeline;
    self->command[0] = (char *)sf11_node();
    self->command[1] = (char *)sf11_script();
    self->command[2] = PROTOCOL;
    self->environment = environment;
    self->stays = adopts_orphans();
    self->has_cores = sf11_unbound_cores(&self->cores);
    self->earlier = latest;
    latest = self;
    error = run(self);
  }
  reap(&latest);
  free(environment);
  return error;
}
