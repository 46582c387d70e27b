/*
 * Makes the calls that are on standard input, and prints every argument afterwards. Each argument
 * ends at a page that cannot be touched; inputs are read-only, and workspace is out of bounds.
 */
#include <nag.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum { ABSENT, INPUT, OUTPUT, FORBIDDEN, GROWING, WORK };

static void dispatch(int64_t routine, void *p[], const int64_t bytes[]) {
  switch (routine) {
#include "cases.h"
  }
}

static void take(void *data, int64_t bytes) {
  if (bytes > 0 && fread(data, (size_t)bytes, 1, stdin) != 1) exit(!feof(stdin));
}

static void skip(int64_t bytes) {
  while (bytes-- > 0) getchar();
}

static int64_t word(void) {
  int64_t value;
  take(&value, sizeof value);
  return value;
}

static void *fenced(int64_t bytes, int protection) {
  const size_t page = (size_t)getpagesize(), room = ((size_t)bytes / page + 1) * page;
  char *start = mmap(NULL, room + page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  mprotect(start, room, PROT_READ | PROT_WRITE);
  take(start + room - bytes, bytes);
  mprotect(start, room, protection);
  return start + room - bytes;
}

int main(void) {
  static void *works[4096];
  for (;;) {
    void *p[32], *growing[32];
    int64_t kind[32], bytes[32], grown[32];
    const int64_t routine = word(), count = word();
    for (int k = 0; k < count; k++) {
      kind[k] = word();
      const int64_t detail = word(); /* Which work array, or the bytes of a grown one. */
      bytes[k] = word();
      grown[k] = detail;
      if (kind[k] == ABSENT) p[k] = NULL;
      if (kind[k] == INPUT) p[k] = fenced(bytes[k], PROT_READ);
      if (kind[k] == OUTPUT) p[k] = fenced(bytes[k], PROT_READ | PROT_WRITE);
      if (kind[k] == FORBIDDEN) p[k] = fenced(bytes[k], PROT_NONE);
      if (kind[k] == GROWING) {
        take(growing[k] = malloc((size_t)bytes[k]), bytes[k]);
        p[k] = &growing[k];
      }
      /* A work array keeps what the library wrote: TypeScript's ticket means nothing here. */
      if (kind[k] == WORK && works[detail]) p[k] = works[detail], skip(bytes[k]);
      else if (kind[k] == WORK) p[k] = works[detail] = fenced(bytes[k], PROT_READ | PROT_WRITE);
    }
    dispatch(routine, p, bytes);
    for (int k = 0; k < count; k++) {
      if (kind[k] == OUTPUT || kind[k] == WORK) fwrite(p[k], 1, (size_t)bytes[k], stdout);
      if (kind[k] == GROWING) fwrite(growing[k], 1, (size_t)grown[k], stdout), free(growing[k]);
    }
  }
}
