#include "raster/paint/ls-stamp.h"

#define FAINT 64

LsStamp *
ls_stamp_new (LsRect rect)
{
  LsStamp *self;

  rect.width = MAX (rect.width, 0);
  rect.height = MAX (rect.height, 0);
  self = g_malloc0 (sizeof *self + (gsize) rect.width * rect.height);
  self->rect = rect;
  return self;
}

LsStamp *
ls_stamp_new_from_image (LsImage *image, LsPoint at)
{
  LsStamp *self = ls_stamp_new (
      (LsRect){ at.x, at.y, ls_image_get_width (image), ls_image_get_height (image) });
  gsize length;
  const guint8 *pixels = ls_image_get_data (image, &length);

  for (gsize i = 0; i < length; i++)
    self->cover[i] = pixels[i] != 0 ? G_MAXUINT8 : 0;
  return self;
}

LsRect
ls_stamp_get_ink_bounds (const LsStamp *self)
{
  LsPoint first = { G_MAXINT, G_MAXINT }, last = { -1, -1 };
  const guint8 *cover = self->cover;

  for (int y = 0; y < self->rect.height; y++)
    for (int x = 0; x < self->rect.width; x++)
      if (*cover++ > FAINT)
        {
          first = (LsPoint){ MIN (first.x, x), MIN (first.y, y) };
          last = (LsPoint){ MAX (last.x, x), y };
        }
  if (last.y < 0)
    return (LsRect){ 0 };
  return (LsRect){ self->rect.x + first.x, self->rect.y + first.y, last.x - first.x + 1,
                   last.y - first.y + 1 };
}

void
ls_stamp_lay (const LsStamp *self, const LsLayers *layers, LsPoint at, gboolean inverse)
{
  LsRect whole = { at.x + self->rect.x, at.y + self->rect.y, self->rect.width, self->rect.height };
  LsRect part = ls_rect_intersect (whole, layers->clip);

  for (int y = part.y; y < part.y + part.height; y++)
    for (int x = part.x; x < part.x + part.width; x++)
      {
        guint cover = self->cover[(y - whole.y) * whole.width + x - whole.x], ink = G_MAXUINT8;
        int i = y * layers->stride + x;

        if (cover == 0)
          continue;
        if (layers->coverage != NULL)
          {
            ink = (layers->coverage[i] * (G_MAXUINT8 - cover) + 127) / G_MAXUINT8
                  + (inverse ? 0 : cover);
            layers->coverage[i] = ink;
          }
        layers->mask[i] = inverse || (layers->mask[i] == LS_MASK_PAPER && ink < G_MAXUINT8)
                              ? LS_MASK_PAPER
                              : LS_MASK_INK;
      }
}
