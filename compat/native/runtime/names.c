/* Between constants and their names. */
#include "runtime.h"

typedef struct {
  const char *name;
  int value;
} Named;

#define NAMED(constant) {#constant, constant},
static const Named enums[] = {EACH_ENUM_CONSTANT(NAMED){NULL, -1}};
static const Named errors[] = {EACH_ERROR_CODE(NAMED){NULL, -1}};

static int value_of(const Named *entry, const char *name) {
  while (entry->name && (!name || strcmp(entry->name, name) != 0)) entry++;
  return entry->value;
}

static const char *name_of(const Named *entry, int value) {
  while (entry->name && entry->value != value) entry++;
  return entry->name;
}

int x04nac(const char *enum_name) { return value_of(enums, enum_name); }
const char *x04nbc(int enum_value) { return name_of(enums, enum_value); }
int x04ncc(const char *error_name) { return value_of(errors, error_name); }
const char *x04ndc(int code) { return name_of(errors, code); }
