/* Draws a layout with Cairo, for the window and for files alike. */
#pragma once

#include <cairo.h>

#include "analysis/graph/ls-graph-layout.h"

/* What to stress. Start from LS_GRAPH_LOOK_PLAIN. */
typedef struct
{
  gboolean dark;
  LsGraphHit selected, hovered;
  guint current;            /* the node that the simulator is on */
  const int *current_pages; /* what that node shows just now; may be NULL */
  const gboolean *matches;  /* per node; the others fade. May be NULL */
  gboolean is_linking;      /* a new edge is being drawn between these two points */
  LsSpot link_from, link_to;
} LsGraphLook;

#define LS_GRAPH_LOOK_PLAIN                                                                        \
  ((LsGraphLook){                                                                                  \
      .selected = LS_GRAPH_NO_HIT, .hovered = LS_GRAPH_NO_HIT, .current = LS_GRAPH_NONE })

/* Keeps the pictures of the switches from one drawing to the next. It belongs to one thread. */
typedef struct _LsGraphPainter LsGraphPainter;

LsGraphPainter *ls_graph_painter_new (void);
void ls_graph_painter_free (LsGraphPainter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LsGraphPainter, ls_graph_painter_free)

/* Draws at the origin, with no background. @zoom is the device pixels to a unit of the layout,
 * which
 * @cr is already scaled for; 0 is for a target without pixels, such as SVG or PDF. */
void ls_graph_painter_draw (LsGraphPainter *self, cairo_t *cr, LsGraphLayout *layout,
                            const LsGraphLook *look, double zoom);

/* For paper: the layout, and its note below it, centred in the room at the origin. It is made
 * smaller where it must be, and never larger. @zoom is as above. */
void ls_graph_painter_draw_figure (cairo_t *cr, LsGraphLayout *layout, double width, double height,
                                   double zoom);
/* The room in which the figure is at its natural size. */
void ls_graph_painter_measure_figure (LsGraphLayout *layout, double *width, double *height);
