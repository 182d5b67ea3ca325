#include "app/editor/ls-canvas-paint.h"

#define MIN_GRID_SCALE 4

void
ls_canvas_paint_picture (cairo_t *cr, LsImage *picture, int scale)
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
  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_rectangle (cr, 0, 0, size.width, size.height);
  cairo_fill (cr);
  cairo_restore (cr);
  cairo_surface_destroy (surface);
}

static void
fill (cairo_t *cr, int x, int y, int width, int height)
{
  cairo_rectangle (cr, x, y, width, height);
  cairo_fill (cr);
}

void
ls_canvas_paint_grid (cairo_t *cr, LsImage *picture, int scale)
{
  LsRect size = ls_draw_get_bounds (picture);

  if (scale < MIN_GRID_SCALE)
    return;
  /* Mid grey shows on both dark and lit pixels. */
  cairo_set_source_rgba (cr, 0.45, 0.45, 0.45, 0.3);
  for (int x = 1; x < size.width; x++)
    fill (cr, x * scale, 0, 1, size.height * scale);
  for (int y = 1; y < size.height; y++)
    fill (cr, 0, y * scale, size.width * scale, 1);
}

static void
add_rect (cairo_t *cr, LsRect rect, int scale, double inset)
{
  cairo_rectangle (cr, rect.x * scale + inset, rect.y * scale + inset,
                   rect.width * scale - 2 * inset, rect.height * scale - 2 * inset);
}

static void
stroke_rect (cairo_t *cr, LsRect rect, int scale, double inset, double grey)
{
  cairo_set_source_rgb (cr, grey, grey, grey);
  add_rect (cr, rect, scale, inset);
  cairo_stroke (cr);
}

void
ls_canvas_paint_marks (cairo_t *cr, LsImage *picture, const LsCanvasMarks *marks, int scale)
{
  static const double dash = 4;
  LsRect size = ls_draw_get_bounds (picture), visible = marks->visible;

  cairo_save (cr);
  cairo_set_line_width (cr, 1);
  stroke_rect (cr, size, scale, -0.5, 0.5);
  if (visible.width < size.width || visible.height < size.height)
    {
      cairo_set_fill_rule (cr, CAIRO_FILL_RULE_EVEN_ODD);
      cairo_set_source_rgba (cr, 0.4, 0.4, 0.4, 0.6);
      add_rect (cr, size, scale, 0);
      add_rect (cr, visible, scale, 0);
      cairo_fill (cr);
      stroke_rect (cr, visible, scale, -0.5, 0.8);
    }

  cairo_set_source_rgba (cr, 0.21, 0.52, 0.89, 0.9);
  if (marks->mirror_x)
    fill (cr, (2 * visible.x + visible.width) * scale / 2 - 1, -4, 2, size.height * scale + 8);
  if (marks->mirror_y)
    fill (cr, -4, (2 * visible.y + visible.height) * scale / 2 - 1, size.width * scale + 8, 2);

  /* Black beside white, so that they show on any colour. */
  if (marks->cursor.width > 0)
    {
      stroke_rect (cr, marks->cursor, scale, -0.5, 0);
      stroke_rect (cr, marks->cursor, scale, 0.5, 1);
    }
  if (marks->selection.width > 0)
    {
      cairo_set_line_width (cr, 2);
      stroke_rect (cr, marks->selection, scale, 0, 1);
      cairo_set_dash (cr, &dash, 1, 0);
      stroke_rect (cr, marks->selection, scale, 0, 0);
    }
  cairo_restore (cr);
}
