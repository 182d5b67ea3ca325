/* The characters that a controller draws by itself. NKK does not publish the shapes, so these are
 * our own fonts in boxes of the same size. */
#pragma once

#include "model/ls-display.h"

/* Bit 7 is the leftmost pixel of a row. */
typedef struct
{
  guint8 rows[12];
} LsGlyphRows;

/* 5x7, or 7x10 where @large, moved down by @top rows. Blank outside printable ASCII. */
LsGlyphRows ls_glyphs_get (gboolean large, guint code, int top);

/* Fills a whole box of a packed mono legend. */
void ls_glyphs_draw (guint8 *legend, const LsDisplay *display, LsRect box, LsGlyphRows glyph,
                     gboolean inverse);

/* Centred lines of small ASCII text, for the screens that a controller shows by itself. */
LsImage *ls_glyphs_new_legend (const LsDisplay *display, const char *text);

/* The boxes of a row of text: the same on all the mono controllers. */
static inline LsRect
ls_glyphs_get_box (gboolean large, int column, int row)
{
  int width = large ? 9 : 6, height = large ? 12 : 8;

  return (LsRect){ column * width, row * height, width, height };
}
