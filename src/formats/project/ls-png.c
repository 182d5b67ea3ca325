#include "formats/project/ls-png.h"

#include <glib/gi18n.h>
#include <png.h>

#include "base/ls-error.h"

GBytes *
ls_png_encode (LsImage *image)
{
  gboolean mono = ls_image_get_kind (image) == LS_PIXELS_MONO;
  static const guint8 palette[] = { 0xff, 0x00 };
  png_image png = {
    .version = PNG_IMAGE_VERSION,
    .width = ls_image_get_width (image),
    .height = ls_image_get_height (image),
    .format = mono ? PNG_FORMAT_GRAY | PNG_FORMAT_FLAG_COLORMAP : PNG_FORMAT_RGB,
    .colormap_entries = mono ? sizeof palette : 0,
  };
  png_alloc_size_t length = PNG_IMAGE_PNG_SIZE_MAX (png);
  guint8 *data = g_malloc (length);

  /* With room for the worst case, only a lack of memory can fail. */
  if (!png_image_write_to_memory (&png, data, &length, FALSE, ls_image_get_data (image, NULL), 0,
                                  palette))
    g_error ("libpng: %s", png.message);
  return g_bytes_new_take (g_realloc (data, length), length);
}

static LsImage *
fail (png_image *png, GError **error)
{
  g_autofree char *reason = g_utf8_make_valid (png->message, -1);

  ls_fail (error, LS_ERROR_INPUT, _ ("This is not a sound PNG picture (%s)."), reason);
  return NULL;
}

LsImage *
ls_png_decode (const guint8 *data, gsize length, int width, int height, GError **error)
{
  png_image png = { .version = PNG_IMAGE_VERSION };
  g_autoptr (LsImage) image = NULL;
  g_autofree guint8 *rgba = NULL;
  guint8 *rgb;

  if (!png_image_begin_read_from_memory (&png, data, length))
    return fail (&png, error);
  if (png.width != (guint) width || png.height != (guint) height)
    {
      ls_fail (error, LS_ERROR_INPUT, _ ("The picture is %u×%u, and this controller needs %d×%d."),
               png.width, png.height, width, height);
      png_image_free (&png);
      return NULL;
    }
  png.format = PNG_FORMAT_RGBA;
  png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
  rgba = g_malloc ((gsize) width * height * 4);
  if (!png_image_finish_read (&png, NULL, rgba, 0, NULL))
    return fail (&png, error);

  image = ls_image_new (LS_PIXELS_COLOR, width, height);
  rgb = ls_image_get_data (image, NULL);
  for (int i = 0; i < width * height; i++)
    for (int channel = 0; channel < 3; channel++)
      rgb[i * 3 + channel] = rgba[i * 4 + channel] * rgba[i * 4 + 3] / 255;
  return g_steal_pointer (&image);
}
