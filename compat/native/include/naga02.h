/* Complex arithmetic. */
#ifndef SPARSE_F11_NAGA02_H
#define SPARSE_F11_NAGA02_H

#include "nag_types.h"

#ifdef __cplusplus
extern "C" {
#endif

Complex a02bac(double re, double im);
double a02bbc(Complex z);
double a02bcc(Complex z);
Complex a02cac(Complex z, Complex w);
Complex a02cbc(Complex z, Complex w);
Complex a02ccc(Complex z, Complex w);
Complex a02cdc(Complex z, Complex w);
Complex a02cec(Complex z);
Complex a02cfc(Complex z);
Nag_Boolean a02cgc(Complex z, Complex w);
Nag_Boolean a02chc(Complex z, Complex w);
double a02dac(Complex z);
double a02dbc(Complex z);
Complex a02dcc(Complex z);

#ifdef __cplusplus
}
#endif

#define nag_complex a02bac
#define nag_complex_create a02bac
#define nag_complex_real a02bbc
#define nag_complex_imag a02bcc
#define nag_complex_add a02cac
#define nag_complex_subtract a02cbc
#define nag_complex_multiply a02ccc
#define nag_complex_divide a02cdc
#define nag_complex_negate a02cec
#define nag_complex_conjg a02cfc
#define nag_complex_equal a02cgc
#define nag_complex_not_equal a02chc
#define nag_complex_arg a02dac
#define nag_complex_abs a02dbc
#define nag_complex_sqrt a02dcc

#endif
