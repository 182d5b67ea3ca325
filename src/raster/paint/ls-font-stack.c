#include "raster/paint/ls-font-stack.h"

#include <math.h>

#include "raster/paint/ls-draw.h"
#include "raster/paint/ls-system-font.h"
#include "raster/paint/ls-transform.h"

/* Below this, even a font that was drawn for the size has to leave strokes out of an ideograph. */
#define MIN_DRAWN_IDEOGRAPH 10

/* By the tallest capitals that each goes with. */
static const struct
{
  int capitals;
  int size, multiple;
} cjk_sizes[] = {
  { 7, 8, 1 },   { 9, 10, 1 },  { 12, 12, 1 },       { 18, 16, 1 },
  { 24, 12, 2 }, { 36, 16, 2 }, { G_MAXINT, 16, 3 },
};

int
ls_font_stack_get_capital_height (const LsFontStack *self)
{
  return ls_typeface_get_capital (self->bitmap).height * self->size;
}

void
ls_font_stack_add_cjk (LsFontStack *self, const char *text, int size)
{
  g_autoptr (GString) lacking = g_string_new (NULL);
  guint i = 0;

  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar code = g_utf8_get_char (p);

      if (code > G_MAXUINT8 && ls_font_lookup (self->bitmap, code) == NULL
          && ls_cjk_font_is_suitable (code))
        ls_typeface_note_missing (lacking, code);
    }
  if (lacking->len == 0)
    return;
  while (cjk_sizes[i].capitals < ls_font_stack_get_capital_height (self))
    i++;
  self->cjk = ls_cjk_font_choose (size > 0 ? size : cjk_sizes[i].size, lacking->str);
  self->cjk_multiple = size > 0 ? 1 : cjk_sizes[i].multiple;
}

static double
get_stretch (const LsFontStack *self)
{
  return self->stretch > 0 ? self->stretch : 1;
}

/* Strokes stay even only at whole multiples, so the width takes the one that is nearest on the
 * glass. */
static LsImage *
magnify (const LsFontStack *self, LsImage *image, int scale)
{
  int across = MAX (1, (int) lround (scale * get_stretch (self)));

  if (scale == 1 && across == 1)
    return g_object_ref (image);
  return ls_transform_resize (image, ls_image_get_width (image) * across,
                              ls_image_get_height (image) * scale);
}

/* Takes over @line. */
static LsRow
trim (const LsFontStack *self, LsTextLine line, int scale, gboolean keeps_indent)
{
  g_autoptr (LsImage) whole = line.image;
  g_autoptr (LsImage) trimmed = NULL;
  LsRect ink = ls_draw_get_ink_bounds (whole);
  int left = keeps_indent ? 0 : ink.x;
  int top, bottom;

  if (ink.width == 0)
    ink = (LsRect){ 0, line.capitals, 1, 1 };
  top = MIN (ink.y, line.capitals);
  bottom = MAX (ink.y + ink.height, line.baseline);
  trimmed =
      ls_transform_crop (whole, (LsRect){ left, top, ink.x + ink.width - left, bottom - top });
  return (LsRow){ magnify (self, trimmed, scale), (line.capitals - top) * scale,
                  (bottom - line.baseline) * scale };
}

static LsTextLine
set_letters (const LsFontStack *self, const char *text, GString *missing)
{
  return (self->is_condensed ? ls_typeface_set_condensed : ls_typeface_set_line) (self->bitmap,
                                                                                  text, missing);
}

static gboolean
is_cjk (const LsFontStack *self, const char *p)
{
  gunichar code = g_utf8_get_char (p);

  return ls_font_lookup (self->bitmap, code) == NULL && ls_cjk_font_has (self->cjk, code);
}

/* The middle of an ideograph is level with the middle of the capitals. */
static LsTextLine
set_mixed (const LsFontStack *self, const char *text, GString *missing)
{
  int capitals = ls_font_stack_get_capital_height (self);
  int headroom = MAX (capitals, ls_cjk_font_get_size (self->cjk) * self->cjk_multiple / 2);
  int gap = self->cjk_multiple, pen = 0;
  LsImage *image = ls_image_new (LS_PIXELS_MONO, 1, capitals + 2 * headroom);

  while (*text != '\0' && pen < LS_TEXT_LINE_MAX_WIDTH)
    {
      gboolean cjk = is_cjk (self, text);
      int scale = cjk ? self->cjk_multiple : self->size;
      const char *end = text;
      g_autoptr (LsImage) earlier = image;
      g_autoptr (LsImage) enlarged = NULL;
      g_autofree char *run = NULL;
      LsTextLine line;
      int taller;

      while (*end != '\0' && is_cjk (self, end) == cjk)
        end = g_utf8_next_char (end);
      run = g_strndup (text, end - text);
      line = cjk ? ls_cjk_font_set_line (self->cjk, run) : set_letters (self, run, missing);
      enlarged = magnify (self, line.image, scale);
      g_object_unref (line.image);
      taller = (line.baseline - line.capitals) * scale - capitals;
      image = ls_transform_crop (earlier, (LsRect){ 0, 0, pen + ls_image_get_width (enlarged),
                                                    ls_image_get_height (earlier) });
      ls_draw_overlay (image, enlarged, pen, headroom - (taller + 1) / 2 - line.capitals * scale);
      /* A space's picture is narrower than its advance. */
      pen = ls_image_get_width (image) + (end[-1] == ' ' ? gap + scale : gap);
      text = end;
    }
  return (LsTextLine){ image, headroom, headroom + capitals };
}

LsRow
ls_font_stack_set_row (const LsFontStack *self, const char *text, GString *missing)
{
  gboolean is_indented = text[0] == ' ';

  if (self->bitmap == NULL)
    return trim (
        self,
        ls_system_font_set_line (self->description, self->size, get_stretch (self), text, missing),
        1, is_indented);
  if (self->cjk != NULL)
    return trim (self, set_mixed (self, text, missing), 1, is_indented);
  return trim (self, set_letters (self, text, missing), self->size, is_indented);
}

gboolean
ls_font_stack_is_tiny (const LsFontStack *self, const char *text)
{
  if (self->bitmap == NULL)
    return self->size < ls_system_font_get_legible_size (text, FALSE);
  if (self->cjk == NULL
      || ls_cjk_font_get_size (self->cjk) * self->cjk_multiple >= MIN_DRAWN_IDEOGRAPH)
    return FALSE;
  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    if (g_unichar_get_script (g_utf8_get_char (p)) == G_UNICODE_SCRIPT_HAN)
      return TRUE;
  return FALSE;
}
