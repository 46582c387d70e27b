/* The one server of this process: started on first use, taken in turns, and not inherited. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "runtime.h"

/* Room for a large vector, so that its sender seldom waits. The kernel may grant less. */
enum { SOCKET_BYTES = 1 << 22 };

/* A descriptor and its file. The program may close the number and open something else under it. */
typedef struct {
  int number;
  struct stat file;
} Held;

static Held channel = {.number = -1};
/* Never written to. When it closes, however the program ends, the kernel kills the server. */
static Held lifeline = {.number = -1};

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
/* Keeps fork from copying descriptors that are only half recorded. */
static pthread_mutex_t changing = PTHREAD_MUTEX_INITIALIZER;

static bool is_ours(const Held *held) {
  struct stat now;
  return held->number >= 0 && fstat(held->number, &now) == 0 && now.st_dev == held->file.st_dev &&
         now.st_ino == held->file.st_ino;
}

static void hold(Held *held, int number) {
  held->number = number;
  if (number >= 0) fstat(number, &held->file);
}

static void disconnect(void) {
  if (is_ours(&channel)) close(channel.number);
  if (is_ours(&lifeline)) close(lifeline.number);
  channel.number = lifeline.number = -1;
}

/* Moves a descriptor above the standard streams, which may be closed, and the server's own. */
static int lift(int number, int *error) {
  if (number < 0) return -1;
  const int lifted = fcntl(number, F_DUPFD_CLOEXEC, SERVER_LIFELINE + 1);
  if (lifted < 0) *error = errno;
  close(number);
  return lifted;
}

/* Returns 0 or an errno value. */
static int connect_anew(void) {
  int ends[4] = {-1, -1, -1, -1}; /* Our socket and the server's; its end of the pipe and ours. */
  int error = 0;
  disconnect();
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) || pipe2(ends + 2, O_CLOEXEC)) {
    error = errno;
  }
  for (int k = 0; k < 4; k++) ends[k] = lift(ends[k], &error);
  for (int k = 0; k < 2 && !error; k++) {
    setsockopt(ends[k], SOL_SOCKET, SO_SNDBUF, &(int){SOCKET_BYTES}, sizeof(int));
  }
  hold(&channel, ends[0]);
  hold(&lifeline, ends[3]);
  if (!error) error = sf11_launch(ends[1], ends[2]);
  if (ends[1] >= 0) close(ends[1]);
  if (ends[2] >= 0) close(ends[2]);
  return error;
}

static void begin_change(void) { pthread_mutex_lock(&changing); }

static void end_change(void) { pthread_mutex_unlock(&changing); }

/* The thread whose turn it was does not exist in the child. */
static void leave_parents_server(void) {
  disconnect();
  pthread_mutex_init(&turn, NULL);
  end_change();
}

static void watch_forks(void) { pthread_atfork(begin_change, end_change, leave_parents_server); }

int sf11_open(char problem[NAG_ERROR_BUF_LEN]) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, watch_forks);
  pthread_mutex_lock(&turn);
  if (is_ours(&channel) && is_ours(&lifeline)) return channel.number;

  if (access(sf11_script(), R_OK) != 0) {
    snprintf(problem, NAG_ERROR_BUF_LEN,
             "The server of sparse-f11 cannot be read at %.300s. If its prefix has been moved or "
             "removed, run sparse-f11 native build again, and link the program again.",
             sf11_script());
    return -1;
  }
  begin_change();
  const int error = connect_anew();
  end_change();
  if (!error) return channel.number;
  snprintf(problem, NAG_ERROR_BUF_LEN,
           "Node.js could not be started as %.200s (%.80s). sparse-f11 needs it at run time: "
           "install it, or set SPARSE_F11_NODE to its path.",
           sf11_node(), strerror(error));
  return -1;
}

void sf11_close(bool broken) {
  if (broken) {
    begin_change();
    disconnect();
    end_change();
  }
  pthread_mutex_unlock(&turn);
}
