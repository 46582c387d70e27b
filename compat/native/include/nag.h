/* sparse-f11's stand-in for the header of this name. It is independent of NAG. */
#ifndef SPARSE_F11_NAG_H
#define SPARSE_F11_NAG_H

/* Programs written for NAG count on this header for the standard ones too. */
#include <math.h>
#include <stdio.h>

#include "nag_stddef.h"
#include "nag_stdlib.h"
#include "nag_string.h"
#include "nag_types.h"
#include "naga02.h"
#include "nagf11.h"
#include "nagx01.h"
#include "nagx02.h"
#include "nagx04.h"

/* Older spellings. */
#define Vprintf (void)printf
#define Vfprintf (void)fprintf
#define Vsprintf (void)sprintf
#define Vscanf (void)scanf
#define Vfscanf (void)fscanf
#define Vstrcpy (void)strcpy

#endif
