/* Older programs reach the standard string functions through this header. */
#include <string.h>
