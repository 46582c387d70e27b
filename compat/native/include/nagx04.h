/* The matrix printers, the names of constants, and the units for the Fortran routines' output. */
#ifndef SPARSE_F11_NAGX04_H
#define SPARSE_F11_NAGX04_H

#include "nag_printers.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An unknown name gives -1, and an unknown value a null pointer. */
int x04nac(const char *enum_name);
const char *x04nbc(int enum_value);
int x04ncc(const char *error_name);
const char *x04ndc(int code);

/* iflag 0 reads the unit and 1 sets it. It starts as 6; a negative unit silences messages. */
void x04aaf_(const Integer *iflag, Integer *nerr);
/* Likewise for the matrix printers. */
void x04abf_(const Integer *iflag, Integer *nadv);

#ifdef __cplusplus
}
#endif

#define nag_enum_name_to_value x04nac
#define nag_enum_value_to_name x04nbc
#define nag_error_name_to_code x04ncc
#define nag_code_to_error_name x04ndc

#endif
