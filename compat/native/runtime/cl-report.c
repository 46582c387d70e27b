/* Delivers an outcome through NagError. No lock is held, so the handler may call again or throw. */
#include "runtime.h"

void sf11_succeed_cl(NagError *fail) {
  if (!fail) return;
  fail->code = NE_NOERROR;
  fail->errnum = 0;
  fail->message[0] = '\0';
}

void sf11_ask_cl(const Request *request, Integer *irevcm, Outcome *outcome) {
  if (sf11_call(request, irevcm, outcome)) return;
  Outcome lost = {.status = STATUS_FAILURE, .code = NE_INTERNAL_ERROR};
  snprintf(lost.message, sizeof lost.message, "NE_INTERNAL_ERROR:\n  %.480s", outcome->message);
  *outcome = lost;
}

void sf11_deliver_cl(const char *routine, const Outcome *outcome, NagError *fail) {
  if (outcome->status == STATUS_SUCCESS) sf11_succeed_cl(fail);
  if (outcome->status != STATUS_FAILURE) return;
  if (fail) {
    fail->code = outcome->code;
    fail->errnum = outcome->errnum;
    strcpy(fail->message, outcome->message);
  }
  if (!fail || fail->print) {
    fflush(stdout);
    fprintf(stderr, "%s: %s\n", routine, outcome->message);
  }
  if (!fail) exit(EXIT_FAILURE);
  if (fail->handler) fail->handler(fail->message, fail->code, routine);
}

void sf11_call_cl(const Request *request, Integer *irevcm, NagError *fail) {
  Outcome outcome;
  sf11_ask_cl(request, irevcm, &outcome);
  sf11_deliver_cl(request->routine, &outcome, fail);
}
