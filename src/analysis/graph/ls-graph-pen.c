#include "analysis/graph/ls-graph-pen.h"

#include <math.h>

#include "base/ls-color.h"
#include "raster/paint/ls-system-font.h"

#define ARROW_LENGTH 9.0
#define SMALLEST_TEXT_IN_PIXELS 3.5

static const LsGraphPalette light_palette = {
  .card = 0xffffff,
  .outline = 0xcfcfd4,
  .text = 0x2e2e33,
  .faint_text = 0x66666e,
  .route = 0x5e5c64,
  .faint_route = 0x9a99a0,
  .label = 0x4a4850,
  .label_text = 0xffffff,
  .timer = 0x813d9c,
  .accent = 0x1c71d8,
  .warning = 0xc64600,
  .current = 0x1b8553,
};

static const LsGraphPalette dark_palette = {
  .card = 0x3a3a3e,
  .outline = 0x58585e,
  .text = 0xffffff,
  .faint_text = 0xc0bfc4,
  .route = 0xc0bfc4,
  .faint_route = 0x84838a,
  .label = 0xdedde0,
  .label_text = 0x1e1e22,
  .timer = 0xdc8add,
  .accent = 0x78aeed,
  .warning = 0xffa348,
  .current = 0x57e389,
};

static PangoLayout *
new_layout (cairo_t *cr)
{
  ls_system_font_init ();
  return pango_cairo_create_layout (cr);
}

