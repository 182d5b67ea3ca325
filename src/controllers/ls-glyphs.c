#include "controllers/ls-glyphs.h"

#include "raster/paint/ls-builtin-fonts.h"

LsGlyphRows
ls_glyphs_get (gboolean large, guint code, int top)
{
  LsGlyphRows glyph = { 0 };
  int width = large ? 7 : 5, height = large ? 10 : 7;

  if (code <= ' ' || code > '~')
    return glyph;

  g_autoptr (LsImage) image =
      ls_builtin_font_new_cell (large ? "7x10" : "5x7", code, width, height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      if (ls_image_get_pixel (image, x, y) == LS_COLOR_BLACK)
        glyph.rows[top + y] |= 0x80 >> x;
  return glyph;
}

void
ls_glyphs_draw (guint8 *legend, const LsController *controller, LsRect cell, LsGlyphRows glyph,
                gboolean inverse)
{
  int stride = (controller->width + 7) / 8;

  for (int y = 0; y < cell.height; y++)
    for (int x = 0; x < cell.width; x++)
      {
        guint8 *byte = &legend[(cell.y + y) * stride + (cell.x + x) / 8];
        guint8 bit = 0x80 >> (cell.x + x) % 8;
        gboolean dark = ((glyph.rows[y] << x & 0x80) != 0) != inverse;

        *byte = dark ? *byte | bit : *byte & ~bit;
      }
}

LsImage *
ls_glyphs_new_legend (const LsController *controller, const char *text)
{
  LsImage *image = ls_controller_new_image (controller);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  LsRect cell = ls_glyphs_get_cell (FALSE, 0, 0), area = controller->visible;
  int top = area.y + (area.height - (int) g_strv_length (lines) * cell.height) / 2;

  for (char **line = lines; *line != NULL; line++, top += cell.height)
    {
      int left = area.x + (area.width - (int) strlen (*line) * cell.width) / 2;

      for (const char *c = *line; *c != '\0'; c++, left += cell.width)
        {
          LsGlyphRows glyph = ls_glyphs_get (FALSE, (guchar) *c, 1);

          for (int y = 0; y < cell.height; y++)
            for (int x = 0; x < cell.width; x++)
              if (glyph.rows[y] << x & 0x80)
                ls_image_set_pixel (image, left + x, top + y, ls_image_get_ink (image));
        }
    }
  return image;
}
