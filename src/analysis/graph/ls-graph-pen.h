/* The colours, shapes and lettering that the graph is drawn with. */
#pragma once

#include <pango/pangocairo.h>

#include "analysis/graph/ls-graph-layout.h"

typedef struct
{
  LsColor card, outline, text, faint_text;
  LsColor route, faint_route, label, label_text, timer;
  LsColor accent, warning, current;
} LsGraphPalette;

typedef enum
{
  LS_SIGN_HOME,
  LS_SIGN_RETURN,
  LS_SIGN_CLOCK,
  LS_SIGN_TOGGLE,
  LS_SIGN_WARNING,
} LsSign;

typedef struct
{
  cairo_t *cr;
  const LsGraphPalette *palette;
  PangoLayout *text;
  double unit;
  double zoom; /* 0 where the target has no pixels */
} LsGraphPen;

LsGraphPen ls_graph_pen_new (cairo_t *cr, gboolean dark, double unit, double zoom);
void ls_graph_pen_clear (LsGraphPen *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LsGraphPen, ls_graph_pen_clear)

/* Widths, radii and font sizes are in units. */
void ls_graph_pen_set_color (LsGraphPen *self, LsColor color, double alpha);
void ls_graph_pen_set_line (LsGraphPen *self, double width, gboolean dashed);
void ls_graph_pen_add_box (LsGraphPen *self, LsBox box, double radius);

/* These draw in the present colour. Text is one line, cut short where it is wider than @box. */
void ls_graph_pen_draw_text (LsGraphPen *self, const char *text, LsBox box, double size,
                             gboolean bold, PangoAlignment alignment);
void ls_graph_pen_draw_sign (LsGraphPen *self, LsSign sign, LsSpot center, double size);
void ls_graph_pen_draw_arrow (LsGraphPen *self, const LsSpot *points, guint n_points);
