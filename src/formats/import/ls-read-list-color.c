/* A colour as people type it in a list. */
#include <pango/pango.h>

#include "base/ls-color.h"
#include "formats/import/ls-read-list.h"

gboolean
ls_read_list_parse_color (const char *text, LsColor *color)
{
  /* CSS's green is half as bright as a backlight's, and it has no amber. Names are case-folded. */
  static const struct
  {
    LsColor color;
    const char *names[6];
  } own[] = {
    { 0xff0000, { "rot", "赤" } },
    { 0x00ff00, { "green", "grün", "gruen", "緑" } },
    { 0x0000ff, { "blau", "青" } },
    { 0xffff00, { "gelb", "黄", "黄色" } },
    { 0x00ffff, { "türkis", "水色", "シアン" } },
    { 0xff00ff, { "マゼンタ" } },
    { 0xffaa00, { "amber", "bernstein", "橙", "アンバー" } },
    { LS_COLOR_WHITE, { "weiss", "白" } },
    { LS_COLOR_BLACK, { "off", "aus", "schwarz", "黒", "消灯" } },
  };
  g_autofree char *folded = g_utf8_casefold (text, -1);
  g_autofree char *name = g_utf8_normalize (folded, -1, G_NORMALIZE_NFKC);
  g_autofree char *hashed = g_strconcat ("#", name, NULL);
  PangoColor named;

  for (guint i = 0; i < G_N_ELEMENTS (own); i++)
    if (g_strv_contains (own[i].names, name))
      {
        *color = own[i].color;
        return TRUE;
      }
  if (ls_color_parse (hashed, color))
    return TRUE;
  if (!pango_color_parse (&named, name))
    return FALSE;
  *color = ls_color_rgb (named.red >> 8, named.green >> 8, named.blue >> 8);
  return TRUE;
}

char *
ls_read_list_dup_color (LsColor color)
{
  static const char *const names[] = { "white",  "off",  "red",     "green", "blue",
                                       "yellow", "cyan", "magenta", "amber" };
  LsColor named;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (ls_read_list_parse_color (names[i], &named) && named == color)
      return g_strdup (names[i]);
  return ls_color_to_string (color);
}
