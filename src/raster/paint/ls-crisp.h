/* Lays out a text, its icon and its bar graph in whole pixels. For ls-lettering.c. */
#pragma once

#include "raster/paint/ls-paragraph.h"
#include "raster/paint/ls-tracing.h"

/* Fills in the results of @text, which are empty. Returns the built-in font that was chosen for it,
 * or NULL. @tracing may be NULL. */
const char *ls_crisp_set (LsText *text, LsProject *project, const LsDisplay *display,
                          LsEffort effort, LsTracing *tracing);
