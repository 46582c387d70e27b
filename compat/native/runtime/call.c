/* One call. The server decides what to copy; this side sends the request and follows its orders. */
#include <errno.h>
#include <pthread.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "runtime.h"

enum { IREVCM_FINISHED = 4 };

typedef struct {
  uint64_t kind, address, bytes;
} Order;

/* Moves every byte, or sets errno. */
static bool transfer(int socket, bool sending, void *start, size_t bytes) {
  for (char *at = start; bytes > 0;) {
    const ssize_t moved =
        sending ? send(socket, at, bytes, MSG_NOSIGNAL) : recv(socket, at, bytes, 0);
    if (moved < 0 && errno == EINTR) continue;
    if (moved == 0) errno = EPIPE;
    if (moved <= 0) return false;
    at += moved;
    bytes -= (size_t)moved;
  }
  return true;
}

static bool put(int socket, const void *start, size_t bytes) {
  return transfer(socket, true, (void *)start, bytes);
}

static bool get(int socket, void *start, size_t bytes) {
  return transfer(socket, false, start, bytes);
}

/* Answers with the array's new address, or with 0 and the array as it was. */
static bool grow(int socket, void **array, size_t bytes) {
  void *longer = realloc(*array, bytes);
  if (longer) *array = longer;
  return put(socket, &(uint64_t){(uintptr_t)longer}, sizeof(uint64_t));
}

/*
 * The sizes are not checked yet, and an argument that does not apply may point anywhere. So only the
 * kernel reads the arrays, unwatched by any sanitizer, and if it cannot the request goes alone.
 */
static bool put_request(int socket, Request request) {
  struct iovec parts[1 + SLOT_COUNT] = {{&request, sizeof request}};
  size_t enclosed = 0;
  for (int k = 0; k < SLOT_COUNT; k++) {
    Slot *slot = &request.slots[k];
    enclosed += slot->enclosed.bytes = MIN(slot->enclosed.bytes, ENCLOSED_BYTES - enclosed);
    const uintptr_t start = slot->enclosed.bytes ? slot->enclosed.address : 0;
    parts[1 + k] = (struct iovec){(void *)start, slot->enclosed.bytes};
  }
  const struct msghdr message = {.msg_iov = parts, .msg_iovlen = 1 + SLOT_COUNT};
  const long sent = syscall(SYS_sendmsg, socket, &message, MSG_NOSIGNAL);
  if (sent >= 0) return (size_t)sent == sizeof request + enclosed;
  for (int k = 0; k < SLOT_COUNT; k++) request.slots[k].enclosed.bytes = 0;
  return put(socket, &request, sizeof request);
}

static bool converse(int socket, const Request *request, Outcome *outcome) {
  Order order;
  bool well = put_request(socket, *request);
  while (well && get(socket, &order, sizeof order)) {
    void *address = (void *)(uintptr_t)order.address;
    switch (order.kind) {
      case ORDER_READ: well = put(socket, address, order.bytes); break;
      case ORDER_WRITE: well = get(socket, address, order.bytes); break;
      case ORDER_GROW: well = grow(socket, address, order.bytes); break;
      case ORDER_FINISH: return get(socket, outcome, sizeof *outcome);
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
