/* naga02.h, on C's own complex arithmetic, which guards against overflow. */
#include <complex.h>

#include "naga02.h"

typedef union {
  Complex pair;
  double complex number;
} Either;

static double complex number(Complex z) { return (Either){.pair = z}.number; }
static Complex pair(double complex z) { return (Either){.number = z}.pair; }

Complex a02bac(double re, double im) { return (Complex){re, im}; }
double a02bbc(Complex z) { return z.re; }
double a02bcc(Complex z) { return z.im; }
Complex a02cac(Complex z, Complex w) { return pair(number(z) + number(w)); }
Complex a02cbc(Complex z, Complex w) { return pair(number(z) - number(w)); }
Complex a02ccc(Complex z, Complex w) { return pair(number(z) * number(w)); }
Complex a02cdc(Complex z, Complex w) { return pair(number(z) / number(w)); }
Complex a02cec(Complex z) { return pair(-number(z)); }
Complex a02cfc(Complex z) { return pair(conj(number(z))); }
Nag_Boolean a02cgc(Complex z, Complex w) { return number(z) == number(w); }
Nag_Boolean a02chc(Complex z, Complex w) { return number(z) != number(w); }
double a02dac(Complex z) { return carg(number(z)); }
double a02dbc(Complex z) { return cabs(number(z)); }
Complex a02dcc(Complex z) { return pair(csqrt(number(z))); }
