/* From continuous tone to the few levels that a display has. */
#pragma once

#include "raster/fit/ls-fit.h"

#define LS_MID_THRESHOLD 128

/* Rounds every value of @plane, from 0 to 1, to a whole number of 1/@steps. */
void ls_dither_plane (float *plane, int width, int height, int steps, LsDither dither);

/* The threshold that best splits @histogram's 256 lumas into dark and light (Otsu's method). */
int ls_dither_find_threshold (const guint *histogram);
