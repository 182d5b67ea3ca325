/* The installed pixel fonts for Japanese, Chinese and Korean, each at the one size that it was
 * drawn for. Pango cannot read bitmap fonts, so FreeType does. Safe on any thread. */
#pragma once

#include "raster/paint/ls-typeface.h"

typedef struct _LsCjkFont LsCjkFont;

/* Of those that have the most of @characters, the nearest to @size pixels, and rather a larger one.
 * Borrowed; NULL where none has any. */
LsCjkFont *ls_cjk_font_choose (int size, const char *characters);
int ls_cjk_font_get_size (const LsCjkFont *self);

/* Whether @code is of a script that these fonts can set: one glyph after another, left to right. */
gboolean ls_cjk_font_is_suitable (gunichar code);
gboolean ls_cjk_font_has (LsCjkFont *self, gunichar code);

/* The font has all of @text. The line's capitals and baseline are the edges of an ideograph. */
LsTextLine ls_cjk_font_set_line (LsCjkFont *self, const char *text);
