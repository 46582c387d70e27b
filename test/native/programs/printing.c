/* Like printing.f90, with the conversions of printf. The first argument is a file to print to. */
#include <nag.h>
#include <nagx04.h>

int main(int argc, char **argv) {
  const double a[] = {1, 3, 99, 2, 4, 99};
  const char *rlabs[] = {"one", "second"}, *clabs[] = {"left", "right"};
  double x[114] = {0,    -0.0,   0.5,    -0.125, 2.5, 9.9996,    999.96,  0.099996,
                   1e23, 1e-100, -1e-5,  5e-324, NAN, -INFINITY, INFINITY};
  NagError fail;
  INIT_FAIL(fail);

  puts("before");
  nag_gen_real_mat_print(Nag_RowMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, 2, 2, a, 3, "A title", 0,
                         NAGERR_DEFAULT);
  puts("between");
  x04cbc(Nag_RowMajor, Nag_UpperMatrix, Nag_UnitDiag, 2, 2, a, 3, "%7.2f", 0, Nag_CharacterLabels,
         rlabs, Nag_CharacterLabels, clabs, 0, 2, 0, NAGERR_DEFAULT);
  for (int k = 0; k < 3; k++) {
    x04cac(Nag_ColMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, 0, 0, 0, 1, "né", k ? argv[1] : "/", &fail);
    puts(fail.code == NE_NOERROR ? "appended" : fail.message);
  }
  puts("after");

  for (int i = 15; i < 114; i++) x[i] = sin(i) * pow(10, i % 17 - 8);
  for (int k = 2; k < argc; k++) {
    for (int i = 0; i < 114; i++) {
      printf(argv[k], x[i]);
      puts("");
      x04cbc(Nag_ColMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, 1, 1, &x[i], 1, argv[k], 0,
             Nag_NoLabels, 0, Nag_NoLabels, 0, 0, 0, 0, NAGERR_DEFAULT);
    }
  }
}
