/* What a loop needs around it to behave as it would in the server. */
#include "local.h"

#include <errno.h>
#include <fenv.h>
#include <malloc.h>
#include <stdatomic.h>

bool sf11_run_locally(Loop *loop, const Operands *call) {
  const bool has_indices = call->icolzp || (call->icol && call->check);
  if (call->n < 1 || call->n >= INT32_MAX || !has_indices) return false;
  if (!call->a || !call->input || !call->output) return false;

  /* The program may trap exceptions, round another way or flush small numbers to zero. */
  const int callers_errno = errno;
  fenv_t callers_environment;
  fegetenv(&callers_environment);
  fesetenv(FE_DFL_ENV);
  const bool done = loop(call);
  fesetenv(&callers_environment);
  errno = callers_errno;
  return done;
}

/* One block is kept between calls, because fresh pages cost as much as the loop that fills them. */
static void *_Atomic spare;

void *sf11_borrow(size_t bytes) {
  void *block = atomic_exchange(&spare, NULL);
  if (block && malloc_usable_size(block) >= bytes) return block;
  free(block);
  return malloc(bytes);
}

void sf11_give_back(void *block) { free(atomic_exchange(&spare, block)); }
