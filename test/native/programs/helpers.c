/* Prints each claim about the helpers that is false. It is valid as C89 and as C++. */
#include <float.h>
#include <nag.h>

#define CLAIM(claim) (void)((claim) || puts(#claim))

static int is(Complex z, double re, double im) { return z.re == re && z.im == im; }

int main(void) {
  Complex z = nag_complex(3, 4), w = nag_complex_create(1, -2), huge = a02bac(1e300, 1e300);
  double *array = NAG_ALLOC(3, double);
  CLAIM(a02bbc(z) == 3 && a02bcc(z) == 4 && a02dbc(z) == 5 && a02dac(z) == atan2(4.0, 3.0));
  CLAIM(is(a02cac(z, w), 4, 2) && is(a02cbc(z, w), 2, 6) && is(a02ccc(z, w), 11, -2));
  CLAIM(is(a02cdc(z, w), -1, 2) && is(a02cdc(huge, huge), 1, 0) && is(a02dcc(z), 2, 1));
  CLAIM(is(a02cec(z), -3, -4) && is(a02cfc(z), 3, -4));
  CLAIM(a02cgc(z, z) && !a02cgc(z, w) && a02chc(z, w) && !a02chc(z, z));
  CLAIM(nag_enum_name_to_value("Nag_SparseSym_CG") == Nag_SparseSym_CG && x04nac("CG") == -1);
  CLAIM(!strcmp(nag_enum_value_to_name(Nag_Trans), "Nag_Trans") && !x04nbc(-1));
  CLAIM(nag_error_name_to_code("NE_BAD_PARAM") == 70 && x04ncc("NE_") == -1 && !x04ndc(5));
  CLAIM(X02AJC == DBL_EPSILON / 2 && x02ajf_() == nag_machine_precision);
  CLAIM(offsetof(NagError, handler) == 520 && sizeof(NagError) == 544);
  if (array) NAG_FREE(array);
  CLAIM(!array);
  return 0;
}
