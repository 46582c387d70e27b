/* Delivers an outcome through IFAIL, with the lines of flReport in compat/report.ts. */
#include "runtime.h"

enum { IFAIL_UNEXPECTED = -99, LINE_CHARACTERS = 76 };

static void print_line(int unit, const char *text, size_t bytes) {
  char line[NAG_ERROR_BUF_LEN + 8];
  sf11_write_line(unit, line, snprintf(line, sizeof line, " ** %.*s", (int)bytes, text));
}

/* The bytes of UTF-8 `text` that fill one line, ending at a blank if possible. */
static size_t line_bytes(const char *text) {
  size_t at = 0, blank = 0;
  for (int characters = 0; text[at] && characters < LINE_CHARACTERS; characters++) {
    do at++;
    while ((text[at] & 0xc0) == 0x80);
    if (text[at] == ' ' || !text[at]) blank = at;
  }
  return blank ? blank : at;
}

static void print_report(const char *routine, const Outcome *outcome, bool hard) {
  Integer unit;
  x04aaf_(&(Integer){0}, &unit);
  if (unit < 0) return;
  char exit_line[LINE_CHARACTERS];
  snprintf(exit_line, sizeof exit_line, "ABNORMAL EXIT from NAG Library routine %s: IFAIL =%6d",
           routine, outcome->code);
  const char *ending =
      hard ? "NAG hard failure - execution terminated" : "NAG soft failure - control returned";

  /* The lock keeps the reports of several threads apart. */
  flockfile(stdout);
  fflush(stdout);
  for (const char *text = outcome->message; *text; text += strspn(text, " ")) {
    const size_t bytes = line_bytes(text);
    print_line((int)unit, text, bytes);
    text += bytes;
  }
  print_line((int)unit, exit_line, strlen(exit_line));
  print_line((int)unit, ending, strlen(ending));
  funlockfile(stdout);
}

void sf11_succeed_fl(Integer *ifail) { *ifail = 0; }

void sf11_call_fl(const Request *request, Integer *irevcm, Integer *ifail) {
  /* Its low half is right even if the program's integers are not as wide as ours. */
  const int32_t on_entry = (int32_t)*ifail;
  Outcome outcome;
  if (!sf11_call(request, irevcm, &outcome)) {
    outcome.status = STATUS_FAILURE;
    outcome.code = IFAIL_UNEXPECTED;
  }
  if (outcome.status == STATUS_PENDING) return;
  *ifail = outcome.code;
  if (outcome.status == STATUS_SUCCESS) return;
  if (on_entry <= 0) print_report(request->routine, &outcome, on_entry == 0);
  if (on_entry == 0) exit(EXIT_FAILURE);
}
