/* A font at one size, with another for the CJK that it lacks. Sets a row of text in whole pixels.
 * Safe on any thread. */
#pragma once

#include "raster/paint/ls-cjk-font.h"

typedef struct
{
  LsFont *bitmap;          /* at `size` times its own size; or else */
  const char *description; /* a system font, at `size` pixels */
  int size;
  gboolean is_condensed; /* letters close up wherever they would not touch */
  LsCjkFont *cjk;        /* for what the bitmap font lacks; or NULL */
  int cjk_multiple;
  double stretch; /* a pixel's height over its width; 0 for square ones */
} LsFontStack;

/* A row is as tall as its capitals, accents and descenders together. */
typedef struct
{
  LsImage *image; /* owned */
  int above;      /* rows of the image above the capitals */
  int below;      /* and below the baseline */
  gboolean inverse;
} LsRow;

/* Gives a bitmap stack a CJK font for those characters of @text that it lacks. That is of @size
 * pixels, or for 0 of the size that goes with its capitals. */
void ls_font_stack_add_cjk (LsFontStack *self, const char *text, int size);

/* A character that the stack lacks is drawn as a box, and added to @missing. */
LsRow ls_font_stack_set_row (const LsFontStack *self, const char *text, GString *missing);
/* Whether @text is too small to read in it. */
gboolean ls_font_stack_is_tiny (const LsFontStack *self, const char *text);

/* Of a bitmap stack. */
int ls_font_stack_get_capital_height (const LsFontStack *self);
