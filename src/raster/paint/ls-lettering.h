/* Sets a page's text, icon and bar graph into pixels. Safe on any thread. */
#pragma once

#include "model/ls-project.h"

/* An LsText's font is a built-in id, perhaps with a multiple ("5x7*2"), or starts with one of: */
#define LS_FONT_PREFIX_BDF "bdf:"
#define LS_FONT_PREFIX_SYSTEM "system:"
#define LS_FONT_MAX_MULTIPLE 4

/* Fills in the mask, `overflows` and `missing`, for the visible part of @display.
 * Another font stands in for one that is not there. */
void ls_lettering_set (LsText *text, LsProject *project, const LsDisplay *display);

/* Sets a copy of @text and gives it to @page. NULL or an empty text removes the page's. */
void ls_lettering_apply (LsProject *project, LsPage *page, const LsText *text);

/* Whether @font is built in, in the project or installed. The automatic font, NULL, always is. */
gboolean ls_lettering_has_font (LsProject *project, const char *font);
/* The built-in or imported font that @font names, borrowed, with its multiple; or NULL. */
LsFont *ls_lettering_find_bitmap_font (LsProject *project, const char *font, int *multiple);
