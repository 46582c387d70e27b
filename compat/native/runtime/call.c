/* One call. The server decides what to copy; this side sends the request and follows its orders. */
#include <errno.h>
#include <pthread.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "runtime.h"

enum { IREVCM_FINISHED = 4 };

typedef struct {
  uint64_t kind;
  Stretch stretch;
} Order;

/* Follows the order to finish, and is followed by what goes in each stretch. */
typedef struct {
  Stretch results[SLOT_COUNT];
  Outcome outcome;
} Ending;

static struct iovec part(Stretch stretch) {
  return (struct iovec){stretch.bytes ? (void *)(uintptr_t)stretch.address : NULL, stretch.bytes};
}

/* Moves every byte of `count` parts, using them up, or sets errno. */
static bool transfer(int socket, bool sending, struct iovec *parts, size_t count) {
  for (size_t done = 0;;) {
    for (; count > 0 && done >= parts->iov_len; parts++, count--) done -= parts->iov_len;
    if (count == 0) return true;
    *parts = (struct iovec){(char *)parts->iov_base + done, parts->iov_len - done};
    struct msghdr message = {.msg_iov = parts, .msg_iovlen = count};
    const ssize_t moved = sending ? sendmsg(socket, &message, MSG_NOSIGNAL)
                                  : recvmsg(socket, &message, MSG_WAITALL);
    if (moved == 0) errno = EPIPE;
    if (moved <= 0 && errno != EINTR) return false;
    done = moved > 0 ? (size_t)moved : 0;
  }
}

static bool put(int socket, const void *start, size_t bytes) {
  return transfer(socket, true, &(struct iovec){(void *)start, bytes}, 1);
}

static bool get(int socket, void *start, size_t bytes) {
  return transfer(socket, false, &(struct iovec){start, bytes}, 1);
}

/* Answers with the array's new address, or with 0 and the array as it was. */
static bool grow(int socket, void **array, size_t bytes) {
  void *longer = realloc(*array, bytes);
  if (longer) *array = longer;
  return put(socket, &(uint64_t){(uintptr_t)longer}, sizeof(uint64_t));
}

/*
 * The sizes are not checked yet, and an argument that does not apply may point anywhere. So only
 * the kernel reads the arrays, unwatched by any sanitizer, and if it cannot the request goes alone.
 */
static bool put_request(int socket, Request request) {
  struct iovec parts[1 + SLOT_COUNT] = {{&request, sizeof request}};
  size_t enclosed = 0;
  for (int k = 0; k < SLOT_COUNT; k++) {
    Slot *slot = &request.slots[k];
    enclosed += slot->enclosed.bytes = MIN(slot->enclosed.bytes, ENCLOSED_BYTES - enclosed);
    parts[1 + k] = part(slot->enclosed);
  }
  const struct msghdr message = {.msg_iov = parts, .msg_iovlen = 1 + SLOT_COUNT};
  const long sent = syscall(SYS_sendmsg, socket, &message, MSG_NOSIGNAL);
  if (sent >= 0) return (size_t)sent == sizeof request + enclosed;
  for (int k = 0; k < SLOT_COUNT; k++) request.slots[k].enclosed.bytes = 0;
  return put(socket, &request, sizeof request);
}

static bool finish(int socket, Outcome *outcome) {
  Ending ending;
  struct iovec parts[SLOT_COUNT];
  if (!get(socket, &ending, sizeof ending)) return false;
  for (int k = 0; k < SLOT_COUNT; k++) parts[k] = part(ending.results[k]);
  *outcome = ending.outcome;
  return transfer(socket, false, parts, SLOT_COUNT);
}

static bool converse(int socket, const Request *request, Outcome *outcome) {
  Order order;
  bool well = put_request(socket, *request);
  while (well && get(socket, &order, sizeof order)) {
    const struct iovec target = part(order.stretch);
    switch (order.kind) {
      case ORDER_READ: well = put(socket, target.iov_base, target.iov_len); break;
      case ORDER_GROW: well = grow(socket, target.iov_base, target.iov_len); break;
      case ORDER_MEASURE: well = put(socket, &(uint64_t){strlen(target.iov_base)}, 8); break;
      case ORDER_FINISH: return finish(socket, outcome);
      default: errno = EPROTO; return false;
    }
  }
  return false;
}

static void explain(int error, char message[NAG_ERROR_BUF_LEN]) {
  if (error == EFAULT) {
    strcpy(message, "An array is shorter than the sizes say, or is an output in read-only memory.");
  } else {
    snprintf(message, NAG_ERROR_BUF_LEN,
             "The Node.js server of sparse-f11 ended unexpectedly. It runs as %.200s %.200s.",
             sf11_node(), sf11_script());
  }
}

bool sf11_call(const Request *request, Integer *irevcm, Outcome *outcome) {
  const int callers_errno = errno;
  int cancellation;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
  const int socket = sf11_open(outcome->message);
  const bool answered = socket >= 0 && converse(socket, request, outcome);
  if (socket >= 0 && !answered) explain(errno, outcome->message);
  sf11_close(!answered);
  pthread_setcancelstate(cancellation, NULL);
  errno = callers_errno;
  if (!answered && irevcm) *irevcm = IREVCM_FINISHED;
  return answered;
}
