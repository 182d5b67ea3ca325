#include "raster/paint/ls-draw.h"

LsRect
ls_draw_get_bounds (LsImage *image)
{
  return (LsRect){ 0, 0, ls_image_get_width (image), ls_image_get_height (image) };
}

LsRect
ls_draw_get_ink_bounds (LsImage *image)
{
  LsRect all = ls_draw_get_bounds (image);
  LsColor paper = ls_image_get_paper (image);
  LsPoint first = { G_MAXINT, G_MAXINT }, last = { -1, -1 };

  for (int y = 0; y < all.height; y++)
    for (int x = 0; x < all.width; x++)
      if (ls_image_get_pixel (image, x, y) != paper)
        {
          first = (LsPoint){ MIN (first.x, x), MIN (first.y, y) };
          last = (LsPoint){ MAX (last.x, x), y };
        }
  return last.x < 0 ? (LsRect){ 0 } : ls_rect_from_corners (first, last);
}

/* How far along @distance step @i of @steps is, to the nearest pixel. */
static int
share (int distance, int i, int steps)
{
  int covered = ((gint64) 2 * ABS (distance) * i + steps) / ((gint64) 2 * steps);

  return distance < 0 ? -covered : covered;
}

void
ls_draw_line (LsImage *image, LsPoint from, LsPoint to, LsColor color)
{
  gboolean forwards = from.x < to.x || (from.x == to.x && from.y <= to.y);
  LsPoint start = forwards ? from : to, end = forwards ? to : from;
  int dx = end.x - start.x, dy = end.y - start.y;
  int steps = MAX (MAX (dx, ABS (dy)), 1);

  for (int i = 0; i <= steps; i++)
    ls_image_set_pixel (image, start.x + share (dx, i, steps), start.y + share (dy, i, steps),
                        color);
}

typedef gboolean (*InsideFunc) (LsRect rect, LsPoint point);

/* A shape's outline is those of its pixels that have a neighbour outside it. */
static void
draw_shape (LsImage *image, LsRect rect, InsideFunc inside, LsColor color, gboolean filled)
{
  LsRect shown = ls_rect_intersect (rect, ls_draw_get_bounds (image));

  for (int y = shown.y; y < shown.y + shown.height; y++)
    for (int x = shown.x; x < shown.x + shown.width; x++)
      if (inside (rect, (LsPoint){ x, y })
          && (filled || !inside (rect, (LsPoint){ x - 1, y })
              || !inside (rect, (LsPoint){ x + 1, y }) || !inside (rect, (LsPoint){ x, y - 1 })
              || !inside (rect, (LsPoint){ x, y + 1 })))
        ls_image_set_pixel (image, x, y, color);
}

void
ls_draw_rectangle (LsImage *image, LsRect rect, LsColor color, gboolean filled)
{
  draw_shape (image, rect, ls_rect_contains, color, filled);
}

static gboolean
ellipse_contains (LsRect rect, LsPoint point)
{
  /* In half pixels from the centre. The radii fall a little short of the box, which keeps small
   * circles from looking square. */
  int dx = ABS (2 * (point.x - rect.x) + 1 - rect.width);
  int dy = ABS (2 * (point.y - rect.y) + 1 - rect.height);
  double u = dx / (rect.width - 0.25), v = dy / (rect.height - 0.25);

  /* The middle rows and columns always count, so that a thin ellipse reaches its ends. */
  return ls_rect_contains (rect, point) && (dx <= 1 || dy <= 1 || u * u + v * v <= 1);
}

void
ls_draw_ellipse (LsImage *image, LsRect rect, LsColor color, gboolean filled)
{
  draw_shape (image, rect, ellipse_contains, color, filled);
}

void
ls_draw_flood (LsImage *image, LsPoint start, LsColor color)
{
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (LsPoint));
  LsRect bounds = ls_draw_get_bounds (image);
  LsColor old = ls_image_get_pixel (image, start.x, start.y);

  g_array_append_val (pending, start);
  while (pending->len > 0)
    {
      LsPoint at = g_array_index (pending, LsPoint, pending->len - 1);
      LsPoint around[] = {
        { at.x - 1, at.y }, { at.x + 1, at.y }, { at.x, at.y - 1 }, { at.x, at.y + 1 }
      };

      g_array_set_size (pending, pending->len - 1);
      if (!ls_rect_contains (bounds, at) || ls_image_get_pixel (image, at.x, at.y) != old)
        continue;
      ls_image_set_pixel (image, at.x, at.y, color);
      /* Read back, since a mono image rounds the colour, perhaps to the old one. */
      if (ls_image_get_pixel (image, at.x, at.y) == old)
        return;
      g_array_append_vals (pending, around, G_N_ELEMENTS (around));
    }
}

static void
copy_pixels (LsImage *image, LsImage *source, int left, int top, gboolean with_paper,
             const LsColor *color)
{
  LsRect placed = { left, top, ls_image_get_width (source), ls_image_get_height (source) };
  LsRect shown = ls_rect_intersect (placed, ls_draw_get_bounds (image));
  LsColor paper = ls_image_get_paper (source);

  for (int y = shown.y; y < shown.y + shown.height; y++)
    for (int x = shown.x; x < shown.x + shown.width; x++)
      {
        LsColor pixel = ls_image_get_pixel (source, x - left, y - top);

        if (with_paper || pixel != paper)
          ls_image_set_pixel (image, x, y, color != NULL ? *color : pixel);
      }
}

void
ls_draw_blit (LsImage *image, LsImage *source, int x, int y)
{
  copy_pixels (image, source, x, y, TRUE, NULL);
}

void
ls_draw_overlay (LsImage *image, LsImage *source, int x, int y)
{
  copy_pixels (image, source, x, y, FALSE, NULL);
}

void
ls_draw_stamp (LsImage *image, LsImage *source, int x, int y, LsColor color)
{
  copy_pixels (image, source, x, y, FALSE, &color);
}
