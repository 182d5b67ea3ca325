#pragma once

#include "analysis/graph/ls-graph-painter.h"
#include "app/navigation/ls-graph-canvas.h"

typedef enum
{
  LS_DRAG_NONE,
  LS_DRAG_UNDECIDED,
  LS_DRAG_PAN,
  LS_DRAG_LINK
} LsDragKind;

struct _LsGraphCanvas
{
  GtkWidget parent_instance;

  LsGraphLayout *layout;
  LsGraphPainter *painter;
  LsGraphLook look;
  int current_pages[LS_MAX_SWITCHES];
  char *search;
  gboolean *matches;
  gboolean is_editable;

  LsSpot origin; /* of the layout, in the widget */
  double zoom;
  gboolean is_fitted;

  LsDragKind drag;
  LsSpot drag_origin;
  LsSpot pointer;
  double zoom_rest; /* scrolling that has not yet added up to a step */
  LsGraphHit link_source;
  LsTrigger link_trigger;
};

void ls_graph_canvas_add_controllers (LsGraphCanvas *self);

void ls_graph_canvas_zoom_at (LsGraphCanvas *self, int steps, LsSpot fixed);
void ls_graph_canvas_pan_to (LsGraphCanvas *self, LsSpot origin);
LsSpot ls_graph_canvas_to_layout (LsGraphCanvas *self, LsSpot point);
LsGraphHit ls_graph_canvas_pick (LsGraphCanvas *self, LsSpot in_widget);
