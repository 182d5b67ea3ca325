#include "app/editor/ls-canvas-paint.h"

#include <math.h>

#define MIN_GRID_SCALE 4

void
ls_canvas_paint_picture (cairo_t *cr, LsImage *picture, graphene_size_t cell)
{
  LsRect size = ls_draw_get_bounds (picture);
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, size.width, size.height);
  guint32 *pixels = (guint32 *) cairo_image_surface_get_data (surface);
  int stride = cairo_image_surface_get_stride (surface) / sizeof *pixels;

  for (int y = 0; y < size.height; y++)
    for (int x = 0; x < size.width; x++)
      pixels[y * stride + x] = ls_image_get_pixel (picture, x, y);
  cairo_surface_mark_dirty (surface);

  cairo_save (cr);
  cairo_scale (cr, cell.width, cell.height);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_rectangle (cr, 0, 0, size.width, size.height);
  cairo_fill (cr);
  cairo_restore (cr);
  cairo_surface_destroy (surface);
}

/* @rect on the screen. */
static LsRect
locate (LsRect rect, graphene_size_t cell)
{
  int x = (int) lroundf (rect.x * cell.width), y = (int) lroundf (rect.y * cell.height);

  return (LsRect){ x, y, (int) lroundf ((rect.x + rect.width) * cell.width) - x,
                   (int) lroundf ((rect.y + rect.height) * cell.height) - y };
}

static void
fill (cairo_t *cr, int x, int y, int width, int height)
{
  cairo_rectangle (cr, x, y, width, height);
  cairo_fill (cr);
}

void
ls_canvas_paint_grid (cairo_t *cr, LsImage *picture, graphene_size_t cell)
{
  LsRect size = ls_draw_get_bounds (picture), whole = locate (size, cell);

  if (MIN (cell.width, cell.height) < MIN_GRID_SCALE)
    return;
  /* Mid grey shows on both dark and lit pixels. */
  cairo_set_source_rgba (cr, 0.45, 0.45, 0.45, 0.3);
  for (int x = 1; x < size.width; x++)
    fill (cr, locate ((LsRect){ .x = x }, cell).x, 0, 1, whole.height);
  for (int y = 1; y < size.height; y++)
    fill (cr, 0, locate ((LsRect){ .y = y }, cell).y, whole.width, 1);
}

static void
add_rect (cairo_t *cr, LsRect rect, graphene_size_t cell, double inset)
{
  rect = locate (rect, cell);
  cairo_rectangle (cr, rect.x + inset, rect.y + inset, rect.width - 2 * inset,
                   rect.height - 2 * inset);
}

static void
stroke_rect (cairo_t *cr, LsRect rect, graphene_size_t cell, double inset, double grey)
{
  cairo_set_source_rgb (cr, grey, grey, grey);
  add_rect (cr, rect, cell, inset);
  cairo_stroke (cr);
}

void
ls_canvas_paint_marks (cairo_t *cr, LsImage *picture, const LsCanvasMarks *marks,
                       graphene_size_t cell)
{
  static const double dash = 4;
  LsRect size = ls_draw_get_bounds (picture), visible = marks->visible;
  LsRect whole = locate (size, cell), shown = locate (visible, cell);

  cairo_save (cr);
  cairo_set_line_width (cr, 1);
  stroke_rect (cr, size, cell, -0.5, 0.5);
  if (visible.width < size.width || visible.height < size.height)
    {
      cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
      cairo_set_source_rgba (cr, 0.4, 0.4, 0.4, 0.6);
      add_rect (cr, size, cell, 0);
      add_rect (cr, visible, cell, 0);
      cairo_fill (cr);
      stroke_rect (cr, visible, cell, -0.5, 0.8);
    }

  cairo_set_source_rgba (cr, 0.21, 0.52, 0.89, 0.9);
  if (marks->mirror_x)
    fill (cr, shown.x + shown.width / 2 - 1, -4, 2, whole.height + 8);
  if (marks->mirror_y)
    fill (cr, -4, shown.y + shown.height / 2 - 1, whole.width + 8, 2);

  /* Black beside white, so that they show on any colour. */
  if (marks->cursor.width > 0)
    {
      stroke_rect (cr, marks->cursor, cell, -0.5, 0);
      stroke_rect (cr, marks->cursor, cell, 0.5, 1);
    }
  if (marks->selection.width > 0)
    {
      cairo_set_line_width (cr, 2);
      stroke_rect (cr, marks->selection, cell, 0, 1);
      cairo_set_dash (cr, &dash, 1, 0);
      stroke_rect (cr, marks->selection, cell, 0, 0);
    }
  cairo_restore (cr);
}
