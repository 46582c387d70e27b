/* Machine precision: 2^-53, which is half of DBL_EPSILON. */
#ifndef SPARSE_F11_NAGX02_H
#define SPARSE_F11_NAGX02_H

#define X02AJC 1.1102230246251565e-16
#define nag_machine_precision X02AJC

#ifdef __cplusplus
extern "C" {
#endif

double x02ajf_(void);

#ifdef __cplusplus
}
#endif

#endif
