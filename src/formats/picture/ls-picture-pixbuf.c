/* The formats that GdkPixbuf decodes. What it would allocate or recurse into is bounded first. */
#include <glib/gi18n.h>
#include <math.h>

#include "formats/picture/ls-picture-private.h"

#define CHUNK_SIZE ((gsize) 65536)
/* The longer side at which an SVG is drawn: enough to crop from. */
#define SVG_SIDE 1024

#define JPEG_MARK 0xff
#define JPEG_START_OF_SCAN 0xda
#define JPEG_END 0xd9

/* Any bits that would change pixels still to come. */
#define JPEG_FILLER 0x5a
#define JPEG_FILLER_SIZE 256

typedef struct
{
  gboolean scalable;
  GError *refusal;
} Sizing;

static void
on_size_prepared (GdkPixbufLoader *loader, int width, int height, Sizing *sizing)
{
  if (sizing->scalable && width > 0 && height > 0)
    {
      double scale = (double) SVG_SIDE / MAX (width, height);

      /* By a whole number, so that art drawn on the legend's grid stays on it. */
      if (scale > 1)
        scale = floor (scale);
      gdk_pixbuf_loader_set_size (loader, MAX (1, lround (width * scale)),
                                  MAX (1, lround (height * scale)));
    }
  else if (sizing->refusal != NULL || !ls_picture_check_size (width, height, 1, &sizing->refusal)
           || !ls_picture_check_memory (1, (guint64) width * height * 4, &sizing->refusal))
    gdk_pixbuf_loader_set_size (loader, 0, 0);
}

static gboolean
fail_without_loader (const char *format, GError **error)
{
  /* On Debian, Fedora and Arch. */
  const char *packages = g_str_equal (format, "SVG") ? "librsvg2-common, librsvg2, librsvg"
                         : g_str_equal (format, "WebP")
                             ? "webp-pixbuf-loader"
                             : "libgdk-pixbuf-2.0-0, gdk-pixbuf2-modules-extra, glycin";

  return ls_error_set (
      error, LS_ERROR_INPUT,
      _ ("This system has no GdkPixbuf loader for %s pictures. Install its package "
         "(%s), or save the picture as a PNG."),
      format, packages);
}

/* A closed loader that holds a picture. It is given bytes and no location, so an SVG cannot name
 * another file or an address. */
