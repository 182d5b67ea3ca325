#include "base/ls-color.h"

#include <glib/gi18n.h>

guint
ls_color_luma (LsColor color)
{
  return (299 * ls_color_red (color) + 587 * ls_color_green (color) + 114 * ls_color_blue (color)
          + 500)
         / 1000;
}

guint
ls_color_distance (LsColor a, LsColor b)
{
  int red = (int) ls_color_red (a) - (int) ls_color_red (b);
  int green = (int) ls_color_green (a) - (int) ls_color_green (b);
  int blue = (int) ls_color_blue (a) - (int) ls_color_blue (b);

  return red * red + green * green + blue * blue;
}

guint16
ls_color_to_bgr565 (LsColor color)
{
  return (ls_color_blue (color) >> 3) << 11 | (ls_color_green (color) >> 2) << 5
         | ls_color_red (color) >> 3;
}

LsColor
ls_color_from_bgr565 (guint16 packed)
{
  guint red = packed & 0x1f;
  guint green = packed >> 5 & 0x3f;
  guint blue = packed >> 11;

  return ls_color_rgb (red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2);
}

gboolean
ls_color_parse (const char *text, LsColor *color)
{
  if (text[0] != '#' || strlen (text) != 7 || strspn (text + 1, "0123456789abcdefABCDEF") != 6)
    return FALSE;
  *color = g_ascii_strtoull (text + 1, NULL, 16);
  return TRUE;
}

char *
ls_color_to_string (LsColor color)
{
  return g_strdup_printf ("#%06x", color);
}

char *
ls_color_dup_name (LsColor color)
{
  static const struct
  {
    LsColor color;
    const char *name;
  } names[] = {
    { 0x000000, N_ ("Unlit") },  { 0xff0000, N_ ("Red") },   { 0x00ff00, N_ ("Green") },
    { 0xffff00, N_ ("Yellow") }, { 0x0000ff, N_ ("Blue") },  { 0xff00ff, N_ ("Magenta") },
    { 0x00ffff, N_ ("Cyan") },   { 0xffffff, N_ ("White") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (names[i].color == color)
      return g_strdup (_ (names[i].name));
  /* xgettext:c-format */
  return g_strdup_printf (_ ("Red %u%%, green %u%%, blue %u%%"), ls_color_red (color) * 100 / 255,
                          ls_color_green (color) * 100 / 255, ls_color_blue (color) * 100 / 255);
}
