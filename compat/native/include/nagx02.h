/* Machine constants. */
#ifndef SPARSE_F11_NAGX02_H
#define SPARSE_F11_NAGX02_H

#include <float.h>
#include <limits.h>

#include "nag_types.h"

/* 2^-53, which is half of DBL_EPSILON. */
#define X02AJC 1.1102230246251565e-16
#define X02AKC DBL_MIN
#define X02ALC DBL_MAX
/* The least number whose reciprocal is safe too. */
#define X02AMC DBL_MIN
#define X02BBC ((Integer)(sizeof(Integer) == sizeof(int) ? INT_MAX : LONG_MAX))
#define X02BEC DBL_DIG

#define nag_machine_precision X02AJC
#define nag_real_smallest_number X02AKC
#define nag_real_largest_number X02ALC
#define nag_real_safe_small_number X02AMC
#define nag_max_integer X02BBC
#define nag_decimal_digits X02BEC

#ifdef __cplusplus
extern "C" {
#endif

double x02ajf_(void);
double x02akf_(void);
double x02alf_(void);
double x02amf_(void);
Integer x02bbf_(void);

#ifdef __cplusplus
}
#endif

#endif
