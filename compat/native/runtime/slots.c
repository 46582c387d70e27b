/* Packs the arguments of a call. */
#include "runtime.h"

Slot sf11_address(const void *address) {
  Slot slot;
  memset(&slot, 0, sizeof slot);
  slot.address = (uintptr_t)address;
  return slot;
}

static Slot holding(const void *address, const void *value) {
  Slot slot = sf11_address(address);
  if (value) memcpy(&slot.value, value, sizeof(int64_t));
  return slot;
}

Slot sf11_integer(Integer value) { return holding(NULL, &(int64_t){value}); }

Slot sf11_real(double value) { return holding(NULL, &value); }

Slot sf11_integer_at(const Integer *address) {
  return holding(address, address ? &(int64_t){*address} : NULL);
}

Slot sf11_real_at(const double *address) { return holding(address, address); }

Slot sf11_pointer_at(const void *address) { return holding(address, address); }

Slot sf11_text(const char *text, Charlen length) {
  Slot slot = sf11_address(text);
  /* Older callers pass the length as an int, which leaves its upper half undefined. */
  int end = text ? (int)length : 0;
  while (end > 0 && text[end - 1] == ' ') end--;
  if (end <= 0) return slot;
  const int kept = MIN(end, SLOT_TEXT_BYTES);
  memcpy(slot.value.text, text, (size_t)kept);
  /* Text that is cut short keeps its last character, lest it pass for a padded option. */
  slot.value.text[kept - 1] = text[end - 1];
  return slot;
}

/* Text of any length, which the server fetches. */
Slot sf11_characters(const char *text, Charlen length) {
  return holding(text, &(int64_t){MAX((int)length, 0)});
}

Slot sf11_enclosing(Slot slot, const void *array, int64_t count, size_t element_bytes) {
  if (!array || count <= 0) return slot;
  slot.enclosed.address = (uintptr_t)array;
  slot.enclosed.bytes = (size_t)MIN(count, ENCLOSED_ELEMENTS) * element_bytes;
  return slot;
}

int64_t sf11_clamp(int64_t size, int64_t most) { return size < 0 ? 0 : MIN(size, most); }

/*
 * The n with which a head of `work` begins, if it is small, or else 0. A wrong guess costs only an
 * exchange. Leftovers are compared as integers, as a NaN among them could trap.
 */
int64_t sf11_order_in(const void *work, int64_t lwork) {
  union {
    double real;
    uint64_t bits;
  } n = {0}, most = {ENCLOSED_ELEMENTS};
  if (work && lwork > 0) memcpy(&n, work, sizeof n);
  return n.bits <= most.bits ? (int64_t)n.real : 0;
}