LsGraphPen
ls_graph_pen_new (cairo_t *cr, gboolean dark, double unit, double zoom)
{
  LsGraphPen self = { cr, dark ? &dark_palette : &light_palette, new_layout (cr), unit, zoom };
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Text must take the same room at every zoom. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (pango_layout_get_context (self.text), options);
  pango_context_set_round_glyph_positions (pango_layout_get_context (self.text), FALSE);
  cairo_font_options_destroy (options);
  pango_layout_set_single_paragraph_mode (self.text, TRUE);
  pango_layout_set_auto_dir (self.text, FALSE);

  cairo_save (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  return self;
}

void
ls_graph_pen_clear (LsGraphPen *self)
{
  cairo_restore (self->cr);
  g_clear_object (&self->text);
}

void
ls_graph_pen_set_color (LsGraphPen *self, LsColor color, double alpha)
{
  cairo_set_source_rgba (self->cr, ls_color_red (color) / 255.0, ls_color_green (color) / 255.0,
                         ls_color_blue (color) / 255.0, alpha);
}

void
ls_graph_pen_set_line (LsGraphPen *self, double width, gboolean dashed)
{
  double dashes[] = { 4 * self->unit, 4 * self->unit };

  cairo_set_line_width (self->cr, MAX (width * self->unit, self->zoom > 0 ? 0.8 / self->zoom : 0));
  cairo_set_dash (self->cr, dashes, dashed ? G_N_ELEMENTS (dashes) : 0, 0);
}

void
ls_graph_pen_add_box (LsGraphPen *self, LsBox box, double radius)
{
  double r = MIN (radius * self->unit, MIN (box.width, box.height) / 2);

  cairo_new_sub_path (self->cr);
  cairo_arc (self->cr, box.x + box.width - r, box.y + r, r, -G_PI_2, 0);
  cairo_arc (self->cr, box.x + box.width - r, box.y + box.height - r, r, 0, G_PI_2);
  cairo_arc (self->cr, box.x + r, box.y + box.height - r, r, G_PI_2, G_PI);
  cairo_arc (self->cr, box.x + r, box.y + r, r, G_PI, 3 * G_PI_2);
  cairo_close_path (self->cr);
}

void
ls_graph_pen_draw_text (LsGraphPen *self, const char *text, LsBox box, double size, gboolean bold,
                        PangoAlignment alignment)
{
  PangoFontDescription *font;
  int height;

  if (self->zoom > 0 && size * self->unit * self->zoom < SMALLEST_TEXT_IN_PIXELS)
    return;
  font = pango_font_description_from_string (bold ? "Cantarell,Sans Bold" : "Cantarell,Sans");
  pango_font_description_set_absolute_size (font, size * self->unit * PANGO_SCALE);
  pango_layout_set_font_description (self->text, font);
  pango_font_description_free (font);
  pango_layout_set_text (self->text, text, -1);
  pango_layout_set_width (self->text, box.width * PANGO_SCALE);
  pango_layout_set_ellipsize (self->text, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment (self->text, alignment);
  pango_layout_get_size (self->text, NULL, &height);
  cairo_move_to (self->cr, box.x, box.y + (box.height - (double) height / PANGO_SCALE) / 2);
  pango_cairo_show_layout (self->cr, self->text);
  cairo_new_path (self->cr);
}

static void
add_lines (cairo_t *cr, const LsSpot *points, guint n_points)
{
  cairo_new_sub_path (cr);
  for (guint i = 0; i < n_points; i++)
    cairo_line_to (cr, points[i].x, points[i].y);
}

#define ADD_LINES(cr, ...)                                                                         \
  add_lines (cr, (LsSpot[]){ __VA_ARGS__ }, sizeof (LsSpot[]){ __VA_ARGS__ } / sizeof (LsSpot))

/* Signs are drawn, not set in type, because no font can be relied on to have them. */
void
ls_graph_pen_draw_sign (LsGraphPen *self, LsSign sign, LsSpot center, double size)
{
  cairo_t *cr = self->cr;

  cairo_save (cr);
  cairo_translate (cr, center.x, center.y);
  cairo_scale (cr, size * self->unit / 12, size * self->unit / 12);
  cairo_set_dash (cr, NULL, 0, 0);
  cairo_set_line_width (cr, 1.6);
  switch (sign)
    {
    case LS_SIGN_HOME:
      ADD_LINES (cr, { 0, -6 }, { 6.5, 0 }, { 4.5, 0 }, { 4.5, 5.5 }, { 1.3, 5.5 }, { 1.3, 1.5 },
                 { -1.3, 1.5 }, { -1.3, 5.5 }, { -4.5, 5.5 }, { -4.5, 0 }, { -6.5, 0 });
      cairo_fill (cr);
      break;
    case LS_SIGN_RETURN:
      ADD_LINES (cr, { -2, -5 }, { -5, -2 }, { -2, 1 });
      cairo_move_to (cr, -5, -2);
      cairo_arc (cr, 1.5, 1.5, 3.5, -G_PI_2, G_PI_2);
      cairo_line_to (cr, -1, 5);
      break;
    case LS_SIGN_CLOCK:
      cairo_arc (cr, 0, 0, 5.2, 0, 2 * G_PI);
      ADD_LINES (cr, { 0, -2.8 }, { 0, 0 }, { 2.2, 1.4 });
      break;
    case LS_SIGN_TOGGLE:
      cairo_arc (cr, 0, 0, 4.2, 0.1 * G_PI, 1.7 * G_PI);
      ADD_LINES (cr, { 4.2, -5.2 }, { 4.2, -1.8 }, { 0.8, -1.8 });
      break;
    case LS_SIGN_WARNING:
      ADD_LINES (cr, { 0, -5.5 }, { 6, 5 }, { -6, 5 }, { 0, -5.5 });
      ADD_LINES (cr, { 0, -1.4 }, { 0, 0.8 });
      ADD_LINES (cr, { 0, 2.9 }, { 0, 3 });
      break;
    }
  cairo_stroke (cr);
  cairo_restore (cr);
}

void
ls_graph_pen_draw_arrow (LsGraphPen *self, const LsSpot *points, guint n_points)
{
  LsSpot tip = points[n_points - 1], before = points[n_points - 2];
  double angle = atan2 (tip.y - before.y, tip.x - before.x), length = ARROW_LENGTH * self->unit;
  double dx = cos (angle) * length, dy = sin (angle) * length;

  add_lines (self->cr, points, n_points - 1);
  cairo_line_to (self->cr, tip.x - dx * 0.8, tip.y - dy * 0.8);
  cairo_stroke (self->cr);
  ADD_LINES (self->cr, tip, { tip.x - dx - dy / 2, tip.y - dy + dx / 2 },
             { tip.x - dx + dy / 2, tip.y - dy - dx / 2 });
  cairo_fill (self->cr);
}
