/* Allocation. f11dac and f11jac enlarge their arrays with realloc. */
#ifndef SPARSE_F11_NAG_STDLIB_H
#define SPARSE_F11_NAG_STDLIB_H

#include <stdlib.h>

#define NAG_ALLOC(count, type) ((type *)calloc((size_t)(count), sizeof(type)))
#define NAG_REALLOC(pointer, count, type) \
  ((type *)realloc((void *)(pointer), (size_t)(count) * sizeof(type)))
#define NAG_FREE(pointer) ((void)(free((void *)(pointer)), (pointer) = 0))

#endif
