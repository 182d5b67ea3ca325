#include <png.h>

#include "formats/picture/ls-picture-private.h"

typedef struct
{
  const guint8 *data;
  gsize left;
  GError **error;
} Source;

static void
on_read (png_structp png, png_bytep buffer, size_t count)
{
  Source *source = png_get_io_ptr (png);

  if (count > source->left)
    {
      ls_picture_fail_damaged (source->error, "PNG", NULL);
      png_longjmp (png, 1);
    }
  memcpy (buffer, source->data, count);
  source->data += count;
  source->left -= count;
}

static void
on_error (png_structp png, png_const_charp message)
{
  Source *source = png_get_error_ptr (png);

  ls_picture_fail_damaged (source->error, "PNG", message);
  png_longjmp (png, 1);
}

static void
on_warning (png_structp png, png_const_charp message)
{
  /* They are about chunks that do not affect the pixels. */
}

/* libpng leaves by longjmp, so this holds nothing that needs freeing. */
static gboolean
read_pixels (png_structp png, png_infop info, LsPicture *picture, GError **error)
{
  GdkPixbuf *frame;
  int passes;

  if (setjmp (png_jmpbuf (png)) != 0)
    return FALSE;

  /* Our own limits give the better message. Compressed text and profiles are never unpacked. */
  png_set_user_limits (png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  png_set_keep_unknown_chunks (png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
  png_read_info (png, info);
  frame = ls_picture_add_frame (picture, png_get_image_width (png, info),
                                png_get_image_height (png, info), error);
  if (frame == NULL)
    return FALSE;

  png_set_expand (png);
  png_set_scale_16 (png);
  png_set_gray_to_rgb (png);
  png_set_add_alpha (png, 0xff, PNG_FILLER_AFTER);
  passes = png_set_interlace_handling (png);
  png_read_update_info (png, info);

  for (int pass = 0; pass < passes; pass++)
    for (gsize y = 0; y < png_get_image_height (png, info); y++)
      png_read_row (png, gdk_pixbuf_get_pixels (frame) + y * gdk_pixbuf_get_rowstride (frame),
                    NULL);
  return TRUE;
}

gboolean
ls_picture_decode_png (LsPicture *picture, const guint8 *data, gsize length, GError **error)
{
  Source source = { data, length, error };
  png_structp png = png_create_read_struct (PNG_LIBPNG_VER_STRING, &source, on_error, on_warning);
  png_infop info = png_create_info_struct (png);
  gboolean done;

  if (info == NULL)
    g_error ("libpng is out of memory");
  png_set_read_fn (png, &source, on_read);
  done = read_pixels (png, info, picture, error);
  png_destroy_read_struct (&png, &info, NULL);
  return done;
}

gboolean
ls_picture_measure_png (const guint8 *data, gsize length, guint32 *width, guint32 *height)
{
  /* The signature, then the first chunk's length and name. */
  const gsize name_at = 12, size_at = 16;

  if (length < size_at + 8 || memcmp (data + name_at, "IHDR", 4) != 0)
    return FALSE;
  *width = png_get_uint_32 (data + size_at);
  *height = png_get_uint_32 (data + size_at + 4);
  return TRUE;
}
