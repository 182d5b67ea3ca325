#include "support/image-fixture.h"

LsImage *
picture_new (const char *rows)
{
  g_auto (GStrv) lines = g_strsplit (rows, " ", -1);
  LsImage *image = ls_image_new (LS_PIXELS_MONO, strlen (lines[0]), g_strv_length (lines));

  for (int y = 0; lines[y] != NULL; y++)
    for (int x = 0; lines[y][x] != '\0'; x++)
      ls_image_set_pixel (image, x, y, lines[y][x] == '#' ? LS_COLOR_BLACK : LS_COLOR_WHITE);
  return image;
}

char *
picture_to_string (LsImage *image)
{
  GString *rows = g_string_new (NULL);

  for (int y = 0; y < ls_image_get_height (image); y++)
    {
      for (int x = 0; x < ls_image_get_width (image); x++)
        g_string_append_c (
            rows, ls_image_get_pixel (image, x, y) == ls_image_get_paper (image) ? '.' : '#');
      g_string_append_c (rows, ' ');
    }
  return g_strchomp (g_string_free (rows, FALSE));
}
