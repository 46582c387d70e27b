/* Small macros. A program may have defined its own. */
#ifndef SPARSE_F11_NAG_STDDEF_H
#define SPARSE_F11_NAG_STDDEF_H

#include <stddef.h>

#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif
#ifndef ABS
#define ABS(a) ((a) < 0 ? -(a) : (a))
#endif

#endif
