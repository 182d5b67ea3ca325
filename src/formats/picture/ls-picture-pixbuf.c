/* The formats that GdkPixbuf decodes. What it would allocate or recurse into is bounded first. */
#include <glib/gi18n.h>
#include <math.h>

#include "formats/picture/ls-picture-private.h"

#define CHUNK_SIZE ((gsize) 65536)
/* The longer side at which an SVG is drawn: enough to crop from. */
#define SVG_SIDE 1024
#define SVG_EMBEDDED ";base64,"

#define JPEG_MARK 0xff
#define JPEG_START_OF_SCAN 0xda
#define JPEG_END 0xd9

#define GIF_HEADER_SIZE 13
#define GIF_DESCRIPTOR_SIZE 10
#define GIF_HAS_PALETTE 0x80
#define GIF_EXTENSION 0x21
#define GIF_IMAGE 0x2c
#define GIF_TRAILER 0x3b
/* What browsers show a frame for where the file gives it no time. */
#define GIF_DEFAULT_DELAY_MS 100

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
  else if (sizing->refusal != NULL || !ls_picture_check_size (width, height, 1, &sizing->refusal))
    gdk_pixbuf_loader_set_size (loader, 0, 0);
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

  if (loader == NULL)
    {
      ls_error_set (
          error, LS_ERROR_INPUT,
          _ ("This system has no GdkPixbuf loader for %s pictures. Install one, or save the "
             "picture as a PNG."),
          format);
      return NULL;
    }

  g_signal_connect (loader, "size-prepared", G_CALLBACK (on_size_prepared), &sizing);
  for (gsize at = 0; at < length && failure == NULL && sizing.refusal == NULL; at += CHUNK_SIZE)
    gdk_pixbuf_loader_write (loader, data + at, MIN (CHUNK_SIZE, length - at), &failure);
  gdk_pixbuf_loader_close (loader, failure == NULL ? &failure : NULL);
  g_signal_handlers_disconnect_by_data (loader, &sizing);

  if (sizing.refusal != NULL)
    g_propagate_error (error, sizing.refusal);
  else if (failure != NULL || gdk_pixbuf_loader_get_pixbuf (loader) == NULL)
    ls_picture_fail_damaged (error, format, failure != NULL ? failure->message : NULL);
  else
    return g_steal_pointer (&loader);
  return NULL;
}

