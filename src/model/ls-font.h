/* A bitmap font: either one of the controller's user fonts, named by its slot's id and indexed by
 * character code, or a typeface for legends, indexed by Unicode. Properties: "height", "glyphs". */
#pragma once

#include "model/ls-image.h"
#include "model/ls-object.h"

typedef struct
{
  gunichar code;
  LsImage *image; /* mono, as high as the font and at least 1 wide */
  int left;       /* from the pen to the image's first column; may be negative */
  int advance;
} LsGlyph;

#define LS_TYPE_FONT (ls_font_get_type ())
G_DECLARE_FINAL_TYPE (LsFont, ls_font, LS, FONT, LsObject)

LsFont *ls_font_new (const char *name, int height);
const char *ls_font_get_name (LsFont *self);
int ls_font_get_height (LsFont *self);

/* In order of code. Valid until the next edit. */
const LsGlyph *ls_font_get_glyphs (LsFont *self, guint *n_glyphs);
const LsGlyph *ls_font_lookup (LsFont *self, gunichar code);

/* Adds or replaces, in any order, as one edit; a glyph with no image removes its code. */
void ls_font_put_glyphs (LsFont *self, const LsGlyph *glyphs, guint n_glyphs);
