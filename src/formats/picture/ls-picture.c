#include "formats/picture/ls-picture.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

#include "base/ls-file.h"
#include "formats/ls-endings.h"
#include "formats/picture/ls-picture-private.h"

/* What an object takes besides its pixels, and what is kept free for all that is not counted. */
#define OBJECT_SIZE 256
#define SPARE_MEMORY (8 * LS_MEBIBYTE)
/* How far into a text file its first telling words may lie, behind comments. */
#define TEXT_HEAD 16384

LsPicture *
ls_picture_new (void)
{
  LsPicture *self = g_atomic_rc_box_new0 (LsPicture);

  self->frames = g_ptr_array_new_with_free_func (g_object_unref);
  self->delays = g_array_new (FALSE, FALSE, sizeof (guint));
  self->omissions = g_ptr_array_new_with_free_func (g_free);
  return self;
}

LsPicture *
ls_picture_ref (LsPicture *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_picture (gpointer data)
{
  LsPicture *self = data;

  g_ptr_array_unref (self->frames);
  g_array_unref (self->delays);
  g_ptr_array_unref (self->omissions);
}

void
ls_picture_unref (LsPicture *self)
{
  g_atomic_rc_box_release_full (self, clear_picture);
}

const char *const *
ls_picture_get_endings (void)
{
  static const char *const endings[] = { "png",  "bmp",  "dib",  "gif",  "jpg", "jpeg",
                                         "jpe",  "jfif", "svg",  "pnm",  "pbm", "pgm",
                                         "ppm",  "xbm",  "apng", "webp", "ico", "tif",
                                         "tiff", "svgz", "xpm",  NULL };

  return endings;
}

gboolean
ls_picture_has_ending (const char *name)
{
  return ls_endings_match (name, ls_picture_get_endings ());
}

gboolean
ls_picture_is_likely (const char *name, const guint8 *head, gsize length)
{
  g_autofree char *by_name = g_content_type_guess (name, NULL, 0, NULL);
  g_autofree char *by_head = length > 0 ? g_content_type_guess (NULL, head, length, NULL) : NULL;

  /* The system's list of types may be missing, and does not call all of these images. */
  return ls_picture_has_ending (name)
         || ls_endings_match_any (name, "ai", "ani", "avif", "cur", "dds", "emf", "eps", "heic",
                                  "heif", "icns", "jp2", "jxl", "pam", "pcx", "pdf", "psd", "qoi",
                                  "tga", "wbmp", "wmf", "xcf")
         || g_str_has_prefix (by_name, "image/")
         || (by_head != NULL && g_str_has_prefix (by_head, "image/"));
}

void
ls_picture_omit (LsPicture *picture, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (picture->omissions, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

gboolean
ls_picture_fail_memory (GError **error)
{
  return ls_error_set (error, LS_ERROR_LIMIT,
                       _ ("There is not enough memory. Scale the pictures down, or import fewer "
                          "frames."));
}

gboolean
ls_picture_check_memory (guint64 count, guint64 size, GError **error)
{
  guint64 total = count * (size + OBJECT_SIZE) + SPARE_MEMORY;
  g_autofree void *trial = total <= G_MAXSSIZE ? g_try_malloc (total) : NULL;

  return trial != NULL || ls_picture_fail_memory (error);
}

gboolean
ls_picture_check_pixels (gint64 n_pixels, GError **error)
{
  if (n_pixels > LS_PICTURE_MAX_PIXELS)
    return ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The picture holds more than the limit of %d million pixels, all frames "
           "counted. Scale it down."),
        LS_PICTURE_MAX_PIXELS / 1000000);
  return TRUE;
}

gboolean
ls_picture_check_size (gint64 width, gint64 height, guint n_frames, GError **error)
{
  if (width < 1 || height < 1)
    return ls_error_set (error, LS_ERROR_INPUT, _ ("The picture has no pixels."));
  if (width > LS_PICTURE_MAX_SIDE || height > LS_PICTURE_MAX_SIDE)
    return ls_error_set (
        error, LS_ERROR_LIMIT,
        _ ("The picture is %.0f×%.0f pixels, and the limit is %d a side. Scale it down."),
        (double) width, (double) height, LS_PICTURE_MAX_SIDE);
  if (n_frames > LS_PICTURE_MAX_FRAMES)
    return ls_error_set (error, LS_ERROR_LIMIT,
                         _ ("The picture has more frames than the limit of %d. Split it."),
                         LS_PICTURE_MAX_FRAMES);
  return ls_picture_check_pixels (width * height * n_frames, error);
}

GdkPixbuf *
ls_picture_new_frame (gint64 width, gint64 height, GError **error)
{
  GdkPixbuf *frame = gdk_pixbuf_new (GDK_COLORSPACE_RGB, TRUE, 8, (int) width, (int) height);

  if (frame == NULL)
    ls_picture_fail_memory (error);
  else
    gdk_pixbuf_fill (frame, 0);
  return frame;
}

GdkPixbuf *
ls_picture_add_frame (LsPicture *picture, gint64 width, gint64 height, GError **error)
{
  GdkPixbuf *frame = NULL;

  if (ls_picture_check_size (width, height, picture->frames->len + 1, error))
    frame = ls_picture_new_frame (width, height, error);
  if (frame != NULL)
    g_ptr_array_add (picture->frames, frame);
  return frame;
}

gboolean
ls_picture_fail_damaged (GError **error, const char *format, const char *detail)
{
  g_autofree char *valid = g_utf8_make_valid (detail != NULL ? detail : "", -1);

  if (detail == NULL)
    return ls_error_set (error, LS_ERROR_INPUT,
                         _ ("The %s picture is damaged or cut short. Save it again."), format);
  return ls_error_set (error, LS_ERROR_INPUT,
                       _ ("The %s picture cannot be read (%s). Save it again."), format,
                       g_strstrip (valid));
}

static gboolean
starts_with (const guint8 *data, gsize length, const char *magic)
{
  return length >= strlen (magic) && memcmp (data, magic, strlen (magic)) == 0;
}

static LsPictureDecoder *
find_decoder (const guint8 *data, gsize length)
{
  gssize head = MIN (length, TEXT_HEAD);

  if (length < 4)
    return NULL;
  if (starts_with (data, length, "\x89PNG"))
    return ls_picture_decode_apng;
  if (starts_with (data, length, "BM"))
    return ls_picture_decode_bmp;
  if (starts_with (data, length, "GIF8"))
    return ls_picture_decode_gif;
  if (starts_with (data, length, "\xff\xd8\xff"))
    return ls_picture_decode_jpeg;
  if (length >= 12 && starts_with (data, length, "RIFF") && memcmp (data + 8, "WEBP", 4) == 0)
    return ls_picture_decode_webp;
  if (memcmp (data, "II*\0", 4) == 0 || memcmp (data, "MM\0*", 4) == 0)
    return ls_picture_decode_tiff;
  if (memcmp (data, "\0\0\1\0", 4) == 0)
    return ls_picture_decode_ico;
  if (starts_with (data, length, "\x1f\x8b"))
    return ls_picture_decode_svgz;
  if (data[0] == 'P' && data[1] >= '1' && data[1] <= '6' && g_ascii_isspace (data[2]))
    return ls_picture_decode_pnm;
  if (g_strstr_len ((const char *) data, head, "<svg") != NULL)
    return ls_picture_decode_svg;
  if (g_strstr_len ((const char *) data, head, "/* XPM */") != NULL)
    return ls_picture_decode_xpm;
  if (g_strstr_len ((const char *) data, head, "#define") != NULL)
    return ls_picture_decode_xbm;
  return NULL;
}

LsPicture *
ls_picture_decode (GBytes *contents, GError **error)
{
  g_autoptr (LsPicture) self = ls_picture_new ();
  gsize length;
  const guint8 *data = g_bytes_get_data (contents, &length);
  LsPictureDecoder *decode = find_decoder (data, length);

  if (decode == NULL)
    {
      ls_error_set (error, LS_ERROR_INPUT,
                    _ ("This is not a PNG, BMP, GIF, JPEG, WebP, TIFF, ICO, SVG, PNM, XBM or XPM "
                       "picture. Save "
                       "it as one of these."));
      return NULL;
    }
  return decode (self, data, length, error) ? g_steal_pointer (&self) : NULL;
}

LsPicture *
ls_picture_decode_file (GBytes *contents, const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  LsPicture *self = ls_picture_decode (contents, error);

  if (self == NULL)
    g_prefix_error (error, "%s: ", name);
  return self;
}

LsPicture *
ls_picture_load (const char *path, GError **error)
{
  g_autoptr (GBytes) contents = ls_file_read (path, LS_PICTURE_MAX_FILE_SIZE, error);

  return contents != NULL ? ls_picture_decode_file (contents, path, error) : NULL;
}

static gboolean
is_one_color (GdkPixbuf *tile)
{
  const guint8 *pixels = gdk_pixbuf_read_pixels (tile);
  gsize channels = gdk_pixbuf_get_n_channels (tile), stride = gdk_pixbuf_get_rowstride (tile);

  for (int y = 0; y < gdk_pixbuf_get_height (tile); y++)
    for (int x = 0; x < gdk_pixbuf_get_width (tile); x++)
      if (memcmp (pixels, pixels + y * stride + x * channels, channels) != 0)
        return FALSE;
  return TRUE;
}

LsPicture *
ls_picture_slice (LsPicture *self, int columns, int rows, GError **error)
{
  GdkPixbuf *sheet = self->frames->pdata[0];
  int width = gdk_pixbuf_get_width (sheet), height = gdk_pixbuf_get_height (sheet);
  LsPicture *tiles;

  if (columns < 1 || rows < 1 || columns > width || rows > height)
    {
      ls_error_set (error, LS_ERROR_INPUT,
                    _ ("A picture of %d×%d pixels cannot be cut into %d×%d tiles."), width, height,
                    columns, rows);
      return NULL;
    }
  if (!ls_picture_check_size (width / columns, height / rows, columns * rows, error)
      || !ls_picture_check_memory ((guint64) columns * rows, 0, error))
    return NULL;

  tiles = ls_picture_new ();
  tiles->scalable = self->scalable;
  for (guint i = 0; i < self->omissions->len; i++)
    ls_picture_omit (tiles, "%s", (char *) self->omissions->pdata[i]);
  if (self->frames->len > 1)
    ls_picture_omit (tiles, _ ("Only the first of its %u frames is cut into tiles."),
                     self->frames->len);
  for (int row = 0; row < rows; row++)
    for (int column = 0; column < columns; column++)
      g_ptr_array_add (tiles->frames, gdk_pixbuf_new_subpixbuf (sheet, column * width / columns,
                                                                row * height / rows,
                                                                width / columns, height / rows));

  /* Only the last row can have room left, and a strip has none: there a blank tile is meant. */
  for (int spare = rows > 1 ? columns - 1 : 0;
       spare > 0 && is_one_color (tiles->frames->pdata[tiles->frames->len - 1]); spare--)
    g_ptr_array_set_size (tiles->frames, (int) tiles->frames->len - 1);
  return tiles;
}
