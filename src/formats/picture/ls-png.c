#include "formats/picture/ls-png.h"

#include <glib/gi18n.h>
#include <png.h>

#include "base/ls-error.h"
#include "formats/picture/ls-picture-private.h"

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
fail_unsound (GError **error)
{
  ls_error_set (error, LS_ERROR_INPUT, _ ("This is not a sound PNG picture. Encode it again."));
  return NULL;
}

gboolean
ls_png_measure (const guint8 *data, gsize length, guint32 *width, guint32 *height)
{
  return ls_picture_measure_png (data, length, width, height);
}

LsImage *
ls_png_decode (const guint8 *data, gsize length, int width, int height, GError **error)
{
  g_autoptr (LsPicture) picture = ls_picture_new ();
  guint32 own_width, own_height;

  if (!ls_picture_measure_png (data, length, &own_width, &own_height))
    return fail_unsound (error);
  if (own_width != (guint32) width || own_height != (guint32) height)
    {
      ls_error_set (error, LS_ERROR_INPUT,
                    _ ("The picture is %u×%u, and this controller needs %d×%d."), own_width,
                    own_height, width, height);
      return NULL;
    }
  if (!ls_picture_decode_png (picture, data, length, NULL))
    return fail_unsound (error);

  LsImage *image = ls_image_new (LS_PIXELS_COLOR, width, height);
  guint8 *rgb = ls_image_get_data (image, NULL);
  /* Rows of four-byte pixels have no padding. */
  const guint8 *rgba = gdk_pixbuf_read_pixels (picture->frames->pdata[0]);

  for (int i = 0; i < width * height; i++)
    for (int channel = 0; channel < 3; channel++)
      rgb[i * 3 + channel] = rgba[i * 4 + channel] * rgba[i * 4 + 3] / 255;
  return image;
}
