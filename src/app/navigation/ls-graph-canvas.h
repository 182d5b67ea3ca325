/* Shows a layout, and lets the user pan, zoom, select and draw links. It edits nothing itself.
 *
 * Signals, all caused by the user:
 *   "selected"
 *   "activated"                        a double click, or Enter
 *   "linked" (node, sw, target, trigger)
 * and "resized". */
#pragma once

#include <gtk/gtk.h>

#include "analysis/graph/ls-graph-layout.h"

#define LS_TYPE_GRAPH_CANVAS (ls_graph_canvas_get_type ())
G_DECLARE_FINAL_TYPE (LsGraphCanvas, ls_graph_canvas, LS, GRAPH_CANVAS, GtkWidget)

/* With a layout of another graph, the selection and the current node are dropped. */
void ls_graph_canvas_set_layout (LsGraphCanvas *self, LsGraphLayout *layout);
/* Both are NULL until there is a layout. */
LsGraphLayout *ls_graph_canvas_get_layout (LsGraphCanvas *self);
LsGraph *ls_graph_canvas_get_graph (LsGraphCanvas *self);

void ls_graph_canvas_set_editable (LsGraphCanvas *self, gboolean editable);

LsGraphHit ls_graph_canvas_get_selection (LsGraphCanvas *self);
void ls_graph_canvas_set_selection (LsGraphCanvas *self, LsGraphHit selection);
/* Marks the node that the simulator is on, showing these LS_MAX_SWITCHES pages on it. */
void ls_graph_canvas_set_current (LsGraphCanvas *self, guint node, const int *pages);
guint ls_graph_canvas_get_current (LsGraphCanvas *self);
/* Fades the nodes that do not match; "" for none. */
void ls_graph_canvas_set_search (LsGraphCanvas *self, const char *text);

/* In steps; the middle of the view stays. */
void ls_graph_canvas_zoom (LsGraphCanvas *self, int steps);
/* Shows all, and goes on doing so until the user pans or zooms. */
void ls_graph_canvas_fit (LsGraphCanvas *self);
/* Pans as little as will bring the node into view. */
void ls_graph_canvas_reveal (LsGraphCanvas *self, guint node);

/* From the layout's coordinates to the widget's. */
LsSpot ls_graph_canvas_to_widget (LsGraphCanvas *self, LsSpot point);
/* Plain text, or NULL for no hit. */
char *ls_graph_canvas_describe (LsGraphCanvas *self, LsGraphHit hit);
