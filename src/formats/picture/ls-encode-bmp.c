#include "formats/picture/ls-encode-bmp.h"

#define HEADERS_SIZE 54
#define INFO_HEADER_SIZE 40
#define MONO_PALETTE_SIZE 8
#define PIXELS_PER_METRE 3780 /* 96 dpi */

static guint8 *
put (guint8 *at, guint32 value, int n_bytes)
{
  for (int i = 0; i < n_bytes; i++)
    *at++ = value >> 8 * i & 0xff;
  return at;
}

GBytes *
ls_encode_bmp (LsImage *image)
{
  gboolean mono = ls_image_get_kind (image) == LS_PIXELS_MONO;
  int width = ls_image_get_width (image), height = ls_image_get_height (image);
  guint depth = mono ? 1 : 24, stride = (width * depth + 31) / 32 * 4;
  guint offset = HEADERS_SIZE + (mono ? MONO_PALETTE_SIZE : 0), size = offset + stride * height;
  guint8 *data = g_malloc0 (size), *at = data;

  at = put (at, 'B' | 'M' << 8, 2);
  at = put (at, size, 4) + 4;
  at = put (at, offset, 4);
  at = put (at, INFO_HEADER_SIZE, 4);
  at = put (at, width, 4);
  at = put (at, height, 4);
  at = put (at, 1, 2); /* planes */
  at = put (at, depth, 2) + 4;
  at = put (at, stride * height, 4);
  at = put (at, PIXELS_PER_METRE, 4);
  put (at, PIXELS_PER_METRE, 4);
  if (mono)
    put (data + HEADERS_SIZE + 4, LS_COLOR_WHITE, 4);

  for (int y = 0; y < height; y++)
    {
      guint8 *row = data + offset + (height - 1 - y) * stride;

      for (int x = 0; x < width; x++)
        if (!mono)
          put (row + 3 * x, ls_image_get_pixel (image, x, y), 3);
        else if (ls_image_get_pixel (image, x, y) == LS_COLOR_WHITE)
          row[x / 8] |= 0x80 >> x % 8;
    }
  return g_bytes_new_take (data, size);
}
