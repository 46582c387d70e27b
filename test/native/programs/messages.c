/* Fails in each way that a NagError allows, between lines of its own. */
#include <nag.h>

static void multiply(Integer n, NagError *fail) {
  const Integer one = 1;
  double a = 2, y;
  nag_sparse_real_gen_matvec(Nag_NoTrans, n, 1, &a, &one, &one, Nag_SparseNsym_Check, &a, &y, fail);
}

static void handler(const char *message, int code, const char *name) {
  printf("handler: %s, %s, %.7s\n", name, nag_code_to_error_name(code), message);
  multiply(1, NAGERR_DEFAULT);
}

int main(void) {
  const Integer zero = 0;
  Integer ifail = -1;
  NagError fail;
  INIT_FAIL(fail);
  multiply(0, &fail);
  printf("quiet: %d\n", fail.code == NE_INT);
  SET_FAIL(fail);
  fail.handler = handler;
  multiply(0, &fail);
  multiply(1, &fail);
  printf("success: %d '%s'\n", fail.code, fail.message);
  f11xef_(&zero, &zero, NULL, NULL, NULL, "C", NULL, NULL, &ifail, 1);
  printf("ifail: %" NAG_IFMT "\n", ifail);
  multiply(0, NAGERR_DEFAULT);
  printf("not reached\n");
  return 0;
}
