/* What the library's own files share. None of it is exported. */
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>

#include "nag.h"
#include "settings.h"

#pragma GCC visibility push(hidden)

/* A part of the program's memory. */
typedef struct {
  uint64_t address, bytes;
} Stretch;

/* An argument as the server first sees it: where it is and, if it is a scalar, what it holds. */
typedef struct {
  uint64_t address;
  union {
    int64_t integer;
    double real;
    char text[SLOT_TEXT_BYTES];
  } value;
  /* The part of an array that follows the request. */
  Stretch enclosed;
} Slot;

typedef struct {
  char routine[8];
  int64_t integer_bytes;
  Slot slots[SLOT_COUNT];
} Request;

/* A failure's code is an IFAIL value or an NE_ code, as the routine's interface has it. */
typedef struct {
  int32_t status, code, errnum;
  char message[NAG_ERROR_BUF_LEN];
} Outcome;

/* slots.c. A null pointer is left for the server to report, if the argument applies. */
Slot sf11_address(const void *address);
Slot sf11_integer(Integer value);
Slot sf11_real(double value);
Slot sf11_integer_at(const Integer *address);
Slot sf11_real_at(const double *address);
Slot sf11_pointer_at(const void *address);
Slot sf11_text(const char *text, Charlen length);
Slot sf11_characters(const char *text, Charlen length);
Slot sf11_enclosing(Slot slot, const void *array, int64_t count, size_t element_bytes);
int64_t sf11_clamp(int64_t size, int64_t most);
int64_t sf11_order_in(const void *work, int64_t lwork);

/* fl-report.c and cl-report.c. `irevcm` is null outside reverse communication. */
void sf11_call_fl(const Request *request, Integer *irevcm, Integer *ifail);
void sf11_call_cl(const Request *request, Integer *irevcm, NagError *fail);
void sf11_succeed_fl(Integer *ifail);
void sf11_succeed_cl(NagError *fail);
/* The two halves of sf11_call_cl. */
void sf11_ask_cl(const Request *request, Integer *irevcm, Outcome *outcome);
void sf11_deliver_cl(const char *routine, const Outcome *outcome, NagError *fail);

/* print.c. These take the place of sf11_call_fl and sf11_call_cl. */
void sf11_print_fl(Request request, Integer *ifail);
void sf11_print_cl(Request request, const char *outfile, NagError *fail);

/* call.c. False if the server could not answer; then only the message is set, to say why. */
bool sf11_call(const Request *request, Integer *irevcm, Outcome *outcome);

/* connection.c. The socket is one thread's from open to close, even if open returns -1. */
int sf11_open(char problem[NAG_ERROR_BUF_LEN]);
void sf11_close(bool broken);

/* launch.c. Returns 0 or an errno value. */
int sf11_launch(int socket, int lifeline);

/* surroundings.c. The environment is the caller's to free. */
const char *sf11_node(void);
const char *sf11_script(void);
char **sf11_server_environment(void);
/* The cores of the whole process. False unless OpenMP may have bound this thread to fewer. */
bool sf11_unbound_cores(cpu_set_t *cores);

/* write-line.f90, or write-line.c where there is no Fortran compiler. */
void sf11_write_line(int unit, const char *line, int length);

#pragma GCC visibility pop