static GdkPixbufLoader *
load (const char *format, const guint8 *data, gsize length, gboolean scalable, GError **error)
{
  g_autofree char *type = g_ascii_strdown (format, -1);
  g_autoptr (GError) failure = NULL;
  g_autoptr (GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type (type, NULL);
  Sizing sizing = { .scalable = scalable };

  /* Its name where GdkPixbuf leaves the other formats to glycin. */
  if (loader == NULL && g_str_equal (type, "xpm"))
    loader = gdk_pixbuf_loader_new_with_type ("legacy-xpm", NULL);
  if (loader == NULL)
    {
      fail_without_loader (format, error);
      return NULL;
    }

  g_signal_connect (loader, "size-prepared", G_CALLBACK (on_size_prepared), &sizing);
  for (gsize at = 0; at < length && failure == NULL && sizing.refusal == NULL; at += CHUNK_SIZE)
    gdk_pixbuf_loader_write (loader, data + at, MIN (CHUNK_SIZE, length - at), &failure);
  gdk_pixbuf_loader_close (loader, failure == NULL ? &failure : NULL);
  g_signal_handlers_disconnect_by_data (loader, &sizing);

  if (sizing.refusal != NULL)
    g_propagate_error (error, sizing.refusal);
  else if (g_error_matches (failure, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_INSUFFICIENT_MEMORY))
    ls_picture_fail_memory (error);
  else if (failure != NULL || gdk_pixbuf_loader_get_pixbuf (loader) == NULL)
    ls_picture_fail_damaged (error, format, failure != NULL ? failure->message : NULL);
  else
    return g_steal_pointer (&loader);
  return NULL;
}

gboolean
ls_picture_run_loader (LsPicture *picture, const char *format, const guint8 *data, gsize length,
                       GError **error)
{
  g_autoptr (GdkPixbufLoader) loader = load (format, data, length, picture->scalable, error);
  GdkPixbuf *upright;

  if (loader == NULL)
    return FALSE;
  upright = gdk_pixbuf_apply_embedded_orientation (gdk_pixbuf_loader_get_pixbuf (loader));
  if (upright == NULL)
    return ls_picture_fail_memory (error);
  if (upright != gdk_pixbuf_loader_get_pixbuf (loader))
    gdk_pixbuf_set_option (upright, LS_PICTURE_TURNED, "yes");
  g_ptr_array_add (picture->frames, upright);
  return TRUE;
}

/* GdkPixbuf fills in what a file that was cut short lacks, and reports no error. */
static gboolean
has_jpeg_end (const guint8 *data, gsize length)
{
  gsize at = 2;

  /* The segments before the pixels may hold a thumbnail, with an end of its own. */
  while (at + 4 <= length && data[at] == JPEG_MARK && data[at + 1] != JPEG_START_OF_SCAN)
    at += data[at + 1] == JPEG_MARK ? 1 : 2 + (data[at + 2] << 8 | data[at + 3]);
  for (; at + 1 < length; at++)
    if (data[at] == JPEG_MARK && data[at + 1] == JPEG_END)
      return TRUE;
  return FALSE;
}

static gboolean
load_ended_jpeg (LsPicture *picture, const guint8 *data, gsize length, gsize n_fillers,
                 GError **error)
{
  gsize size = length + n_fillers + 2;
  g_autofree guint8 *ended = g_try_malloc (size);

  if (ended == NULL)
    return ls_picture_fail_memory (error);
  memcpy (ended, data, length);
  memset (ended + length, JPEG_FILLER, n_fillers);
  ended[size - 2] = JPEG_MARK;
  ended[size - 1] = JPEG_END;
  return ls_picture_run_loader (picture, "JPEG", ended, size, error);
}

static gboolean
have_same_pixels (GdkPixbuf *a, GdkPixbuf *b)
{
  gsize stride = gdk_pixbuf_get_rowstride (a);

  if (gdk_pixbuf_get_byte_length (a) != gdk_pixbuf_get_byte_length (b))
    return FALSE;
  for (gsize y = 0; y < (gsize) gdk_pixbuf_get_height (a); y++)
    if (memcmp (gdk_pixbuf_read_pixels (a) + y * stride, gdk_pixbuf_read_pixels (b) + y * stride,
                (gsize) gdk_pixbuf_get_width (a) * gdk_pixbuf_get_n_channels (a))
        != 0)
      return FALSE;
  return TRUE;
}

gboolean
ls_picture_decode_jpeg (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  g_autoptr (LsPicture) longer = ls_picture_new ();

  if (has_jpeg_end (data, length))
    return ls_picture_run_loader (picture, "JPEG", data, length, error);

  /* Some phones leave out the end mark. Such a file is whole if more data would change nothing. */
  return load_ended_jpeg (picture, data, length, 0, error)
         && load_ended_jpeg (longer, data, length, JPEG_FILLER_SIZE, error)
         && (have_same_pixels (picture->frames->pdata[0], longer->frames->pdata[0])
             || ls_picture_fail_damaged (error, "JPEG", NULL));
}

/* The next number of a PNM header, behind any spaces and comments. */
static gint64
read_pnm_number (const guint8 *data, gsize length, gsize *at)
{
  gint64 number = 0;

  for (gboolean in_comment = FALSE; *at < length && (in_comment || !g_ascii_isdigit (data[*at]));
       ++*at)
    in_comment = data[*at] == '#' || (in_comment && data[*at] != '\n');
  for (; *at < length && g_ascii_isdigit (data[*at]); ++*at)
    number = MIN (number * 10 + data[*at] - '0', G_MAXINT);
  return number;
}

/* As with JPEG, the loader takes a file that was cut short. @at is just behind the height. */
static gboolean
has_pnm_pixels (const guint8 *data, gsize length, gsize at, gint64 width, gint64 height)
{
  int kind = (data[1] - '1') % 3; /* bits, greys or colours */
  gint64 largest = kind == 0 ? 1 : read_pnm_number (data, length, &at);
  gint64 wanted = width * height * (kind == 2 ? 3 : 1), found = 0;

  if (data[1] > '3')
    return (gint64) (length - at)
           > (kind == 0 ? (width + 7) / 8 * height : wanted * (largest > G_MAXUINT8 ? 2 : 1));
  for (; at < length; at++)
    found += g_ascii_isdigit (data[at]) && (kind == 0 || !g_ascii_isdigit (data[at - 1]));
  return found >= wanted;
}

gboolean
ls_picture_decode_pnm (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  g_autoptr (GByteArray) ended = g_byte_array_new ();
  gsize at = 2;
  gint64 width = read_pnm_number (data, length, &at);
  gint64 height = read_pnm_number (data, length, &at);

  if (!ls_picture_check_size (width, height, 1, error))
    return FALSE;
  if (!has_pnm_pixels (data, length, at, width, height))
    return ls_picture_fail_damaged (error, "PNM", NULL);
  if (data[1] > '3')
    return ls_picture_run_loader (picture, "PNM", data, length, error);

  /* The loader needs a space after the last number of a plain file. */
  g_byte_array_append (ended, data, length);
  g_byte_array_append (ended, (const guint8 *) "\n", 1);
  return ls_picture_run_loader (picture, "PNM", ended->data, ended->len, error);
}
