/* The types that every other header uses. */
#ifndef SPARSE_F11_NAG_TYPES_H
#define SPARSE_F11_NAG_TYPES_H

#include <stddef.h>

#include "nag_constants.h"

/* The calling convention, which matters only on Windows. */
#define NAG_CALL

/* The hidden length of a Fortran string. */
typedef size_t Charlen;

typedef struct {
  double re, im;
} Complex;

/* Five functions take one. They keep nothing in it. */
typedef struct {
  void *unused;
} Nag_Sparse_Comm;

typedef void *Pointer;

/* Other chapters hand these to callbacks, which a program may still declare. */
typedef struct {
  Pointer p;
} Nag_User;

typedef struct {
  Integer flag, *iuser;
  double *user;
  Pointer p;
} Nag_Comm;

#define NAG_ERROR_BUF_LEN 512

typedef struct {
  int code;
  Nag_Boolean print;
  char message[NAG_ERROR_BUF_LEN];
  /* Called on a failure, before the function returns. It may throw, or call longjmp. */
  void (*handler)(const char *message, int code, const char *name);
  Integer errnum, iflag, ival;
} NagError;

/* In place of a NagError: a failure prints its message and ends the program. */
#define NAGERR_DEFAULT ((NagError *)0)

#define INIT_FAIL(fail)                                                                  \
  ((void)((fail).code = NE_NOERROR, (fail).print = Nag_FALSE, (fail).message[0] = '\0', \
          (fail).handler = 0, (fail).errnum = (fail).iflag = (fail).ival = 0))
#define SET_FAIL(fail) (INIT_FAIL(fail), (void)((fail).print = Nag_TRUE))

/* Older spellings. */
typedef Nag_Boolean Boolean;
#ifndef TRUE
#define TRUE Nag_TRUE
#endif
#ifndef FALSE
#define FALSE Nag_FALSE
#endif

#endif