static gboolean
load_still (LsPicture *picture, const char *format, const guint8 *data, gsize length,
            GError **error)
{
  g_autoptr (GdkPixbufLoader) loader = load (format, data, length, picture->scalable, error);
  GdkPixbuf *upright;

  if (loader == NULL)
    return FALSE;
  upright = gdk_pixbuf_apply_embedded_orientation (gdk_pixbuf_loader_get_pixbuf (loader));
  if (upright == NULL)
    return ls_error_set (error, LS_ERROR_LIMIT,
                         _ ("There is not enough memory for the picture. Scale it down."));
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

gboolean
ls_picture_decode_jpeg (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  if (!has_jpeg_end (data, length))
    return ls_picture_fail_damaged (error, "JPEG", NULL);
  return load_still (picture, "JPEG", data, length, error);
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
    return load_still (picture, "PNM", data, length, error);

  /* The loader needs a space after the last number of a plain file. */
  g_byte_array_append (ended, data, length);
  g_byte_array_append (ended, (const guint8 *) "\n", 1);
  return load_still (picture, "PNM", ended->data, ended->len, error);
}

/* The largest number that any `#define NAME_width` gives, for the @suffix "width". */
static gint64
find_xbm_size (const char *text, const char *suffix)
{
  gint64 largest = 0;

  for (const char *at = strstr (text, suffix); at != NULL; at = strstr (at + 1, suffix))
    largest = MAX (largest, g_ascii_strtoll (at + strlen (suffix), NULL, 10));
  return largest;
}

gboolean
ls_picture_decode_xbm (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  g_autoptr (GString) text = g_string_new_len ((const char *) data, (gssize) length);

  /* The loader skips the rest of the line on which the array opens. */
  g_string_replace (text, "{", "{\n", 1);
  return ls_picture_check_size (find_xbm_size (text->str, "width"),
                                find_xbm_size (text->str, "height"), 1, error)
         && load_still (picture, "XBM", (const guint8 *) text->str, strlen (text->str), error);
}

static gboolean
is_nested_too_deeply (const guint8 *data, gsize length)
{
  int depth = 0;

  for (gsize i = 0; i + 1 < length && depth <= LS_XML_MAX_DEPTH; i++)
    if ((data[i] == '<' && data[i + 1] == '/') || (data[i] == '/' && data[i + 1] == '>'))
      depth = MAX (0, depth - 1);
    else if (data[i] == '<' && g_ascii_isalpha (data[i + 1]))
      depth++;
  return depth > LS_XML_MAX_DEPTH;
}

/* The SVG loader would unpack the pictures inside the file whatever their size. */
static gboolean
check_embedded (const guint8 *data, gsize length, GError **error)
{
  g_autofree char *text = g_strndup ((const char *) data, length);
  gint64 pixels = 0;

  for (const char *at = text; (at = strstr (at, SVG_EMBEDDED)) != NULL;)
    {
      const char *start = at + strlen (SVG_EMBEDDED);
      gsize size = strcspn (start, "\"')<");
      char *packed = g_strndup (start, size);
      g_autoptr (GError) failure = NULL;
      g_autoptr (GBytes) contents = NULL;
      g_autoptr (LsPicture) inner = NULL;

      at = start + size;
      if (size >= 4)
        g_base64_decode_inplace (packed, &size);
      contents = g_bytes_new_take (packed, size);
      inner = ls_picture_decode (contents, &failure);
      if (g_error_matches (failure, LS_ERROR, LS_ERROR_LIMIT))
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return FALSE;
        }
      if (inner != NULL)
        pixels += (gint64) gdk_pixbuf_get_width (inner->frames->pdata[0])
                  * gdk_pixbuf_get_height (inner->frames->pdata[0]) * inner->frames->len;
      if (!ls_picture_check_pixels (pixels, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
ls_picture_decode_svg (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  if (length > LS_SVG_MAX_FILE_SIZE)
    return ls_error_set (error, LS_ERROR_LIMIT,
                         _ ("The SVG is larger than the limit of %d MiB. Save it as a PNG."),
                         (int) (LS_SVG_MAX_FILE_SIZE / LS_MEBIBYTE));
  if (is_nested_too_deeply (data, length))
    return ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The SVG is nested deeper than the limit of %d levels. Save it as a PNG."),
        LS_XML_MAX_DEPTH);
  picture->scalable = TRUE;
  return check_embedded (data, length, error) && load_still (picture, "SVG", data, length, error);
}

static gsize
get_gif_palette_size (guint8 flags)
{
  return (flags & GIF_HAS_PALETTE) != 0 ? (gsize) 3 << ((flags & 7) + 1) : 0;
}

/* As the format demands, and GdkPixbuf asserts. @frame is a left, a top, a width and a height. */
static gboolean
lies_on_canvas (const guint8 *frame, guint canvas_width, guint canvas_height)
{
  guint width = ls_picture_read_le16 (frame + 4), height = ls_picture_read_le16 (frame + 6);

  return width > 0 && height > 0 && ls_picture_read_le16 (frame) + width <= canvas_width
         && ls_picture_read_le16 (frame + 2) + height <= canvas_height;
}

/* GdkPixbuf tells neither how many frames there are nor that a file was cut short. */
static gboolean
count_gif_frames (const guint8 *data, gsize length, guint *n_frames, GError **error)
{
  guint width, height;
  gsize at;

  if (length < GIF_HEADER_SIZE)
    return ls_picture_fail_damaged (error, "GIF", NULL);
  width = ls_picture_read_le16 (data + 6);
  height = ls_picture_read_le16 (data + 8);

  for (at = GIF_HEADER_SIZE + get_gif_palette_size (data[10]);
       at < length && data[at] != GIF_TRAILER; at++)
    {
      if (data[at] == GIF_IMAGE && length - at > GIF_DESCRIPTOR_SIZE
          && lies_on_canvas (data + at + 1, width, height))
        {
          if (!ls_picture_check_size (width, height, ++*n_frames, error))
            return FALSE;
          at += GIF_DESCRIPTOR_SIZE + get_gif_palette_size (data[at + 9]) + 1;
        }
      else if (data[at] == GIF_EXTENSION)
        at += 2;
      else
        return ls_picture_fail_damaged (error, "GIF", NULL);

      while (at < length && data[at] != 0)
        at += data[at] + 1;
    }
  return (at <= length && *n_frames > 0) || ls_picture_fail_damaged (error, "GIF", NULL);
}

/* GdkPixbuf steps through an animation only by GTimeVal. */
G_GNUC_BEGIN_IGNORE_DEPRECATIONS

static gboolean
copy_gif_frames (LsPicture *picture, GdkPixbufAnimation *animation, guint n_frames, GError **error)
{
  GTimeVal now = { 0 };
  g_autoptr (GdkPixbufAnimationIter) iter = gdk_pixbuf_animation_get_iter (animation, &now);

  for (guint i = 0; i < n_frames; i++)
    {
      GdkPixbuf *shown = gdk_pixbuf_animation_iter_get_pixbuf (iter), *frame;
      int told = gdk_pixbuf_animation_iter_get_delay_time (iter);
      guint delay = told > 0 ? (guint) told : GIF_DEFAULT_DELAY_MS;

      if (shown == NULL)
        return ls_picture_fail_damaged (error, "GIF", NULL);
      frame = ls_picture_add_frame (picture, gdk_pixbuf_get_width (shown),
                                    gdk_pixbuf_get_height (shown), error);
      if (frame == NULL)
        return FALSE;
      gdk_pixbuf_copy_area (shown, 0, 0, gdk_pixbuf_get_width (shown),
                            gdk_pixbuf_get_height (shown), frame, 0, 0);
      g_array_append_val (picture->delays, delay);
      g_time_val_add (&now, (glong) delay * 1000);
      gdk_pixbuf_animation_iter_advance (iter, &now);
    }
  return TRUE;
}

G_GNUC_END_IGNORE_DEPRECATIONS

gboolean
ls_picture_decode_gif (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  g_autoptr (GdkPixbufLoader) loader = NULL;
  guint n_frames = 0;

  if (!count_gif_frames (data, length, &n_frames, error))
    return FALSE;
  loader = load ("GIF", data, length, FALSE, error);
  return loader != NULL
         && copy_gif_frames (picture, gdk_pixbuf_loader_get_animation (loader), n_frames, error);
}
