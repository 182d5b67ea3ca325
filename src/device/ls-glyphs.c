#include "device/ls-glyphs.h"

#include "raster/paint/ls-builtin-font.h"

LsGlyphRows
ls_glyphs_get (gboolean large, guint code, int top)
{
  LsGlyphRows glyph = { 0 };
  int width = large ? 7 : 5, height = large ? 10 : 7;

  if (code <= ' ' || code > '~')
    return glyph;

  g_autoptr (LsImage) image = ls_builtin_font_new_box (large ? "7x10" : "5x7", code, width, height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      if (ls_image_get_pixel (image, x, y) == LS_COLOR_BLACK)
        glyph.rows[top + y] |= 0x80 >> x;
  return glyph;
}

void
ls_glyphs_draw (guint8 *legend, const LsDisplay *display, LsRect box, LsGlyphRows glyph,
                gboolean inverse)
{
  int stride = (display->width + 7) / 8;

  for (int y = 0; y < box.height; y++)
    for (int x = 0; x < box.width; x++)
      {
        guint8 *byte = &legend[(box.y + y) * stride + (box.x + x) / 8];
        guint8 bit = 0x80 >> (box.x + x) % 8;
        gboolean dark = ((glyph.rows[y] << x & 0x80) != 0) != inverse;

        *byte = dark ? *byte | bit : *byte & ~bit;
      }
}

LsImage *
ls_glyphs_new_legend (const LsDisplay *display, const char *text)
{
  LsImage *image = ls_display_new_image (display);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  LsRect box = ls_glyphs_get_box (FALSE, 0, 0), area = display->visible;
  int top = area.y + (area.height - (int) g_strv_length (lines) * box.height) / 2;

  for (char **line = lines; *line != NULL; line++, top += box.height)
    {
      int left = area.x + (area.width - (int) strlen (*line) * box.width) / 2;

      for (const char *c = *line; *c != '\0'; c++, left += box.width)
        {
          LsGlyphRows glyph = ls_glyphs_get (FALSE, (guchar) *c, 1);

          for (int y = 0; y < box.height; y++)
            for (int x = 0; x < box.width; x++)
              if (glyph.rows[y] << x & 0x80)
                ls_image_set_pixel (image, left + x, top + y, ls_image_get_ink (image));
        }
    }
  return image;
}
