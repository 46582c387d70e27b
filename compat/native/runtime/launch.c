/*
 * Starts Node.js so that the program cannot tell. A go-between starts it and exits, so the server
 * is no child of the program. The go-between is cloned without an exit signal, so it raises no
 * SIGCHLD and wait() does not see it; and it borrows the program's memory instead of copying it.
 */
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "runtime.h"

enum { STACK_BYTES = 1 << 18 };

typedef struct {
  int socket, lifeline;
  const char *node;
  char **environment;
} Launch;

const char *sf11_node(void) {
  const char *chosen = secure_getenv("SPARSE_F11_NODE");
  if (chosen && *chosen) return chosen;
  return access(NODE_AT_BUILD, X_OK) == 0 ? NODE_AT_BUILD : "node";
}

static bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The program's environment, less what would load other code into the server or open a port. */
static char **server_environment(void) {
  size_t count = 0, kept = 0;
  while (environ && environ[count]) count++;
  char **list = calloc(count + 1, sizeof *list);
  for (size_t k = 0; list && k < count; k++) {
    const char *entry = environ[k];
    if (starts_with(entry, "NODE_") || starts_with(entry, "LD_PRELOAD=")) continue;
    list[kept++] = environ[k];
  }
  return list;
}

static void close_from(int first) {
#ifdef SYS_close_range
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) return;
#endif
  for (long number = sysconf(_SC_OPEN_MAX) - 1; number >= first; number--) close((int)number);
}

/* Leaves this process with /dev/null as its standard streams, the socket and the lifeline. */
static bool arrange_descriptors(const Launch *launch) {
  if (dup2(launch->socket, SERVER_SOCKET) < 0 || dup2(launch->lifeline, SERVER_LIFELINE) < 0) {
    return false;
  }
  close_from(SERVER_LIFELINE + 1);
  for (int stream = 0; stream < 3; stream++) {
    close(stream);
    if (open("/dev/null", O_RDWR) < 0) return false;
  }
  return true;
}

/* Its exit status is 0 or an errno value. */
static int go_between(void *argument) {
  const Launch *launch = argument;
  if (!arrange_descriptors(launch)) return errno;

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
  char *command[] = {(char *)launch->node, SERVER_SCRIPT, NULL};
  const int error = posix_spawnp(&server, launch->node, NULL, &fresh, command, launch->environment);
  if (error) return error;

  /* The notice that the pipe has closed is sent as SIGKILL, which reaches even a busy server. */
  fcntl(SERVER_LIFELINE, F_SETOWN, -server);
  fcntl(SERVER_LIFELINE, F_SETSIG, SIGKILL);
  fcntl(SERVER_LIFELINE, F_SETFL, O_ASYNC);
  return 0;
}

/* Signals are blocked, as the program's handlers must not run in the go-between. */
static int run_go_between(Launch *launch, char *stack) {
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const pid_t pid = clone(go_between, stack + STACK_BYTES, CLONE_VM | CLONE_VFORK, launch);
  int status = 0;
  if (pid >= 0) waitpid(pid, &status, __WALL);
  const int error = pid < 0 ? errno : WEXITSTATUS(status);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return error;
}

int sf11_launch(int socket, int lifeline) {
  Launch launch = {socket, lifeline, sf11_node(), server_environment()};
  char *stack = malloc(STACK_BYTES);
  const int error = stack && launch.environment ? run_go_between(&launch, stack) : ENOMEM;
  free(stack);
  free(launch.environment);
  return error;
}
