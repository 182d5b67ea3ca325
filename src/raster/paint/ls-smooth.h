/* Lays out a text, its icon and its bar graph with soft edges. For ls-lettering.c. */
#pragma once

#include "model/ls-display.h"
#include "model/ls-text.h"
#include "raster/paint/ls-tracing.h"

/* Fills in the results of @text, which are empty. Returns the size of its font in pixels, or 0
 * where it has no words. @tracing may be NULL. */
int ls_smooth_set (LsText *text, const LsDisplay *display, LsTracing *tracing);
