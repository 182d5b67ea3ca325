/* Pictures as C source. GdkPixbuf's XBM loader knows only X11's own spelling of the array, and not
 * that of firmware, so XBM is read here. */
#include "formats/picture/ls-picture-private.h"

/* The largest number that any `#define NAME_width` gives, for the @suffix "width". */
static gint64
find_size (const char *text, const char *suffix)
{
  gint64 largest = 0;

  for (const char *at = strstr (text, suffix); at != NULL; at = strstr (at + 1, suffix))
    largest = MAX (largest, g_ascii_strtoll (at + strlen (suffix), NULL, 10));
  return largest;
}

/* A copy with spaces in place of comments. */
static char *
dup_code (const guint8 *data, gsize length)
{
  char *code = g_strndup ((const char *) data, length);

  for (char *at = code; (at = strchr (at, '/')) != NULL; at++)
    if (at[1] == '*' || at[1] == '/')
      {
        const char *end = strstr (at + 2, at[1] == '*' ? "*/" : "\n");

        memset (at, ' ', end != NULL ? (gsize) (end - at) + 1 + (*end == '*') : strlen (at));
      }
  return code;
}

static gboolean
read_word (char **at, guint64 *word)
{
  char *start = *at + strspn (*at, ", \t\r\n");
  gboolean is_binary = start[0] == '0' && g_ascii_tolower (start[1]) == 'b';

  *word = g_ascii_strtoull (is_binary ? start + 2 : start, at, is_binary ? 2 : 0);
  *at += strspn (*at, "uU");
  return g_ascii_isdigit (*start);
}

gboolean
ls_picture_decode_xbm (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  g_autofree char *code = dup_code (data, length);
  char *at = strchr (code, '{');
  GdkPixbuf *frame;
  guint64 word = 0;
  int word_bits;

  if (at == NULL)
    return ls_picture_fail_damaged (error, "XBM", NULL);
  *at++ = '\0';
  word_bits = strstr (code, " short ") != NULL ? 16 : 8;
  frame =
      ls_picture_add_frame (picture, find_size (code, "width"), find_size (code, "height"), error);
  if (frame == NULL)
    return FALSE;

  for (gsize y = 0; y < (gsize) gdk_pixbuf_get_height (frame); y++)
    {
      guint8 *pixel = gdk_pixbuf_get_pixels (frame) + y * gdk_pixbuf_get_rowstride (frame);

      for (int x = 0; x < gdk_pixbuf_get_width (frame); x++, pixel += 4)
        {
          if (x % word_bits == 0 && !read_word (&at, &word))
            return ls_picture_fail_damaged (error, "XBM", NULL);
          memset (pixel, (word >> x % word_bits & 1) != 0 ? 0 : 0xff, 3);
          pixel[3] = 0xff;
        }
    }
  return TRUE;
}

/* The loader allocates whatever the first string says: the width, the height and the colours. */
gboolean
ls_picture_decode_xpm (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  g_autofree char *code = dup_code (data, length);
  char *at = strchr (code, '"');
  gint64 width, height, n_colors;

  if (at == NULL)
    return ls_picture_fail_damaged (error, "XPM", NULL);
  width = g_ascii_strtoll (at + 1, &at, 10);
  height = g_ascii_strtoll (at, &at, 10);
  n_colors = g_ascii_strtoll (at, &at, 10);
  if (!ls_picture_check_size (width, height, 1, error))
    return FALSE;
  if (n_colors > (gint64) length || width * height > (gint64) length)
    return ls_picture_fail_damaged (error, "XPM", NULL);
  return ls_picture_run_loader (picture, "XPM", data, length, error);
}
