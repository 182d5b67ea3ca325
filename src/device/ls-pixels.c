#include "device/ls-pixels.h"

#include "base/ls-color.h"
#include "device/ls-storage.h"

#define COLOR_PIXEL_SIZE 2

LsRegion
ls_pixels_get_region (const LsController *controller, const LsDisplay *display)
{
  return ls_display_is_like (display, ls_controller_get_main_display (controller))
             ? LS_REGION_IMAGES
             : LS_REGION_OTHER_IMAGES;
}

const LsDisplay *
ls_pixels_get_display (const LsController *controller, LsRegion region)
{
  if (region == LS_REGION_IMAGES)
    return ls_controller_get_main_display (controller);
  return region == LS_REGION_OTHER_IMAGES ? ls_controller_get_other_display (controller) : NULL;
}

static gsize
get_stride (const LsDisplay *display)
{
  if (display->pixels == LS_PIXELS_COLOR)
    return display->width * COLOR_PIXEL_SIZE;
  return (display->width + 7) / 8;
}

gsize
ls_pixels_get_size (const LsDisplay *display)
{
  return get_stride (display) * display->height;
}

static gboolean
is_mirrored (LsMemory *memory)
{
  const LsStorage *storage = ls_memory_get_controller (memory)->storage;

  return storage->is_mirrored != NULL && storage->is_mirrored (memory);
}

gboolean
ls_pixels_are_swapped (LsMemory *self)
{
  const LsStorage *storage = ls_memory_get_controller (self)->storage;

  return storage->is_swapped != NULL && storage->is_swapped (self);
}

static guint16
order_bytes (guint16 pixel, gboolean swapped)
{
  return swapped ? GUINT16_SWAP_LE_BE (pixel) : pixel;
}

/* @image itself if it has the display's kind and size; else its top left corner. */
static LsImage *
conform (const LsDisplay *display, LsImage *image)
{
  if (ls_display_takes (display, image))
    return g_object_ref (image);

  LsImage *corner = ls_display_new_image (display);
  for (int y = 0; y < display->height; y++)
    for (int x = 0; x < display->width; x++)
      ls_image_set_pixel (corner, x, y, ls_image_get_pixel (image, x, y));
  return corner;
}

GBytes *
ls_pixels_pack (LsMemory *self, LsImage *image)
{
  const LsDisplay *display = ls_controller_find_display (ls_memory_get_controller (self), image);
  g_autoptr (LsImage) source = conform (display, image);
  gsize length;
  const guint8 *pixel = ls_image_get_data (source, &length);
  gsize size = ls_pixels_get_size (display);
  guint8 *data = g_malloc0 (size);

  if (display->pixels == LS_PIXELS_COLOR)
    {
      gboolean swapped = ls_pixels_are_swapped (self);

      for (gsize i = 0; i < size; i += COLOR_PIXEL_SIZE, pixel += 3)
        ls_byte_write_word (
            data + i, order_bytes (ls_color_to_bgr565 (ls_color_rgb (pixel[0], pixel[1], pixel[2])),
                                   swapped));
      return g_bytes_new_take (data, size);
    }

  gboolean mirrored = is_mirrored (self);
  gsize stride = get_stride (display);
  int width = display->width;

  for (guint8 *row = data; row < data + size; row += stride, pixel += width)
    for (int x = 0; x < width; x++)
      row[x / 8] |= (pixel[mirrored ? width - 1 - x : x] != 0) << (7 - x % 8);
  return g_bytes_new_take (data, size);
}

LsImage *
ls_pixels_unpack (LsMemory *self, const LsDisplay *display, const guint8 *data, gsize length)
{
  LsImage *image = ls_display_new_image (display);
  gsize size;
  guint8 *pixel = ls_image_get_data (image, &size);

  length = MIN (length, ls_pixels_get_size (display));
  if (display->pixels == LS_PIXELS_COLOR)
    {
      gboolean swapped = ls_pixels_are_swapped (self);

      for (gsize i = 0; i + COLOR_PIXEL_SIZE <= length; i += COLOR_PIXEL_SIZE)
        {
          LsColor color =
              ls_color_from_bgr565 (order_bytes (ls_byte_read_word (data + i), swapped));

          *pixel++ = ls_color_red (color);
          *pixel++ = ls_color_green (color);
          *pixel++ = ls_color_blue (color);
        }
      return image;
    }

  gboolean mirrored = is_mirrored (self);
  gsize stride = get_stride (display);
  int width = display->width;

  for (gsize row = 0; row + stride <= length; row += stride, pixel += width)
    for (int x = 0; x < width; x++)
      pixel[mirrored ? width - 1 - x : x] = data[row + x / 8] >> (7 - x % 8) & 1;
  return image;
}

LsRegion
ls_pixels_get_font_region (const LsController *self, const LsFontSlot *slot)
{
  return slot == &self->fonts[0] ? LS_REGION_SMALL_FONT : LS_REGION_LARGE_FONT;
}

GBytes *
ls_pixels_pack_glyph (const LsFontSlot *slot, LsImage *image)
{
  guint8 *rows = g_malloc0 (slot->height);

  for (int y = 0; y < slot->height; y++)
    for (int x = 0; x < slot->width; x++)
      if (ls_image_get_pixel (image, x, y) == LS_COLOR_BLACK)
        rows[y] |= 1 << (slot->first_bit - x);
  return g_bytes_new_take (rows, slot->height);
}

LsImage *
ls_pixels_unpack_glyph (const LsFontSlot *slot, const guint8 *rows, gsize length)
{
  LsImage *image = ls_image_new (LS_PIXELS_MONO, slot->width, slot->height);

  for (int y = 0; y < slot->height && (gsize) y < length; y++)
    for (int x = 0; x < slot->width; x++)
      if (rows[y] >> (slot->first_bit - x) & 1)
        ls_image_set_pixel (image, x, y, LS_COLOR_BLACK);
  return image;
}
