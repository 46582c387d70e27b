/* The matrix printers. The server lays the text out, and it is written here, among the program's own. */
#include <errno.h>

#include "runtime.h"

void sf11_print_fl(Request request, Integer *ifail) {
  char *text = NULL;
  request.slots[PRINTOUT_SLOT] = sf11_address(&text);
  sf11_call_fl(&request, NULL, ifail);
  Integer unit;
  x04abf_(&(Integer){0}, &unit);
  if (text && *ifail == 0 && unit >= 0) {
    /* The lock keeps the matrices of several threads apart. */
    flockfile(stdout);
    fflush(stdout);
    for (const char *line = text, *end; (end = strchr(line, '\n')); line = end + 1) {
      sf11_write_line((int)unit, line, (int)(end - line));
    }
    funlockfile(stdout);
  }
  free(text);
}

/* False, with errno set, if the text may not have arrived. */
static bool append(const char *text, const char *outfile) {
  FILE *file = outfile ? fopen(outfile, "a") : stdout;
  if (!file) return false;
  const bool written = fputs(text, file) >= 0;
  return (outfile ? fclose(file) : fflush(file)) == 0 && written;
}

void sf11_print_cl(Request request, const char *outfile, NagError *fail) {
  char *text = NULL;
  request.slots[PRINTOUT_SLOT] = sf11_address(&text);
  Outcome outcome;
  sf11_ask_cl(&request, NULL, &outcome);
  if (outfile && !*outfile) outfile = NULL;
  if (text && outcome.status == STATUS_SUCCESS && !append(text, outfile)) {
    outcome = (Outcome){.status = STATUS_FAILURE, .code = NE_NOT_WRITE_FILE};
    snprintf(outcome.message, sizeof outcome.message,
             "NE_NOT_WRITE_FILE:\n  outfile = '%.300s' could not be written (%.80s).",
             outfile ? outfile : "", strerror(errno));
  }
  free(text);
  sf11_deliver_cl(request.routine, &outcome, fail);
}
