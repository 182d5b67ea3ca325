#include "raster/paint/ls-transform.h"

#include "raster/paint/ls-draw.h"

static LsColor
read_transformed (LsImage *image, LsTransform transform, int x, int y)
{
  int last_x = ls_image_get_width (image) - 1, last_y = ls_image_get_height (image) - 1;

  switch (transform)
    {
    case LS_TRANSFORM_FLIP_HORIZONTAL:
      return ls_image_get_pixel (image, last_x - x, y);
    case LS_TRANSFORM_FLIP_VERTICAL:
      return ls_image_get_pixel (image, x, last_y - y);
    case LS_TRANSFORM_ROTATE_RIGHT:
      return ls_image_get_pixel (image, y, last_y - x);
    case LS_TRANSFORM_ROTATE_LEFT:
      return ls_image_get_pixel (image, last_x - y, x);
    case LS_TRANSFORM_INVERT:
    default:
      return ls_image_get_pixel (image, x, y) ^ LS_COLOR_WHITE;
    }
}

LsImage *
ls_transform (LsImage *image, LsTransform transform)
{
  gboolean turns = transform == LS_TRANSFORM_ROTATE_RIGHT || transform == LS_TRANSFORM_ROTATE_LEFT;
  int width = turns ? ls_image_get_height (image) : ls_image_get_width (image);
  int height = turns ? ls_image_get_width (image) : ls_image_get_height (image);
  LsImage *result = ls_image_new (ls_image_get_kind (image), width, height);

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      ls_image_set_pixel (result, x, y, read_transformed (image, transform, x, y));
  return result;
}

LsImage *
ls_transform_nudge (LsImage *image, int dx, int dy)
{
  int width = ls_image_get_width (image), height = ls_image_get_height (image);
  int x = (dx % width + width) % width, y = (dy % height + height) % height;
  LsImage *result = ls_image_copy (image);

  ls_draw_blit (result, image, x, y);
  ls_draw_blit (result, image, x - width, y);
  ls_draw_blit (result, image, x, y - height);
  ls_draw_blit (result, image, x - width, y - height);
  return result;
}

LsImage *
ls_transform_crop (LsImage *image, LsRect rect)
{
  LsImage *result = ls_image_new (ls_image_get_kind (image), rect.width, rect.height);

  ls_draw_blit (result, image, -rect.x, -rect.y);
  return result;
}

LsImage *
ls_transform_magnify (LsImage *image, int scale)
{
  return ls_transform_resize (image, ls_image_get_width (image) * scale,
                              ls_image_get_height (image) * scale);
}

LsImage *
ls_transform_resize (LsImage *image, int width, int height)
{
  int old_width = ls_image_get_width (image), old_height = ls_image_get_height (image);
  LsImage *result = ls_image_new (ls_image_get_kind (image), width, height);

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      ls_image_set_pixel (result, x, y,
                          ls_image_get_pixel (image, (2 * x + 1) * old_width / (2 * width),
                                              (2 * y + 1) * old_height / (2 * height)));
  return result;
}
