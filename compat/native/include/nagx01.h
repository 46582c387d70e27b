/* Mathematical constants. */
#ifndef SPARSE_F11_NAGX01_H
#define SPARSE_F11_NAGX01_H

#define X01AAC 3.14159265358979323846
#define X01ABC 0.57721566490153286061
#define nag_pi X01AAC
#define nag_math_pi X01AAC
#define nag_euler_constant X01ABC
#define nag_math_euler X01ABC

#ifdef __cplusplus
extern "C" {
#endif

double x01aaf_(const double *unused);

#ifdef __cplusplus
}
#endif

#endif
