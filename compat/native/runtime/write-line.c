/* Stands in for write-line.f90 where there is no Fortran compiler. Unit 0 is standard error. */
#include "runtime.h"

void sf11_write_line(int unit, const char *line, int length) {
  FILE *stream = unit == 0 ? stderr : stdout;
  fprintf(stream, "%.*s\n", length, line);
  fflush(stream);
}
